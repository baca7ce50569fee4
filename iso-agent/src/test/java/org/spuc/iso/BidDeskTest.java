package org.spuc.iso;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spuc.iso.BidMarket.coal;
import static org.spuc.iso.BidMarket.gas;
import static org.spuc.testing.BidBuilder.OFF;
import static org.spuc.testing.BidBuilder.bid;
import static org.spuc.testing.UnitBuilder.unit;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.spuc.model.StartupCost;
import org.spuc.model.SwitchingCosts;
import org.spuc.model.UnitBid;
import org.spuc.protocol.avro.Digest;
import org.spuc.protocol.message.Bid;
import org.spuc.protocol.message.RunOpened;
import org.spuc.testing.BidBuilder;

/** Which bids the ISO sets aside, and the reason that it gives. */
class BidDeskTest {
  private final BidDesk desk =
      new BidDesk(new BidMarket(BidMarket.weakTriangle()).system(), List.of("A", "B"), List.of());

  private static Bid of(BidBuilder... units) {
    return new Bid(Stream.of(units).map(BidBuilder::build).toList(), List.of());
  }

  private static Arguments fault(BidBuilder bid, String reason) {
    return Arguments.of(reason, of(bid));
  }

  static List<Arguments> faults() {
    String limit = "an operating limit is NaN, negative or out of range";
    String costs = "its start-up costs are missing, NaN, or do not rise with the time off";
    String outside = "the range or the reserve is outside the unit's limits in hour ";
    String forced = "the commitment breaks must-run, availability or the initial state in hour ";
    String ramp = "the preferred output breaks a ramp in hour ";
    SwitchingCosts falling =
        new SwitchingCosts(List.of(new StartupCost(1, 50), new StartupCost(4, 40)), 0);
    return List.of(
        fault(bid(unit("Coal", "9"), 60, 60), "unknown bus 9"),
        fault(bid(coal(), 60), "it does not cover exactly the run's 2 hours"),
        fault(bid(coal(), 60, 60).deliverable(60), "it does not cover exactly the run's 2 hours"),
        fault(bid(coal().ramps(-1, 10), 60, 60), limit),
        fault(bid(coal().ramps(10, Double.NaN), 60, 60), limit),
        fault(bid(coal().minimumTimes(0, 1), 60, 60), limit),
        fault(bid(coal().initialH(0), 60, 60), limit),
        fault(bid(coal().switching(falling), 60, 60), costs),
        fault(bid(coal().switching(new SwitchingCosts(List.of(), 0)), 60, 60), costs),
        fault(
            bid(coal(), 60, 60).runValues(0, Double.NaN),
            "a number is NaN, infinite or out of range in hour 2"),
        fault(
            bid(coal().costPerMwh(2e9), 60, 60),
            "a number is NaN, infinite or out of range in hour 1"),
        fault(bid(coal(), 60, 60).range(2, 70, 50), "low is above high in hour 2"),
        fault(
            bid(coal(), 60, 60).range(1, 70, 90),
            "the preferred output is outside the range in hour 1"),
        fault(bid(coal(), 60, 60).spreads(-1, 0), "the dec price is above the inc price in hour 1"),
        fault(bid(coal(), 60, 60).range(2, 49, 250), outside + 2),
        fault(bid(coal(), 60, 60).spinning(10, 0).range(1, 50, 241), outside + 1),
        fault(bid(coal(), 60, OFF).range(2, 0, 10), outside + 2),
        fault(bid(coal().mustRun(), 60, OFF), forced + 2),
        fault(bid(coal().minimumTimes(1, 3).initialH(-2), 60, 60), forced + 1),
        fault(
            bid(coal().minimumTimes(2, 1).initialH(-5), 60, OFF),
            "the commitment breaks a minimum time in hour 2"),
        fault(
            bid(coal().minimumTimes(1, 2), OFF, 60),
            "the commitment breaks a minimum time in hour 2"),
        fault(bid(coal().ramps(10, 99), 60, 71), ramp + 2),
        fault(bid(coal().ramps(99, 10).initialMw(71), 60, 60), ramp + 1),
        fault(bid(coal().startAndStopLimits(59, 99), OFF, 60), ramp + 2),
        fault(bid(coal().startAndStopLimits(99, 59), 60, OFF), ramp + 2));
  }

