package org.spuc.iso;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.spuc.iso.design.Design;
import org.spuc.iso.design.Next;
import org.spuc.iso.security.SecurityCheck;
import org.spuc.model.DesignRules;
import org.spuc.network.PowerSystem;
import org.spuc.optimisation.dispatch.BlockSolver;
import org.spuc.protocol.avro.Digest;
import org.spuc.protocol.message.Bid;
import org.spuc.protocol.message.BidRequest;
import org.spuc.protocol.message.Body;
import org.spuc.protocol.message.Direction;
import org.spuc.protocol.message.Dispatch;
import org.spuc.protocol.message.DispatchResult;
import org.spuc.protocol.message.DispatchTask;
import org.spuc.protocol.message.ExtendedTask;
import org.spuc.protocol.message.GridPublished;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.Outcome;
import org.spuc.protocol.message.Receipt;
import org.spuc.protocol.message.Rejection;
import org.spuc.protocol.message.RoundChecked;
import org.spuc.protocol.message.RoundClosed;
import org.spuc.protocol.message.RunEnded;
import org.spuc.protocol.message.RunOpened;
import org.spuc.protocol.message.Task;
import org.spuc.protocol.message.TaskResult;
import org.spuc.protocol.message.Topic;

/**
 * The ISO of one day as a state machine: a fold over the log, which takes messages in any order and
 * any number of times.
 *
 * <ul>
 *   <li>At the start it sends {@link GridPublished} and {@link RunOpened}.
 *   <li>{@link Bid} or {@link Receipt}: a {@link Rejection} if invalid, and {@link RoundClosed}
 *       once all are in.
 *   <li>{@link RoundClosed}: {@link Task}s; after a direction, the end; after the end, {@link
 *       RunEnded}.
 *   <li>{@link TaskResult}, once all are in: {@link RoundChecked}.
 *   <li>{@link RoundChecked}: {@link BidRequest}s, {@link Direction}s, or the end, which is the
 *       {@link Dispatch}es and the {@link Outcome}.
 *   <li>On the way to a verdict or to the end it may send {@link DispatchTask}s, and goes on when
 *       their {@link DispatchResult}s are in.
 * </ul>
 */
public final class Coordinator implements AutoCloseable {
  /** The topics that it reads. The GENCOs' reports are not among them. */
  public static final Set<Topic> READS =
      Collections.unmodifiableSet(
          EnumSet.of(Topic.RUNS, Topic.BIDS, Topic.RESULTS, Topic.DISPATCH_RESULTS));

  private enum Phase {
    BIDDING,
    CHECKING,
    DECIDING,
    CALCULATING,
    SETTLING,
    ENDED
  }

  private final String run;
  private final int day;
  private final RunOpened opened;
  private final GridPublished grid;
  private final PowerSystem system;
  private final BidDesk desk;
  private final Design design;
  private final Calculations calculations;
  private final Map<Integer, RoundClosed> closings = new HashMap<>();
  private final Set<Integer> checkedRounds = new HashSet<>();
  private final Map<Integer, List<TaskResult>> unreadResults = new HashMap<>();
  private final NavigableMap<Integer, TaskResult> results = new TreeMap<>();
  private final Set<Message.Identity> sent = new HashSet<>();
  private final List<Message> outbox = new ArrayList<>();
  private final Set<String> silent = new HashSet<>();
  private Phase phase = Phase.BIDDING;
  private int round;
  private int lastCheckedRound = -1;
  private List<String> asked;

  // Those that had not answered in a round when so many others had.
  private List<String> pending = List.of();
  private int pendingRound = -1;
  private int pendingAfter;

  private @Nullable SecurityCheck check;
  private SecurityCheck.@Nullable Verdict verdict;
  private Outcome.Status status = Outcome.Status.SECURE;

  /** The ISO of a run's first day. */
  public Coordinator(String run, RunOpened opened, GridPublished grid) {
    this(run, 1, opened, grid);
  }

  public Coordinator(String run, int day, RunOpened opened, GridPublished grid) {
    opened.rules().requireKnown();
    this.run = run;
    this.day = day;
    this.opened = opened;
    this.grid = grid;
    system = new PowerSystem(grid.grid(), grid.demand());
    desk =
        new BidDesk(
            system, opened.gencos(), opened.reservedUnits(), DesignRules.of(opened.rules()));
    design = Design.of(system, grid, opened);
    calculations = new Calculations(system, opened.gridDigest());
    asked = opened.gencos();
  }

