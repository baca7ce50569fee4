package org.spuc.genco;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.spuc.model.Availability;
import org.spuc.model.Company;
import org.spuc.model.CostCurve;
import org.spuc.model.Forecast;
import org.spuc.model.OperatingLimits;
import org.spuc.model.Position;
import org.spuc.model.StartupCost;
import org.spuc.model.Unit;

/** The greatest profit of a GENCO, found by trying every whole-MW output in every hour. */
final class EnumeratedProfit {
  private EnumeratedProfit() {}

  /** Minus infinity if no plan keeps the rules. Each unit must have two start-up costs. */
  static double of(Company company) {
    List<State> initial =
        company.units().stream()
            .map(unit -> new State(unit.limits().initialH(), unit.limits().initialMw()))
            .toList();
    return best(company, 0, initial, new HashMap<>());
  }

  private record Stage(int t, List<State> states) {}

  /** Hours on (positive) or off (negative), and the last output if it is known. */
  private record State(int hours, Double mw) {}

  private record Move(State next, double profit) {}

  private static double best(Company company, int t, List<State> states, Map<Stage, Double> known) {
    if (t == company.hours()) {
      return 0;
    }
    Double found = known.get(new Stage(t, states));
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
    known.put(new Stage(t, states), best);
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