  @ParameterizedTest(name = "{index}: {0}")
  @MethodSource("faults")
  void aFaultyBidIsSetAsideWithItsUnitAndCause(String reason, Bid bid) {
    assertThat(desk.take("A", 0, bid)).contains("unit Coal: " + reason);
    assertThat(desk.bids(0)).isEmpty();
  }

  @Test
  void aBidThatJustKeepsItsLimitsIsTaken() {
    Bid bid =
        of(
            bid(coal().ramps(10, 11).initialMw(71), 60, 70).spinning(10, 0),
            bid(gas().startAndStopLimits(60, 60).minimumTimes(1, 10), 60, OFF));

    assertThat(desk.take("A", 0, bid)).isEmpty();
    assertThat(desk.bids(0)).isEqualTo(Map.of("A", bid));
  }

  @Test
  void theFirstValidBidOfARoundCounts() {
    Bid first = of(bid(coal(), 60, 60));
    desk.take("A", 0, of(bid(coal(), 60)));
    desk.take("A", 0, first);
    desk.take("A", 0, of(bid(coal(), 90, 90)));

    assertThat(desk.bids(0)).isEqualTo(Map.of("A", first));
    assertThat(desk.bids(1)).isEmpty();
  }

  @Test
  void aUnitBelongsToTheFirstGencoToNameItInAValidBid() {
    desk.take("B", 0, of(bid(coal(), 60)));

    assertThat(desk.take("A", 0, of(bid(coal(), 60, 60)))).isEmpty();
    assertThat(desk.take("B", 0, of(bid(coal(), 60, 60))))
        .contains("unit Coal: GENCO A has already claimed it");
  }

  @Test
  void aGencoMustBeKnownAndListEachOfItsUnitsOnceInEveryBid() {
    BidBuilder coal = bid(coal(), 60, 60);
    desk.take("A", 0, of(coal, bid(gas(), OFF, OFF)));

    assertThat(desk.take("C", 0, of())).contains("unknown GENCO C");
    assertThat(desk.take("A", 1, of(coal, coal))).contains("unit Coal: it is listed twice");
    assertThat(desk.take("A", 1, of(coal))).contains("its units are not those of its earlier bid");
  }

  @Test
  void aRebidMayChangeItsPlanButNeitherAUnitsBusNorItsLimits() {
    desk.take("A", 0, of(bid(coal(), 60, 60)));
    String changed = "unit Coal: its bus or its limits are not those of its earlier bid";
    UnitBid same = bid(coal(), 90, 90).build();
    UnitBid moved =
        new UnitBid(
            "Coal",
            "3",
            same.limits(),
            same.switching(),
            same.hours(),
            same.deliverableMw(),
            same.curves(),
            same.curveOfHour());
    assertThat(desk.take("A", 1, new Bid(List.of(moved), List.of()))).contains(changed);
    assertThat(desk.take("A", 1, of(bid(coal().ramps(5, 5), 60, 60)))).contains(changed);
    assertThat(desk.take("A", 1, of(bid(coal().mustRun(), 60, 60)))).contains(changed);
    assertThat(desk.bids(1)).isEmpty();
    assertThat(desk.take("A", 1, new Bid(List.of(same), List.of()))).isEmpty();
  }

  @Test
  void aRivalCannotClaimAPrivateGencosUnitByBiddingFirst() {
    BidDesk guarded =
        new BidDesk(
            new BidMarket(BidMarket.weakTriangle()).system(),
            List.of("A", "B"),
            List.of(new RunOpened.ReservedUnit(Digest.ofId("Coal"), "A")));
    assertThat(guarded.take("B", 0, of(bid(coal(), 60, 60))))
        .contains("unit Coal: GENCO A has already claimed it");
    assertThat(guarded.take("A", 0, of(bid(coal(), 60, 60)))).isEmpty();
  }
}