  public RunOpened opened() {
    return opened;
  }

  public List<Message> start() {
    say(0, null, grid);
    say(0, null, opened);
    return advance();
  }

  public List<Message> receive(Message message) {
    if (message.day() != day) {
      return List.of();
    }
    if (message.body() instanceof Bid bid) {
      desk.take(message.sender(), message.round(), bid)
          .ifPresent(
              reason ->
                  say(
                      message.round(),
                      message.sender(),
                      new Rejection(Digest.of(bid), reason, Digest.ofCurves(bid))));
    } else if (message.body() instanceof Receipt) {
      desk.takeReceipt(message.sender(), message.round());
    } else if (message.body() instanceof RoundClosed closed) {
      closings.putIfAbsent(message.round(), closed);
    } else if (message.body() instanceof RoundChecked) {
      checkedRounds.add(message.round());
    } else if (message.body() instanceof TaskResult result && message.round() >= round) {
      unreadResults.computeIfAbsent(message.round(), key -> new ArrayList<>()).add(result);
    } else if (message.body() instanceof DispatchResult result) {
      calculations.take(message.round(), result);
    }
    return advance();
  }

  /**
   * What the ISO is waiting for.
   *
   * @param gencos those that have not answered, which the deadline applies to
   * @param tasks how many results are still to come
   */
  public record Waiting(int round, List<String> gencos, int tasks) {}

  public Waiting waiting() {
    return new Waiting(
        round,
        awaitsAnswers() && !closings.containsKey(round) ? unanswered() : List.of(),
        phase == Phase.CHECKING
            ? requireNonNull(check).tasks().size() - results.size()
            : calculations.unanswered());
  }

  /** The tasks that it has sent and has no result for. */
  List<Message> unansweredTasks() {
    List<? extends Body> tasks =
        phase == Phase.CHECKING
            ? requireNonNull(check).tasks().stream()
                .filter(task -> !results.containsKey(task.id()))
                .map(this::wrapped)
                .toList()
            : calculations.unansweredTasks();
    return tasks.stream()
        .map(task -> new Message(run, round, Message.ISO, null, task, day))
        .toList();
  }

  /** What a worker would answer to one of its tasks. */
  List<Message> answerHere(Message task) {
    return Worker.answer(task, system);
  }

  private Body wrapped(Task task) {
    return extended() ? new ExtendedTask(task) : task;
  }

  /** Whether it waits for tasks that no worker of release 0.1.0 reads. */
  boolean awaitsNewerWorkers() {
    return calculations.unanswered() > 0 || (phase == Phase.CHECKING && extended());
  }

  private boolean extended() {
    return grid.extended() || grid.beyondSecondRelease() || opened.days() > 1;
  }

  /** Closes the present round without those that have not answered. */
  public List<Message> deadlinePassed() {
    if (awaitsAnswers()) {
      say(round, null, new RoundClosed(unanswered()));
    }
    return advance();
  }

  private List<Message> advance() {
    boolean moved = true;
    while (moved) {
      moved =
          switch (phase) {
            case BIDDING, SETTLING -> closeRound();
            case CHECKING -> concludeCheck();
            case DECIDING -> decide();
            case CALCULATING -> goOnCalculating();
            case ENDED -> false;
          };
    }
    List<Message> messages = List.copyOf(outbox);
    outbox.clear();
    return messages;
  }

  private boolean awaitsAnswers() {
    return phase == Phase.BIDDING || phase == Phase.SETTLING;
  }

  private Set<String> answered() {
    return phase == Phase.BIDDING ? desk.bids(round).keySet() : desk.receipts(round);
  }

  private List<String> unanswered() {
    Set<String> answered = answered();
    if (pendingRound != round || pendingAfter != answered.size()) {
      // The clock asks at every poll, so only those that were still pending are looked at.
      pending =
          (pendingRound == round ? pending : asked)
              .stream().filter(genco -> !answered.contains(genco)).toList();
      pendingRound = round;
      pendingAfter = answered.size();
    }
    return pending;
  }

