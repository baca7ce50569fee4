package org.spuc.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.spuc.model.Availability;
import org.spuc.model.CostCurve;
import org.spuc.model.OperatingLimits;
import org.spuc.model.StartupCost;
import org.spuc.model.SwitchingCosts;
import org.spuc.model.Unit;
import org.spuc.model.Usage;
import org.spuc.verify.SavedResult.UnitHour;

/**
 * Holds the checks of one unit's prices against every schedule of a small unit. Its limits and
 * steps are whole MW, so some best schedule is in whole MW too.
 */
class BestAnswerTest {
  private static final int HOURS = 4;
  private static final int MIN_MW = 1;
  private static final int MAX_MW = 4;
  private static final int CASES = 150;

  /** A unit that asks $3 for no load, $10 up to 2 MW and $20 above, and $4 more for its last MW. */
  private record Case(Unit unit, List<Double> prices) {
    static Case random(int seed, boolean withRamps) {
      Random random = new Random(seed);
      List<Availability> hours = new ArrayList<>();
      List<Double> prices = new ArrayList<>();
      for (int t = 0; t < HOURS; t++) {
        hours.add(new Availability(MIN_MW, MAX_MW, t > 1 && random.nextInt(8) == 0));
        prices.add((double) random.nextInt(40) - 5);
      }
      boolean on = random.nextBoolean();
      OperatingLimits limits =
          new OperatingLimits(
              hours,
              1 + random.nextInt(3),
              1 + random.nextInt(3),
              withRamps ? 1 + random.nextInt(2) : MAX_MW,
              withRamps ? 1 + random.nextInt(2) : MAX_MW,
              1 + random.nextInt(MAX_MW),
              1 + random.nextInt(MAX_MW),
              MAX_MW,
              MAX_MW,
              (on ? 1 : -1) * (1 + random.nextInt(3)),
              on ? Double.valueOf(1 + random.nextInt(MAX_MW)) : null);
      SwitchingCosts switching =
          new SwitchingCosts(List.of(new StartupCost(1, 5), new StartupCost(3, 12)), 2);
      List<CostCurve> costs = Collections.nCopies(HOURS, new CostCurve.Quadratic(0, 0, 0));
      return new Case(
          new Unit("U", "1", limits, costs, switching, 1, 0, Usage.NONE, Usage.NONE), prices);
    }

    /** The unit with this final and priced output. It holds its last MW as reserve. */
    UnitAtPrices giving(List<Double> outputsMw) {
      AskedCurve curve = new AskedCurve(3, new double[] {2, 2}, new double[] {10, 20});
      BidHour bid = new BidHour("A", MIN_MW, MAX_MW, curve, unit.switching(), 2, 1, 4, null);
      return new UnitAtPrices(
          unit,
          outputsMw.stream().map(mw -> hour(mw)).toList(),
          Collections.nCopies(HOURS, bid),
          prices.stream().map(price -> new HourPrices(price, 0, 0)).toList(),
          Horizon.ofOneDay(HOURS));
    }

    double profit(List<Double> outputsMw) {
      double profit = 0;
      double[] switching = unit.switching().byHour(unit.limits().initialH(), commitment(outputsMw));
      for (int t = 0; t < HOURS; t++) {
        double mw = outputsMw.get(t);
        double cost = List.of(0, 13, 23, 43, 67).get((int) mw);
        profit += prices.get(t) * mw - cost - switching[t];
      }
      return profit;
    }

    List<List<Double>> schedules() {
      List<List<Double>> feasible = new ArrayList<>();
      for (int code = 0; code < Math.pow(MAX_MW + 1, HOURS); code++) {
        List<Double> outputsMw = new ArrayList<>();
        for (int rest = code; outputsMw.size() < HOURS; rest /= MAX_MW + 1) {
          outputsMw.add((double) (rest % (MAX_MW + 1)));
        }
        Faults faults = new Faults();
        UnitChecks.check(
            unit,
            outputsMw.stream().map(mw -> hour(mw)).toList(),
            Horizon.ofOneDay(HOURS),
            faults,
            faults);
        if (faults.found.stream().allMatch(fault -> ABOUT_THE_OFFER.contains(fault.kind()))) {
          feasible.add(outputsMw);
        }
      }
      return feasible;
    }

