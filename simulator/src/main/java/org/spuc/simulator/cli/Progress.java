package org.spuc.simulator.cli;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.spuc.model.DesignRules;
import org.spuc.model.MarketRules;
import org.spuc.model.Stage;
import org.spuc.protocol.message.Bid;
import org.spuc.protocol.message.BidRequest;
import org.spuc.protocol.message.Body;
import org.spuc.protocol.message.Direction;
import org.spuc.protocol.message.Dispatch;
import org.spuc.protocol.message.ExtendedTask;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.Receipt;
import org.spuc.protocol.message.Rejection;
import org.spuc.protocol.message.RoundChecked;
import org.spuc.protocol.message.RoundClosed;
import org.spuc.protocol.message.RunOpened;
import org.spuc.protocol.message.Task;
import org.spuc.protocol.message.TaskResult;
import org.spuc.protocol.message.Undecodable;
import org.spuc.text.Words;

/** Tells the user how a run is going, from the messages that a role sees. */
final class Progress implements Consumer<Message> {
  private record KindInRound(Class<? extends Body> kind, int round) {}

  private final Terminal terminal;
  private final Set<Message.Identity> seen = new HashSet<>();
  private final Map<KindInRound, Integer> counts = new HashMap<>();
  private final Consumer<String> lines;
  private final Consumer<String> warnings;
  private final OptionalInt hosted;
  private final Map<Integer, String> ordersOfRound = new HashMap<>();
  private int gencos;
  private DesignRules design = DesignRules.of(MarketRules.DEFAULT);
  private boolean askedForRedispatchBids;

  /** Takes over once the run turns out to have several days. */
  private @Nullable StudyProgress study;

  /** For a role that sees the bids of all GENCOs. */
  Progress(Terminal terminal) {
    this(terminal, terminal::progress, terminal::warn, OptionalInt.empty());
  }

  private Progress(
      Terminal terminal, Consumer<String> lines, Consumer<String> warnings, OptionalInt hosted) {
    this.terminal = terminal;
    this.lines = lines;
    this.warnings = warnings;
    this.hosted = hosted;
  }

  /** For a process that sees only the questions and answers of the GENCOs that it hosts. */
  static Progress ofGencos(Terminal terminal, int hosted) {
    return new Progress(terminal, terminal::progress, terminal::warn, OptionalInt.of(hosted));
  }

  /** For one of many runs, whose rounds and incidents get no lines of their own. */
  static Progress stagesOnly(Terminal terminal) {
    return new Progress(terminal, line -> {}, warning -> {}, OptionalInt.empty());
  }

  @Override
  public synchronized void accept(Message message) {
    Body body = message.body();
    if (study == null && body instanceof RunOpened opened && opened.days() > 1) {
      study = new StudyProgress(terminal, System::nanoTime);
    }
    if (body instanceof Undecodable record) {
      warnings.accept("set aside a record: " + record.reason());
    } else if (study != null) {
      study.accept(message);
    } else if (seen.add(message.identity())) {
      counts.merge(new KindInRound(body.getClass(), message.round()), 1, Integer::sum);
      tell("Round " + message.round(), message);
    }
  }

  private int count(int round, Class<? extends Body> kind) {
    return counts.getOrDefault(new KindInRound(kind, round), 0);
  }

  private void tell(String label, Message message) {
    Body body = message.body();
    int round = message.round();
    int asked =
        round == 0
            ? hosted.orElse(gencos)
            : count(round, BidRequest.class) + count(round, Direction.class);
    if (body instanceof Direction direction) {
      ordersOfRound.computeIfAbsent(round, key -> purposeOf(direction));
    }
    if (body instanceof RunOpened opened) {
      design = DesignRules.of(opened.rules());
      gencos = opened.gencos().size();
      lines.accept(
          "Market "
              + opened.name()
              + ": "
              + Words.count(gencos, "GENCO")
              + ", "
              + Words.count(opened.hours(), "hour")
              + ", rule "
              + opened.rules().rule().name().toLowerCase(Locale.ROOT));
      terminal.bar(label + ": bids", count(0, Bid.class), hosted.orElse(gencos));
    } else if (body instanceof Bid || body instanceof BidRequest || body instanceof Direction) {
      if (count(round, RoundClosed.class) == 0) {
        // A role that does not read the questions cannot know how many answers will come.
        terminal.bar(label + ": bids", count(round, Bid.class), asked);
      }
    } else if (body instanceof TaskResult && count(round, RoundChecked.class) == 0) {
      int solved = count(round, TaskResult.class);
      int tasks = count(round, Task.class) + count(round, ExtendedTask.class);
      if (solved == tasks) {
        terminal.stage(label + ": checking across hours");
      } else {
        terminal.bar(label + ": subproblem tasks", solved, tasks);
      }
    } else if (body instanceof Dispatch || body instanceof Receipt) {
      terminal.bar(
          "Settling with the GENCOs", count(round, Receipt.class), count(round, Dispatch.class));
    } else if (body instanceof Rejection rejection) {
      warnings.accept("set aside a bid from " + message.recipient() + ": " + rejection.reason());
    } else if (body instanceof RoundClosed closed) {
      if (!closed.missing().isEmpty()) {
        warnings.accept(
            "GENCO " + Words.some(closed.missing()) + " missed the deadline of round " + round);
      }
      if (count(round, Direction.class) > 0) {
        lines.accept(
            label
                + ": the ISO "
                + ordersOfRound.getOrDefault(round, "directed")
                + " "
                + Words.count(asked, "GENCO")
                + (hosted.isPresent() ? " of this process" : ""));
      }
      if (count(round, RoundChecked.class) == 0) {
        terminal.stage(
            count(round, Receipt.class) > 0
                ? "Ending the run"
                : count(round, Direction.class) > 0
                    ? "Clearing the market"
                    : label + ": checking the bids");
      }
    } else if (body instanceof RoundChecked checked) {
      lines.accept(label + ": " + checkedIn(round) + " " + verdict(checked));
      terminal.stage(checked.secure() ? "Clearing the market" : "Finding the relief");
    }
  }

  /** One kind of message carries all of the ISO's orders, and the design tells them apart. */
  private String purposeOf(Direction direction) {
    if (!direction.stage().equals(Stage.REDISPATCH.key())) {
      return design.isCentral() ? "committed the units of" : "directed";
    }
    if (design.hasRedispatchMarket() && !askedForRedispatchBids) {
      askedForRedispatchBids = true;
      return "took redispatch bids from";
    }
    return "directed";
  }

  private String checkedIn(int round) {
    if (design.hasRedispatch()) {
      // Only the check on the whole grid has tasks for the workers.
      boolean wholeGrid = count(round, Task.class) + count(round, ExtendedTask.class) > 0;
      if (wholeGrid
          || askedForRedispatchBids
          || (round > 0 && count(round, RoundClosed.class) == 0)) {
        return "schedule on the whole grid";
      }
    }
    return design.isCentral() ? "commitment" : round == 0 ? "first bids" : "rebids";
  }

  private static String verdict(RoundChecked checked) {
    if (checked.secure()) {
      return "secure in all "
          + Words.count(checked.subproblems(), "subproblem")
          + ", jointly and across hours";
    }
    return "insecure by "
        + Words.number(checked.violationMw(), checked.violationMw() < 1 ? 4 : 1)
        + " MW in "
        + Words.fewHours(checked.hours())
        + " ("
        + Words.number(checked.violatedSubproblems(), 0)
        + " of "
        + Words.count(checked.subproblems(), "subproblem")
        + ")";
  }
}
