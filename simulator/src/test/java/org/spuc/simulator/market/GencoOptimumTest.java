package org.spuc.simulator.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.spuc.genco.GencoAgent;
import org.spuc.genco.plan.Feasibility;
import org.spuc.model.Availability;
import org.spuc.model.Bidding;
import org.spuc.model.Company;
import org.spuc.model.CostCurve;
import org.spuc.model.Forecast;
import org.spuc.model.Numbers;
import org.spuc.model.OperatingLimits;
import org.spuc.model.Position;
import org.spuc.model.Series;
import org.spuc.model.StartupCost;
import org.spuc.model.SwitchingCosts;
import org.spuc.model.Unit;
import org.spuc.model.Usage;

/** The GENCO's plan against enumeration. With whole-number data, some optimum is in whole MW. */
class GencoOptimumTest {
  private static final int HOURS = 4;

  @Property(tries = 150, seed = "2")
  void oneUnitWithEveryRuleEarnsWhatBruteForceFinds(@ForAll long seed) {
    Random random = new Random(seed);
    Company company = company(random, List.of(unit(random, "U", 6, true)), false);
    assertOptimal(company);
  }

  @Property(tries = 60, seed = "3")
  void twoUnitsUnderCompanyBoundsEarnWhatBruteForceFinds(@ForAll long seed) {
    Random random = new Random(seed);
    assertOptimal(
        company(random, List.of(unit(random, "U", 3, false), unit(random, "V", 3, false)), true));
  }

  private static void assertOptimal(Company company) {
    List<State> initial =
        company.units().stream()
            .map(unit -> new State(unit.limits().initialH(), unit.limits().initialMw()))
            .toList();
    double best = best(company, 0, initial, new HashMap<>());
    boolean feasible =
        Feasibility.unitFaults(company).isEmpty() && Feasibility.companyFaults(company).isEmpty();

    assertThat(feasible).isEqualTo(best > Double.NEGATIVE_INFINITY);
    if (feasible) {
      assertThat(new GencoAgent(company).firstAnswer().report().profit())
          .isCloseTo(best, within(0.011 + 2e-4 * Math.abs(best)));
    }
  }

  private static Unit unit(Random random, String id, int maxMw, boolean ramps) {
    int min = random.nextInt(3);
    List<Availability> hours =
        Stream.generate(
                () ->
                    new Availability(
                        min,
                        random.nextInt(5) == 0 ? random.nextInt(maxMw) : maxMw,
                        random.nextInt(12) == 0))
            .limit(HOURS)
            .toList();
    int initialH = (1 + random.nextInt(3)) * (random.nextBoolean() ? 1 : -1);
    Supplier<Double> limit =
        () -> ramps && random.nextBoolean() ? 1 + random.nextInt(4) : Numbers.NO_LIMIT;
    OperatingLimits limits =
        new OperatingLimits(
            hours,
            1 + random.nextInt(3),
            1 + random.nextInt(3),
            limit.get(),
            limit.get(),
            limit.get(),
            limit.get(),
            Numbers.NO_LIMIT,
            Numbers.NO_LIMIT,
            initialH,
            initialH > 0 && random.nextBoolean()
                ? Double.valueOf(min + random.nextInt(maxMw - min + 1))
                : null);
    int fixed = random.nextInt(30);
    int slope = 10 + random.nextInt(15);
    CostCurve cost =
        new CostCurve.Piecewise(
            Series.of(0, 2, maxMw),
            Series.of(
                fixed,
                fixed + 2 * slope,
                fixed + 2 * slope + (maxMw - 2) * (slope + random.nextInt(10))));
    int hot = random.nextInt(30);
    return new Unit(
        id,
        "1",
        limits,
        Collections.nCopies(HOURS, cost),
        new SwitchingCosts(
            List.of(
                new StartupCost(1, hot),
                new StartupCost(2 + random.nextInt(3), hot + random.nextInt(40))),
            random.nextInt(10)),
        ramps ? random.nextInt(3) : 0,
        ramps ? random.nextInt(3) : 0,
        Usage.NONE,
        Usage.NONE);
  }

