package org.spuc.optimisation.prices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.spuc.model.Numbers.NO_LIMIT;
import static org.spuc.testing.StoreBuilder.store;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spuc.model.Series;
import org.spuc.model.Store;
import org.spuc.model.StoreBid;
import org.spuc.model.StoreLimits;
import org.spuc.optimisation.rules.StoreRules;
import org.spuc.optimisation.solver.Effort;
import org.spuc.optimisation.solver.LazyRows;
import org.spuc.optimisation.solver.MipSearch;
import org.spuc.optimisation.solver.Program;
import org.spuc.optimisation.solver.Sum;
import org.spuc.optimisation.stores.StoreTaker;
import org.spuc.testing.Dice;

/** A store's best schedule, against published cases, every path of whole MWh, and a MILP. */
class StoreTakerTest {
  private static final double ROUNDING_MWH = 1e-5;

  /** The figures are those of energy-py-linear's documentation and tests. */
  @ParameterizedTest
  @CsvSource({
    "2, 4, 0.9, 0, 10 -50 200 -50 200, 995.56",
    "2, 4, 0.9, 0, 200 -50 -50 200 220, 960",
    "4, 6, 1, 6, 20 15 10, 110",
    "4, 6, 1, 0, 10 50 10 5000 10, 20120"
  })
  void itEarnsThePublishedProfit(
      double mw, double mwh, double efficiency, double firstMwh, String listed, double profit) {
    double[] prices = Arrays.stream(listed.split(" ")).mapToDouble(Double::parseDouble).toArray();
    Store store =
        store("S", "1")
            .power(mw, mw)
            .energy(0, mwh)
            .efficiencies(efficiency, 1)
            .ends(firstMwh, 0)
            .build();

    assertThat(-StoreTaker.leastNetCost(atCost(store, prices.length), t -> prices[t]))
        .isCloseTo(profit, within(0.005));
  }

  @Test
  void aStoreWithNothingToGainStandsStill() {
    Store store = store("S", "1").ends(5, 5).build();

    assertThat(StoreTaker.best(atCost(store, 3), t -> 20)).isEqualTo(Series.of(0, 0, 0));
  }

  @Test
  void aFullStoreIsNotPaidForChargingAndDischargingAtOnce() {
    Store store = store("S", "1").efficiencies(0.5, 1).ends(10, 10).build();

    assertThat(StoreTaker.best(atCost(store, 1), t -> -100)).isEqualTo(Series.of(0));
  }

  /** With each hour's direction fixed, the energies form a network, so some optimum is whole. */
  @Property(tries = 150, seed = "13")
  void itEarnsWhatBruteForceFindsAndKeepsItsLimits(@ForAll long seed) {
    Dice dice = new Dice(seed);
    int hours = dice.between(1, 6);
    double[] prices = dice.series(hours, -60, 80);
    Store store = randomStore(dice, hours);
    StoreLimits limits = store.limits();

    Series outputsMw = StoreTaker.best(atCost(store, hours), t -> prices[t]);

    double mwh = limits.initialMwh();
    double profit = 0;
    for (int t = 0; t < hours; t++) {
      double in = Math.max(0, -outputsMw.get(t));
      double out = Math.max(0, outputsMw.get(t));
      mwh += in * limits.chargeEfficiency() - out / limits.dischargeEfficiency();
      profit += prices[t] * (out - in) - store.costPerMwh() * out;
      assertThat(in).isLessThanOrEqualTo(limits.chargeMw() + ROUNDING_MWH);
      assertThat(out).isLessThanOrEqualTo(limits.dischargeMw() + ROUNDING_MWH);
      assertThat(mwh)
          .isBetween(limits.minMwh() - ROUNDING_MWH, limits.capacityMwh() + ROUNDING_MWH);
      assertThat(limits.storedMwh(outputsMw).get(t)).isCloseTo(mwh, within(1e-9));
    }
    assertThat(mwh).isGreaterThanOrEqualTo(limits.finalMwh() - ROUNDING_MWH);
    assertThat(profit).isCloseTo(bruteForce(store, prices, 0, limits.initialMwh()), within(0.002));
  }

