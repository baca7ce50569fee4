package org.spuc.iso.relief;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.spuc.testing.BidBuilder.OFF;
import static org.spuc.testing.BidBuilder.bid;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.spuc.iso.BidMarket;
import org.spuc.iso.security.BendersCut;
import org.spuc.iso.security.Bids;
import org.spuc.iso.security.SecurityCheck;
import org.spuc.model.Company;
import org.spuc.model.Cut;
import org.spuc.model.MarketRules;
import org.spuc.model.Numbers;
import org.spuc.model.OperatingLimits;
import org.spuc.model.ReserveOffer;
import org.spuc.model.ReserveSale;
import org.spuc.model.Series;
import org.spuc.model.Unit;
import org.spuc.model.UnitBid;
import org.spuc.model.UnitTarget;
import org.spuc.network.PowerSystem;
import org.spuc.optimisation.grid.Penalties;
import org.spuc.optimisation.grid.WarmStart;
import org.spuc.protocol.message.Bid;
import org.spuc.testing.Dice;
import org.spuc.testing.SmallMarket;

/** Cuts on small random markets, against other bids of the same units. */
class CutPropertiesTest {
  private static final int HOURS = 4;
  private static final int BID_SETS = 8;

  @Test
  void aCutRemovesTheBidsThatCausedItAndNoSecureBidsAndItsSharesAddUp() {
    Map<Cut.Cause, Integer> confronted = new EnumMap<>(Cut.Cause.class);
    for (int seed = 0; seed < 40; seed++) {
      SmallMarket market =
          seed < 25 ? SmallMarket.random(seed, HOURS) : SmallMarket.extended(seed, HOURS);
      PowerSystem system = new PowerSystem(market.grid(), market.demand());
      Dice dice = new Dice(seed);
      List<Bids> sets = new ArrayList<>();
      for (int i = 0; i < BID_SETS; i++) {
        sets.add(randomBids(market, dice));
      }
      // Random bids are seldom secure, and mended ones lie near the edge that a cut must not cross.
      sets.add(mended(system, sets.get(0)));
      sets.add(mended(system, sets.get(1)));
      List<SecurityCheck.Verdict> verdicts =
          sets.stream().map(bids -> BidMarket.check(system, bids)).toList();
      List<Bids> secure =
          IntStream.range(0, sets.size())
              .filter(i -> verdicts.get(i).summary().secure())
              .mapToObj(sets::get)
              .toList();

      for (int i = 0; i < sets.size(); i++) {
        assertThat(verdicts.get(i).cuts().isEmpty()).isEqualTo(verdicts.get(i).summary().secure());
        for (BendersCut cut : verdicts.get(i).cuts()) {
          assertSound(cut, sets.get(i), secure);
          confronted.merge(cut.origin().cause(), secure.size(), Integer::sum);
        }
      }
    }
    assertThat(confronted)
        .hasSize(Cut.Cause.values().length)
        .allSatisfy(
            (cause, count) -> assertThat(count).as("trials of %s", cause).isGreaterThan(10));
  }

  private static void assertSound(BendersCut cut, Bids cause, List<Bids> secure) {
    Collection<Cut> shares = ProportionalShares.share(cut, "id", cause).values();
    double bound =
        new Cut("id", cut.origin(), cut.terms(), 0, 0).valueAt(cause.byUnit()) - cut.violationMw();
    Cut whole = new Cut("id", cut.origin(), cut.terms(), -Numbers.NO_LIMIT, bound);

    assertThat(whole.missAt(cause.byUnit())).isGreaterThan(Numbers.TOLERANCE_MW);
    assertThat(secure).allSatisfy(bids -> assertThat(whole.missAt(bids.byUnit())).isLessThan(1e-3));
    assertThat(shares.stream().flatMap(share -> share.terms().stream()))
        .containsExactlyInAnyOrderElementsOf(cut.terms());
    if (!shares.isEmpty()) {
      assertThat(shares.stream().mapToDouble(Cut::atMost).sum()).isCloseTo(bound, within(1e-6));
    }
  }

  private static Bids randomBids(SmallMarket market, Dice dice) {
    Map<String, Bid> bids = new HashMap<>();
    Series zeros = Series.of(new double[HOURS]);
    for (Company company : market.companies()) {
      List<UnitBid> own = new ArrayList<>();
      for (Unit unit : company.units()) {
        UnitBid bid = bid(unit, randomPlan(unit.limits(), dice)).build();
        own.add(
            company.reserveSale() == ReserveSale.OUTSIDE
                ? bid
                : bid.withReserve(
                    new ReserveOffer(unit.spinningMaxMw(), unit.nonSpinningMaxMw(), zeros, zeros)));
      }
      bids.put(
          company.id(),
          new Bid(
              own,
              List.of(),
              company.stores().stream().map(store -> store.bidAtCost(zeros)).toList()));
    }
    return new Bids(Map.of()).withAnswers(bids);
  }

  /** Preferred outputs that the unit can follow, with the unit on in most hours. */
  private static double[] randomPlan(OperatingLimits limits, Dice dice) {
    double[] mw = new double[HOURS];
    boolean wasOn = limits.initiallyOn();
    int hoursInState = Math.abs(limits.initialH());
    for (int t = 0; t < HOURS; t++) {
      boolean maySwitch =
          wasOn
              ? hoursInState >= limits.minUpH() && (t == 0 || mw[t - 1] <= limits.shutdownLimitMw())
              : hoursInState >= limits.minDownH();
      boolean on = maySwitch ? !dice.oneIn(3) : wasOn;
      double lowMw = limits.at(t).minMw();
      double highMw = limits.at(t).maxMw();
      if (!wasOn) {
        highMw = Math.min(highMw, limits.startupLimitMw());
      } else if (t > 0) {
        lowMw = Math.max(lowMw, mw[t - 1] - limits.rampDownMw());
        highMw = Math.min(highMw, mw[t - 1] + limits.rampUpMw());
      }
      mw[t] = on ? dice.between((int) lowMw, (int) highMw) : OFF;
      hoursInState = on == wasOn ? hoursInState + 1 : 1;
      wasOn = on;
    }
    return mw;
  }

  /** The bids with the reference schedule imposed on them. */
  private static Bids mended(PowerSystem system, Bids bids) {
    List<UnitTarget> targets =
        ReferenceSchedule.find(
                system,
                bids,
                WarmStart.cold(system),
                new RevealedLimits(),
                new Penalties(MarketRules.DEFAULT.valueOfLostLoad()))
            .answer()
            .targets();
    Map<String, List<UnitBid>> imposed = new HashMap<>();
    for (int i = 0; i < bids.size(); i++) {
      imposed
          .computeIfAbsent(bids.owner(i), genco -> new ArrayList<>())
          .add(targets.get(i).imposeOn(bids.get(i)));
    }
    return bids.with(imposed);
  }
}
