package org.spuc.iso;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.spuc.testing.BidBuilder.bid;
import static org.spuc.testing.UnitBuilder.unit;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.spuc.model.MarketRules;
import org.spuc.model.MarketSettings;
import org.spuc.model.ReserveOffer;
import org.spuc.model.Series;
import org.spuc.model.StoreBid;
import org.spuc.model.UnitBid;
import org.spuc.network.PowerSystem;
import org.spuc.protocol.avro.Digest;
import org.spuc.protocol.message.Bid;
import org.spuc.protocol.message.Dispatch;
import org.spuc.protocol.message.DispatchResult;
import org.spuc.protocol.message.DispatchTask;
import org.spuc.protocol.message.ExtendedTask;
import org.spuc.protocol.message.GridPublished;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.Outcome;
import org.spuc.protocol.message.RunOpened;
import org.spuc.protocol.message.Task;
import org.spuc.testing.GridBuilder;
import org.spuc.testing.StoreBuilder;

/**
 * A market large enough for the workers to dispatch it. A thousand cheap units of 10 MW at $10 can
 * each rise by 2 MW an hour, and a thousand dear ones at $30 are free. The load goes 4,000, 9,000,
 * 9,000 MW.
 */
class WorkerDispatchTest {
  private static final int EACH = 1000;

  private final GridBuilder builder = GridBuilder.oneBus().load("1", 4000, 9000, 9000);
  private final GridPublished grid = new GridPublished(builder.grid(), builder.demand());
  private final PowerSystem system = new PowerSystem(builder.grid(), builder.demand());

  private Coordinator coordinator() {
    MarketRules rules =
        MarketRules.DEFAULT.with(
            MarketSettings.ADJUSTMENT_ORDER, MarketRules.AdjustmentOrder.CHEAPEST);
    return new Coordinator(
        "r", new RunOpened("n", "v", 3, List.of("G"), rules, Digest.of(grid), false), grid);
  }

  private static Message firstBid() {
    List<UnitBid> units = new ArrayList<>();
    for (int i = 0; i < EACH; i++) {
      units.add(
          bid(unit("Cheap" + i, "1").output(0, 10).ramps(2, 10).costPerMwh(10), 5, 5, 5)
              .trueCurves()
              .build());
      units.add(
          bid(unit("Dear" + i, "1").output(0, 10).costPerMwh(30), 0, 0, 0).trueCurves().build());
    }
    return new Message("r", 0, "G", null, new Bid(units, List.of()));
  }

  /**
   * The log up to the outcome. The last message sent is the first read, and each answer is altered.
   */
  private List<Message> play(UnaryOperator<List<Message>> delivery) {
    return play(coordinator(), system, firstBid(), delivery);
  }

  private static List<Message> play(
      Coordinator iso,
      PowerSystem system,
      Message firstBid,
      UnaryOperator<List<Message>> delivery) {
    List<Message> log = new ArrayList<>();
    try (iso) {
      Deque<Message> unread = new ArrayDeque<>(iso.start());
      unread.add(firstBid);
      while (!unread.isEmpty()) {
        Message message = unread.removeLast();
        log.add(message);
        unread.addAll(delivery.apply(Worker.answer(message, system)));
        unread.addAll(iso.receive(message));
      }
    }
    return log;
  }

  private static <T> List<T> bodies(List<Message> log, Class<T> kind) {
    return log.stream().map(Message::body).filter(kind::isInstance).map(kind::cast).toList();
  }

  @Test
  void theHoursAreSolvedAloneAndThenJoinedWhereTheRampBinds() {
    List<Message> log = play(UnaryOperator.identity());

    assertThat(bodies(log, DispatchTask.class))
        .extracting(task -> task.hours().size())
        .contains(1, 3);
    // The cheap units give 4,000, 6,000 and 8,000 MW. A MW more in hour 1 lets them save $20 in
    // each later
    // hour.
    List<Dispatch.UnitDispatch> cheap = bodies(log, Dispatch.class).get(0).units().subList(0, EACH);
    assertThat(
            Series.generate(3, t -> cheap.stream().mapToDouble(unit -> unit.finalMw().get(t)).sum())
                .toArray())
        .containsExactly(new double[] {4000, 6000, 8000}, within(1e-2));
    assertThat(bodies(log, Outcome.class).get(0).prices().get(0).price().toArray())
        .containsExactly(new double[] {10 - 2 * 20, 30, 30}, within(1e-3));
  }