    double best(List<List<Double>> schedules) {
      return schedules.stream().mapToDouble(this::profit).max().orElseThrow();
    }
  }

  private static final List<String> ABOUT_THE_OFFER =
      List.of("reserve_headroom", "offered_range", "final_outside_range");

  private static UnitHour hour(double mw) {
    boolean on = mw > 0;
    int share = on ? 1 : 0;
    return new UnitHour(
        "A",
        on,
        mw,
        share,
        0,
        share * MIN_MW,
        share * (MAX_MW - 1),
        mw,
        0,
        0,
        on,
        /* directed= */ false,
        on,
        mw,
        new HeldReserve(share, 0),
        null,
        null,
        null);
  }

  private static List<Boolean> commitment(List<Double> outputsMw) {
    return outputsMw.stream().map(mw -> mw > 0).toList();
  }

  @Test
  void aMarginalAnswerPassesExactlyIfNoOutputEarnsMoreWithItsCommitment() {
    int refused = 0;
    for (int seed = 0; seed < CASES / 3; seed++) {
      Case each = Case.random(seed, /* withRamps= */ true);
      List<List<Double>> all = each.schedules();
      for (List<Double> schedule : all) {
        List<Boolean> on = commitment(schedule);
        double best =
            each.best(all.stream().filter(other -> commitment(other).equals(on)).toList());
        Faults faults = new Faults();

        MarginalAnswer.check(each.giving(schedule), faults);

        assertThat(faults.found.isEmpty())
            .as("seed %d, %s", seed, schedule)
            .isEqualTo(each.profit(schedule) == best);
        refused += faults.found.isEmpty() ? 0 : 1;
      }
    }
    assertThat(refused).isGreaterThan(CASES / 3);
  }

  @Test
  void lostOpportunityLiesBetweenItsBoundsWhichMeetWithoutRamps() {
    for (int seed = 0; seed < CASES; seed++) {
      boolean withRamps = seed % 2 == 0;
      Case each = Case.random(seed, withRamps);
      List<List<Double>> all = each.schedules();
      List<Double> schedule = all.get(seed % all.size());
      double lost = each.best(all) - each.profit(schedule);

      LostOpportunity bounds = LostOpportunity.of(each.giving(schedule));

      assertThat(lost)
          .as("seed %d", seed)
          .isBetween(bounds.atLeast() - 1e-9, bounds.atMost() + 1e-9);
      if (!withRamps) {
        assertThat(bounds.atLeast()).as("seed %d", seed).isCloseTo(bounds.atMost(), within(1e-9));
      }
    }
  }

  @Test
  void anAverageOfBestSchedulesIsAHullAnswerAndTheWorstScheduleIsNot() {
    int refused = 0;
    for (int seed = 0; seed < CASES; seed++) {
      Case each = Case.random(seed, /* withRamps= */ false);
      List<List<Double>> all = each.schedules();
      double best = each.best(all);
      List<List<Double>> tied = all.stream().filter(one -> each.profit(one) == best).toList();
      List<Double> average =
          IntStream.range(0, HOURS)
              .mapToObj(t -> tied.stream().mapToDouble(one -> one.get(t)).average().orElseThrow())
              .toList();
      List<Double> worst = Collections.min(all, Comparator.comparingDouble(each::profit));

      assertThat(hullFaults(each, average)).as("seed %d", seed).isEmpty();
      assertThat(hullFaults(each, worst).isEmpty())
          .as("seed %d", seed)
          .isEqualTo(each.profit(worst) == best);
      refused += each.profit(worst) == best ? 0 : 1;
    }
    assertThat(refused).isGreaterThan(CASES / 2);
  }

  private static List<Fault> hullFaults(Case each, List<Double> pricedMw) {
    Faults faults = new Faults();
    HullAnswer.check(each.giving(pricedMw), 10_000, faults);
    return faults.found;
  }
}
