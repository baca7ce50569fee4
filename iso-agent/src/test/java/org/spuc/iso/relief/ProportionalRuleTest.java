package org.spuc.iso.relief;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.spuc.iso.BidMarket.coal;
import static org.spuc.iso.BidMarket.gas;
import static org.spuc.testing.BidBuilder.OFF;
import static org.spuc.testing.BidBuilder.bid;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.spuc.iso.BidMarket;
import org.spuc.iso.security.BendersCut;
import org.spuc.iso.security.SecurityCheck;
import org.spuc.model.Cut;
import org.spuc.protocol.message.BidRequest;
import org.spuc.testing.GridBuilder;

/** Eq. 19 by hand. Coal of GENCO A offers 50 to 250 MW, and Gas of B 20 to 100 MW. */
class ProportionalRuleTest {
  private static final Cut.Term COAL_HIGH = new Cut.Term("Coal", 1, Cut.Quantity.HIGH, -1);
  private static final Cut.Term GAS_HIGH = new Cut.Term("Gas", 1, Cut.Quantity.HIGH, -1);
  private static final Cut.Term COAL_LOW = new Cut.Term("Coal", 1, Cut.Quantity.LOW, 1);

  private final BidMarket market =
      new BidMarket(GridBuilder.triangle().load("3", 420))
          .with("A", bid(coal(), 250))
          .with("B", bid(gas(), 100));
  private final ProportionalRule rule = new ProportionalRule();

  private static BendersCut cut(double violationMw, Cut.Term... terms) {
    return new BendersCut(
        new Cut.Origin(Cut.Cause.BALANCE, 1, 1, null, null), List.of(terms), violationMw);
  }

  private Map<String, Cut> shares(BendersCut cut) {
    return ProportionalShares.share(cut, "id", market.bids());
  }

  private Map<String, BidRequest> requests(int round, BendersCut cut) {
    return rule.requests(
        round,
        market.bids(),
        new SecurityCheck.Verdict(market.check().summary(), List.of(cut), market.warmStart()));
  }

  @Test
  void sharesFollowEq19AsPrinted() {
    Map<String, Cut> shares = shares(cut(70, COAL_HIGH, GAS_HIGH));

    assertThat(shares.get("A").atMost()).isCloseTo(-250.0 / -350 * (-350 - 70), within(1e-6));
    assertThat(shares.get("B").atMost()).isCloseTo(-100.0 / -350 * (-350 - 70), within(1e-6));
  }

  @Test
  void aShortageAsksEachGencoToRaiseTheTopOfItsRange() {
    Map<String, BidRequest> requests = rule.requests(1, market.bids(), market.check());

    assertThat(requests.get("A").cuts()).map(Cut::terms).containsExactly(List.of(COAL_HIGH));
    assertThat(requests.get("A").cuts()).map(Cut::atMost).containsExactly(-300.0);
    assertThat(requests.get("B").cuts()).map(Cut::atMost).containsExactly(-120.0);
  }

  @Test
  void termsOfMixedSignsShareByHowFarEachCanFall() {
    // Coal's low can fall by 50 if it stops. Gas, held to 75 MW, can raise its high by 25.
    market.with("B", bid(gas(), 75).range(1, 20, 75));

    Map<String, Cut> shares = shares(cut(30, COAL_LOW, GAS_HIGH));

    assertThat(shares.get("A").atMost()).isCloseTo(50 - 20, within(1e-6));
    assertThat(shares.get("B").atMost()).isCloseTo(-75 - 10, within(1e-6));
  }

  @Test
  void unitsThatAreAllOffShareByTheirCapacity() {
    market.with("A", bid(coal(), OFF)).with("B", bid(gas(), OFF));

    Map<String, Cut> shares = shares(cut(70, COAL_HIGH, GAS_HIGH));

    assertThat(shares.get("A").atMost()).isCloseTo(-50, within(1e-6));
    assertThat(shares.get("B").atMost()).isCloseTo(-20, within(1e-6));
  }

  @Test
  void earlierCutsStayInForceAndOnlyAGencoWithANewOneIsAsked() {
    requests(1, cut(70, COAL_HIGH, GAS_HIGH));

    Map<String, BidRequest> second = requests(2, cut(10, COAL_LOW));

    assertThat(second).containsOnlyKeys("A");
    assertThat(second.get("A").cuts()).map(Cut::id).containsExactly("1.1", "2.1");
  }

  @Test
  void aTighterCutReplacesOneWithTheSameTermsAndALooserOneAsksNobody() {
    requests(1, cut(10, COAL_LOW));

    assertThat(requests(2, cut(30, COAL_LOW)).get("A").cuts())
        .map(Cut::atMost)
        .containsExactly(20.0);
    assertThat(requests(3, cut(20, COAL_LOW))).isEmpty();
  }
}
