package org.spuc.simulator.cli;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.spuc.protocol.message.Bid;
import org.spuc.protocol.message.BidRequest;
import org.spuc.protocol.message.Body;
import org.spuc.protocol.message.Direction;
import org.spuc.protocol.message.Message;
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
  private int gencos;

  Progress(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public synchronized void accept(Message message) {
    Body body = message.body();
    if (body instanceof Undecodable record) {
      terminal.warn("set aside a record: " + record.reason());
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
        round == 0 ? gencos : count(round, BidRequest.class) + count(round, Direction.class);
    if (body instanceof RunOpened opened) {
      gencos = opened.gencos().size();
      terminal.progress(
          "Market "
              + opened.name()
              + ": "
              + Words.count(gencos, "GENCO")
              + ", "
              + Words.count(opened.hours(), "hour")
              + ", rule "
              + opened.rules().rule().name().toLowerCase(Locale.ROOT));
      terminal.bar(label + ": bids", 0, gencos);
    } else if (body instanceof Bid || body instanceof BidRequest || body instanceof Direction) {
      terminal.bar(label + ": bids", count(round, Bid.class), asked);
    } else if (body instanceof TaskResult && count(round, RoundChecked.class) == 0) {
      terminal.bar(
          label + ": subproblem tasks", count(round, TaskResult.class), count(round, Task.class));
    } else if (body instanceof Rejection rejection) {
      terminal.warn("set aside a bid from " + message.recipient() + ": " + rejection.reason());
    } else if (body instanceof RoundClosed closed) {
      if (!closed.missing().isEmpty()) {
        terminal.warn(
            "GENCO " + Words.some(closed.missing(), 5) + " missed the deadline of round " + round);
      }
      if (count(round, Direction.class) > 0) {
        terminal.progress(label + ": the ISO directed " + Words.count(asked, "GENCO"));
      }
    } else if (body instanceof RoundChecked checked) {
      terminal.progress(label + ": " + (round == 0 ? "first bids " : "rebids ") + verdict(checked));
      terminal.bar(checked.secure() ? "Clearing the market" : "Finding the relief", 0, 0);
    }
  }

  private static String verdict(RoundChecked checked) {
    if (checked.secure()) {
      return "secure in all "
          + Words.count(checked.subproblems(), "subproblem")
          + ", jointly and across hours";
    }
    return "insecure by "
        + Words.number(checked.violationMw(), checked.violationMw() < 1 ? 4 : 1)
        + " MW in hours "
        + Words.hours(checked.hours(), ", ")
        + " ("
        + Words.number(checked.violatedSubproblems(), 0)
        + " of "
        + Words.count(checked.subproblems(), "subproblem")
        + ")";
  }
}