  private boolean closeRound() {
    RoundClosed closed = closings.get(round);
    // This runs for every answer, so it counts before it looks through thousands of GENCOs.
    if (answered().size() + (closed == null ? 0 : closed.missing().size()) < asked.size()) {
      return false;
    }
    List<String> unanswered = unanswered();
    if (closed == null && unanswered.isEmpty()) {
      say(round, null, new RoundClosed(List.of()));
    }
    if (closed == null || !Set.copyOf(closed.missing()).containsAll(unanswered)) {
      return false;
    }
    if (phase == Phase.SETTLING) {
      say(round, null, new RunEnded(status, day < opened.days()));
      phase = Phase.ENDED;
      return true;
    }
    asked.forEach(silent::remove);
    silent.addAll(closed.missing());
    Map<String, Bid> answers = new HashMap<>();
    asked.stream()
        .filter(genco -> !silent.contains(genco))
        .forEach(genco -> answers.put(genco, requireNonNull(desk.bids(round).get(genco))));
    calculate(solver -> design.afterBids(round, answers, solver), this::enter);
    return true;
  }

  private boolean concludeCheck() {
    SecurityCheck current = requireNonNull(check);
    for (TaskResult result :
        Objects.requireNonNullElse(unreadResults.remove(round), List.<TaskResult>of())) {
      if (current.fits(result)) {
        results.putIfAbsent(result.task(), result);
      }
    }
    if (results.size() < current.tasks().size()) {
      return false;
    }
    List<TaskResult> all = List.copyOf(results.values());
    results.clear();
    calculate(solver -> current.conclude(all, solver), this::publish);
    return true;
  }

  private void publish(SecurityCheck.Verdict concluded) {
    verdict = concluded;
    lastCheckedRound = round;
    say(round, null, concluded.summary());
    phase = Phase.DECIDING;
  }

  /** Starts a calculation that may need the workers, and says what to do with its result. */
  private <T> void calculate(Function<BlockSolver, T> calculation, Consumer<T> then) {
    phase = Phase.CALCULATING;
    calculations.start(
        round,
        solver -> {
          T result = calculation.apply(solver);
          return () -> then.accept(result);
        });
  }

  private boolean goOnCalculating() {
    Optional<Runnable> end = calculations.advance(task -> say(round, null, task));
    end.ifPresent(Runnable::run);
    return end.isPresent();
  }

  /** Abandons a calculation that still waits for the workers. */
  @Override
  public void close() {
    calculations.close();
  }

  /**
   * Goes on only when the ISO has read its own verdict back from the log, so that the verdict is
   * published before the slow search for relief begins.
   */
  private boolean decide() {
    if (!checkedRounds.contains(round)) {
      return false;
    }
    calculate(solver -> design.afterCheck(round, requireNonNull(verdict), solver), this::enter);
    return true;
  }

  private void enter(Next next) {
    if (next instanceof Next.Check checking) {
      phase = Phase.CHECKING;
      // A round has one verdict, so a later stage's check takes the next.
      round += lastCheckedRound == round ? 1 : 0;
      check = checking.check();
      check.tasks().forEach(task -> say(round, null, wrapped(task)));
    } else if (next instanceof Next.Checked checked) {
      publish(checked.verdict());
    } else if (next instanceof Next.Ask ask) {
      phase = Phase.BIDDING;
      round++;
      ask.questions().forEach((genco, question) -> say(round, genco, question));
      asked = List.copyOf(ask.questions().keySet());
    } else if (next instanceof Next.Settle settle) {
      phase = Phase.SETTLING;
      round++;
      settle.dispatches().forEach((genco, dispatch) -> say(round, genco, dispatch));
      say(round, null, settle.outcome());
      status = settle.outcome().status();
      // One that missed its last deadline is not waited for again.
      asked =
          settle.dispatches().keySet().stream().filter(genco -> !silent.contains(genco)).toList();
    }
  }

  private void say(int inRound, @Nullable String recipient, Body body) {
    Message message = new Message(run, inRound, Message.ISO, recipient, body, day);
    if (sent.add(message.identity())) {
      outbox.add(message);
    }
  }
}