  /**
   * The store moves 500 MWh from the hour at $10 to one at $30, and the reserve takes 200 MW of the
   * cheap units' 10,000.
   */
  @Test
  void storesReserveAndLinksTravelToTheWorkersAndBack() {
    GridBuilder linked =
        GridBuilder.oneBus()
            .link("DC", "1", "2", 0, 20_000)
            .load("2", 4000, 12_000)
            .reserve(2, 200, 0);
    GridPublished published = new GridPublished(linked.grid(), linked.demand());
    PowerSystem extended = new PowerSystem(linked.grid(), linked.demand());
    Series zeros = Series.of(0, 0);
    List<UnitBid> units = new ArrayList<>();
    for (int i = 0; i < EACH; i++) {
      units.add(
          bid(unit("Cheap" + i, "1").output(0, 10).costPerMwh(10), 5, 5)
              .trueCurves()
              .build()
              .withReserve(new ReserveOffer(1, 0, zeros, zeros)));
      units.add(bid(unit("Dear" + i, "1").output(0, 10).costPerMwh(30), 0, 0).trueCurves().build());
    }
    StoreBid store =
        StoreBuilder.store("S", "1").power(600, 600).energy(0, 500).build().bidAtCost(zeros);
    Coordinator iso =
        new Coordinator(
            "r",
            new RunOpened(
                "n",
                "v",
                2,
                List.of("G"),
                MarketRules.DEFAULT.with(
                    MarketSettings.ADJUSTMENT_ORDER, MarketRules.AdjustmentOrder.CHEAPEST),
                Digest.of(published),
                true),
            published);

    List<Message> log =
        play(
            iso,
            extended,
            new Message("r", 0, "G", null, new Bid(units, List.of(), List.of(store))),
            UnaryOperator.identity());

    assertThat(bodies(log, Task.class)).isEmpty();
    assertThat(bodies(log, ExtendedTask.class)).isNotEmpty();
    assertThat(bodies(log, DispatchTask.class))
        .anyMatch(task -> task.stores().size() == 1 && !task.reserves().isEmpty());
    assertThat(bodies(log, Dispatch.class).get(0).stores().get(0).finalMw().toArray())
        .containsExactly(new double[] {-500, 500}, within(1e-3));
    Outcome outcome = bodies(log, Outcome.class).get(0);
    assertThat(outcome.links().get(0).mw().toArray())
        .containsExactly(new double[] {4000, 12_000}, within(1e-3));
    assertThat(outcome.reserves().get(1).spinningPrice()).isCloseTo(30 - 10, within(1e-3));
  }

  @Test
  void repeatedAndMisshapenResultsChangeNothing() {
    List<Message> disturbed =
        play(
            answers ->
                answers.stream()
                    .flatMap(
                        answer ->
                            answer.body() instanceof DispatchResult result
                                ? Stream.of(
                                    answer,
                                    answer,
                                    new Message(
                                        "r",
                                        answer.round(),
                                        Message.WORKER,
                                        null,
                                        new DispatchResult(
                                            result.task(),
                                            Series.of(1),
                                            Series.EMPTY,
                                            List.of(),
                                            0,
                                            Series.EMPTY,
                                            Series.EMPTY,
                                            Series.EMPTY,
                                            Series.EMPTY)))
                                : Stream.of(answer))
                    .toList());

    assertThat(bodies(disturbed, Outcome.class))
        .hasSize(1)
        .isEqualTo(bodies(play(UnaryOperator.identity()), Outcome.class));
  }

  @Test
  void aRestartedIsoReachesTheSameOutcomeFromResultsThatComeBeforeItsTasks() {
    List<Message> log = play(UnaryOperator.identity());
    List<Message> said = new ArrayList<>();
    try (Coordinator restarted = coordinator()) {
      log.stream()
          .sorted(Comparator.comparing(message -> !(message.body() instanceof DispatchResult)))
          .forEachOrdered(message -> said.addAll(restarted.receive(message)));
    }

    assertThat(bodies(said, Outcome.class)).hasSize(1).isEqualTo(bodies(log, Outcome.class));
  }

  @Test
  void aTaskThatDoesNotFitTheGridGetsNoAnswer() {
    DispatchTask task = bodies(play(UnaryOperator.identity()), DispatchTask.class).get(0);
    DispatchTask late =
        new DispatchTask(
            0,
            task.gridDigest(),
            4,
            task.hours(),
            0,
            task.violationPrice(),
            task.slots(),
            0,
            List.of(),
            List.of());

    assertThat(Worker.answer(new Message("r", 0, Message.ISO, null, late), system)).isEmpty();
  }
}
