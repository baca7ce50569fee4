package org.spuc.iso.relief;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.spuc.iso.BidMarket.coal;
import static org.spuc.iso.BidMarket.gas;
import static org.spuc.model.Numbers.NO_LIMIT;
import static org.spuc.testing.BidBuilder.OFF;
import static org.spuc.testing.BidBuilder.bid;
import static org.spuc.testing.UnitBuilder.unit;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spuc.iso.BidMarket;
import org.spuc.model.Cut;
import org.spuc.model.LineState;
import org.spuc.model.MarketRules;
import org.spuc.model.MarketSettings;
import org.spuc.model.Series;
import org.spuc.model.UnitTarget;
import org.spuc.network.Flows;
import org.spuc.network.Network;
import org.spuc.protocol.message.BidRequest;
import org.spuc.testing.BidBuilder;
import org.spuc.testing.GridBuilder;

/** How the reference schedule is turned into cuts. */
class AllocationRuleTest {
  private static Map<String, BidRequest> requests(BidMarket market, int round, int maxRebids) {
    MarketRules rules =
        MarketRules.DEFAULT
            .with(MarketSettings.RULE, MarketRules.Rule.ALLOCATION)
            .with(MarketSettings.MAX_REBIDS, maxRebids);
    return new Relief(market.system(), rules)
        .requests(round, market.bids(), market.check())
        .answer();
  }

  private static List<Cut> cuts(BidRequest request, Cut.Cause cause) {
    return request.cuts().stream().filter(cut -> cut.origin().cause() == cause).toList();
  }

  private static double suggestedMw(BidRequest request, String unit) {
    return request.suggestion().stream()
        .filter(target -> target.unit().equals(unit))
        .findFirst()
        .orElseThrow()
        .outputMw()
        .get(0);
  }

  @Test
  void onlyAGencoThatMustChangeIsAskedAndItIsGivenItsTotalInEachHour() {
    BidMarket market =
        new BidMarket(BidMarket.weakTriangle())
            .with("A", bid(coal(), 250, 250))
            .with("B", bid(gas().output(20, 60), OFF, OFF).runValues(-400, -200));

    Map<String, BidRequest> requests = requests(market, 1, 3);

    assertThat(requests).containsOnlyKeys("B");
    assertThat(requests.get("B").suggestion())
        .containsExactly(new UnitTarget("Gas", List.of(false, true), Series.of(0, 60)));
    // A bound that the unit's own limits already keep is left out.
    List<Cut> totals = cuts(requests.get("B"), Cut.Cause.BALANCE);
    assertThat(totals)
        .map(Cut::terms)
        .containsExactly(
            List.of(new Cut.Term("Gas", 1, Cut.Quantity.DELIVERABLE, 1)),
            List.of(new Cut.Term("Gas", 2, Cut.Quantity.DELIVERABLE, 1)));
    assertThat(totals).map(Cut::atLeast).containsExactly(-NO_LIMIT, 60.0);
    assertThat(totals).map(Cut::atMost).containsExactly(0.0, NO_LIMIT);
  }

  /**
   * A and B each have a unit at bus 1 and one at bus 3, all off. The reference schedule fills those
   * at bus 3 and takes 20 MW from each at bus 1, which puts 2/3 of 40 MW on L13.
   */
  private static BidMarket twoGencosAtBothEnds(double limitMw) {
    BidMarket market = new BidMarket(GridBuilder.triangle().limit("L13", limitMw).load("3", 240));
    market
        .with("A", idle("A1", "1", 50), idle("A3", "3", 100))
        .with("B", idle("B1", "1", 110), idle("B3", "3", 100));

    return market;
  }

  private static BidBuilder idle(String id, String bus, double maxMw) {
    return bid(unit(id, bus).output(0, maxMw).initialH(-1), OFF);
  }

  /** The requests for that market, from that reference schedule. */
  private static Map<String, BidRequest> bothEnds(double limitMw, int round, int maxRebids) {
    BidMarket market = twoGencosAtBothEnds(limitMw);
    List<UnitTarget> targets =
        Stream.of("A1", "A3", "B1", "B3")
            .map(id -> new UnitTarget(id, List.of(true), Series.of(id.endsWith("1") ? 20 : 100)))
            .toList();
    Flows flows =
        new Network(GridBuilder.triangle().limit("L13", limitMw).grid())
            .flows(new double[] {40, 0, -40}, new double[3]);
    return new AllocationRule(
            market.system(),
            market.warmStart().plusLines(0, List.of(new LineState(1, 0))),
            maxRebids)
        .requests(round, market.bids(), new ReferenceSchedule(targets, List.of(flows), 0));
  }

  @Test
  void theSpareCapacityOfAWatchedLineIsSharedByHowFarEachGencoCanMoveItsFlow() {
    Map<String, BidRequest> requests = bothEnds(60, 1, 3);

    // With their totals fixed, A can move 30 MW to bus 1 and B can move 90 MW.
    double spareMw = 60 - 40 * 2.0 / 3;
    assertThat(room(requests.get("A"))).isCloseTo(spareMw / 4, within(1e-5));
    assertThat(room(requests.get("B"))).isCloseTo(spareMw * 3 / 4, within(1e-5));
  }

  /** The reaches on L13 are 20 and 60 MW: 80 MW together, and 63.2 MW as independent errors. */
  @ParameterizedTest
  @CsvSource({"63, 1, 3, 1", "64, 1, 3, 0", "79, 2, 3, 1", "81, 2, 3, 0", "79, 1, 1, 1"})
  void aLineHasNoCutIfTheGencosAreUnlikelyToFillItAtFirstOrUnableToLater(
      double spareMw, int round, int maxRebids, int cuts) {
    BidRequest request = bothEnds(40 * 2.0 / 3 + spareMw, round, maxRebids).get("A");

    assertThat(cuts(request, Cut.Cause.LINE)).hasSize(cuts);
  }

  /** How far the GENCO's cut on the line lets it raise the flow from the suggested schedule. */
  private static double room(BidRequest request) {
    Cut line = cuts(request, Cut.Cause.LINE).get(0);
    assertThat(line.origin().branch()).isEqualTo("L13");
    return line.atMost()
        - line.terms().stream()
            .mapToDouble(term -> term.coefficient() * suggestedMw(request, term.unit()))
            .sum();
  }

  @ParameterizedTest
  @CsvSource({"1, 3, A1+A3", "2, 3, A1+A3", "3, 3, A1+A3 A1 A3", "1, 1, A1+A3"})
  void onlyTheLastOfSeveralRebidsFixesTheOutputAtEachBus(int round, int maxRebids, String sums) {
    BidRequest request = bothEnds(60, round, maxRebids).get("A");

    assertThat(cuts(request, Cut.Cause.BALANCE))
        .map(cut -> cut.terms().stream().map(Cut.Term::unit).collect(Collectors.joining("+")))
        .containsExactly(sums.split(" ", -1));
  }
}