  @Property(tries = 100, seed = "14")
  void withAnyLimitsAndBidPricesItMatchesAMilpOfTheStoresRules(@ForAll long seed) {
    Dice dice = new Dice(seed);
    int hours = dice.between(4, 12);
    double[] prices = dice.series(hours, -60, dice.oneIn(2) ? -40 : 80);
    StoreLimits limits =
        store("S", "1")
            .power(dice.between(10, 900) / 7.0, dice.between(10, 900) / 11.0)
            .efficiencies(dice.between(50, 100) / 100.0, dice.between(50, 100) / 100.0)
            .energy(dice.between(0, 20), dice.between(60, 300))
            .ends(dice.between(58, 60), dice.between(0, 60))
            .build()
            .limits();
    StoreBid bid =
        new StoreBid(
            "S",
            "1",
            limits,
            Series.of(new double[hours]),
            Series.of(dice.series(hours, -5, 0)),
            Series.of(dice.series(hours, 0, 9)));

    assertThat(StoreTaker.leastNetCost(bid, t -> prices[t]))
        .isCloseTo(milp(bid, prices), within(0.01));
  }

  /** At one negative price a lossy store cycles as hard as it can, and many schedules tie. */
  @Test
  void aWeekAtOneNegativePriceIsSpentCycling() {
    Store store = store("S", "1").power(10, 8).energy(0, 40).efficiencies(0.8, 1).build();

    // It is paid for what it loses and for what it keeps. It charges for 86 hours and discharges
    // for 81, which fills it; an 87th hour of charging would find no room.
    assertThat(-StoreTaker.leastNetCost(atCost(store, 168), t -> -10))
        .isCloseTo(10 * (86 * 10 - 81 * 8), within(0.01));
  }

  private static double milp(StoreBid bid, double[] prices) {
    try (Program program = new Program()) {
      StoreRules store =
          StoreRules.choosing(program, bid.limits(), bid.hours(), t -> bid.wastePays(t, prices[t]));
      Sum cost = new Sum();
      for (int t = 0; t < bid.hours(); t++) {
        cost.add(store.cost(bid, t)).add(-prices[t], store.output(t));
      }
      program.minimise(cost.build());
      Effort exact = new Effort(Effort.Aim.PROVEN, 0, 1e-4, 20_000);
      return bid.netCost(
          store.outputsMw(new MipSearch(program, LazyRows.NONE, exact).solve().orElseThrow()),
          t -> prices[t]);
    }
  }

  private static StoreBid atCost(Store store, int hours) {
    return store.bidAtCost(Series.of(new double[hours]));
  }

  /** Its power limits move whole MWh in and out. */
  private static Store randomStore(Dice dice, int hours) {
    double charging = dice.between(6, 10) / 10.0;
    double discharging = dice.between(6, 10) / 10.0;
    int gainMwh = dice.between(0, 3);
    int leastMwh = dice.between(0, 2);
    int mostMwh = leastMwh + dice.between(0, 5);
    int firstMwh = dice.between(leastMwh, mostMwh);
    return store("S", "1")
        .power(gainMwh / charging, dice.between(0, 3) * discharging)
        .efficiencies(charging, discharging)
        .energy(leastMwh, mostMwh)
        .ends(firstMwh, dice.between(0, Math.min(mostMwh, firstMwh + hours * gainMwh)))
        .costPerMwh(dice.oneIn(2) ? 0 : dice.between(1, 15))
        .build();
  }

  private static double bruteForce(Store store, double[] prices, int t, double mwh) {
    StoreLimits limits = store.limits();
    if (t == prices.length) {
      return mwh >= limits.finalMwh() ? 0 : -NO_LIMIT;
    }
    double best = -NO_LIMIT;
    for (double next = limits.minMwh(); next <= limits.capacityMwh(); next++) {
      double in = Math.max(0, next - mwh) / limits.chargeEfficiency();
      double out = Math.max(0, mwh - next) * limits.dischargeEfficiency();
      if (in <= limits.chargeMw() && out <= limits.dischargeMw()) {
        double profit = prices[t] * (out - in) - store.costPerMwh() * out;
        best = Math.max(best, profit + bruteForce(store, prices, t + 1, next));
      }
    }
    return best;
  }
}