  private static Company company(Random random, List<Unit> units, boolean bounded) {
    Supplier<Position> position =
        () ->
            bounded
                ? new Position(
                    random.nextInt(4),
                    20,
                    0,
                    1 + random.nextInt(3),
                    3 + random.nextInt(3),
                    Numbers.NO_LIMIT,
                    Numbers.NO_LIMIT)
                : Position.FREE;
    return new Company(
        "G",
        units,
        Stream.generate(
                () -> new Forecast(random.nextInt(55) - 5, random.nextInt(25), random.nextInt(25)))
            .limit(HOURS)
            .toList(),
        Stream.generate(position).limit(HOURS).toList(),
        Numbers.NO_LIMIT,
        Numbers.NO_LIMIT,
        random.nextInt(3) / 2.0,
        Bidding.DEFAULT);
  }

  /** Hours on (positive) or off (negative), and the last output if it is known. */
  private record State(int hours, Double mw) {}

  private record Move(State next, double profit) {}

  private static double best(
      Company company, int t, List<State> states, Map<List<Object>, Double> known) {
    if (t == HOURS) {
      return 0;
    }
    Double found = known.get(List.<Object>of(t, states));
    if (found != null) {
      return found;
    }
    List<List<Move>> combinations = List.of(List.of());
    for (int i = 0; i < states.size(); i++) {
      List<Move> moves = moves(company, company.units().get(i), t, states.get(i));
      combinations =
          combinations.stream()
              .flatMap(
                  some ->
                      moves.stream()
                          .map(move -> Stream.concat(some.stream(), Stream.of(move)).toList()))
              .toList();
    }
    Position position = company.positions().get(t);
    double best = Double.NEGATIVE_INFINITY;
    for (List<Move> moves : combinations) {
      double generation = moves.stream().mapToDouble(move -> move.next().mw()).sum();
      if (generation <= position.maxGenerationMw()
          && position.contractMw() - generation <= position.maxPurchaseMw()) {
        best =
            Math.max(
                best,
                moves.stream().mapToDouble(Move::profit).sum()
                    + position.contractMw()
                        * (position.contractPrice() - company.forecasts().get(t).energy())
                    + best(company, t + 1, moves.stream().map(Move::next).toList(), known));
      }
    }
    known.put(List.of(t, states), best);
    return best;
  }

  private static List<Move> moves(Company company, Unit unit, int t, State state) {
    OperatingLimits limits = unit.limits();
    Availability hour = limits.hours().get(t);
    Forecast price = company.forecasts().get(t);
    CostCurve cost = unit.costs().get(t);
    double called = company.reserveCallProbability();
    boolean wasOn = state.hours() > 0;
    List<Move> moves = new ArrayList<>();
    if (!hour.mustRun()
        && (!wasOn
            || (state.hours() >= limits.minUpH()
                && (state.mw() == null || state.mw() <= limits.shutdownLimitMw())))) {
      double standby =
          hour.maxMw() < hour.minMw() || hour.maxMw() == 0
              ? 0
              : Math.min(hour.maxMw(), unit.nonSpinningMaxMw())
                  * Math.max(
                      0, price.nonSpinning() - called * cost.cost(hour.maxMw()) / hour.maxMw());
      moves.add(
          new Move(
              new State(wasOn ? -1 : state.hours() - 1, 0.0),
              standby - (wasOn ? unit.switching().shutdown() : 0)));
    }
    for (int mw = (int) hour.minMw(); mw <= hour.maxMw(); mw++) {
      boolean reachable =
          wasOn
              ? state.mw() == null
                  || (mw - state.mw() <= limits.rampUpMw()
                      && state.mw() - mw <= limits.rampDownMw())
              : -state.hours() >= limits.minDownH() && mw <= limits.startupLimitMw();
      double profit = Double.NEGATIVE_INFINITY;
      for (int spinning = 0; spinning <= unit.spinningMaxMw(); spinning++) {
        for (int other = 0;
            other <= unit.nonSpinningMaxMw() && mw + spinning + other <= hour.maxMw();
            other++) {
          profit =
              Math.max(
                  profit,
                  price.energy() * mw
                      + price.spinning() * spinning
                      + price.nonSpinning() * other
                      - (1 - called) * cost.cost(mw)
                      - called * cost.cost(mw + spinning + other));
        }
      }
      StartupCost cold = unit.switching().startup().get(1);
      double start =
          wasOn
              ? 0
              : -state.hours() >= cold.hoursOff()
                  ? cold.cost()
                  : unit.switching().startup().get(0).cost();
      if (reachable) {
        moves.add(new Move(new State(wasOn ? state.hours() + 1 : 1, (double) mw), profit - start));
      }
    }
    return moves;
  }
}
