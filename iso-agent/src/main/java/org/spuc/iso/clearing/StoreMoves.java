package org.spuc.iso.clearing;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Numbers;
import org.spuc.model.Series;
import org.spuc.model.StoreBid;
import org.spuc.model.StoreLimits;
import org.spuc.optimisation.dispatch.HourDispatch;
import org.spuc.optimisation.grid.Supply;
import org.spuc.optimisation.rules.StoreRules;
import org.spuc.optimisation.solver.Expression;
import org.spuc.optimisation.solver.Program;
import org.spuc.optimisation.solver.Slack;
import org.spuc.optimisation.solver.Solution;
import org.spuc.optimisation.solver.Sum;

/**
 * The stores in an {@link Adjustment}. Those that it may not move keep the outputs that it starts
 * from.
 */
final class StoreMoves {
  private final Market market;
  private final List<StoreBid> bids;
  private final int first;
  private final List<HourDispatch> from;
  private final Map<Integer, StoreRules> moving = new TreeMap<>();
  private final @Nullable Slack gaveWay;

  /**
   * A store's energy joins all the hours, so it can move only in an adjustment of the whole
   * horizon.
   */
  StoreMoves(Program program, Market market, Step step, int first, List<HourDispatch> from) {
    this.market = market;
    this.first = first;
    this.from = from;
    bids = market.bids().stores();
    gaveWay = step.may(Step.Option.LOWER_FINAL_ENERGY) ? new Slack(program) : null;
    int hours = market.system().hours();
    for (int i = 0; i < bids.size(); i++) {
      if (from.size() == hours && step.buses().test(bus(market, i))) {
        StoreLimits limits = bids.get(i).limits();
        if (gaveWay != null && limits.finalGivesWay()) {
          StoreRules rules = new StoreRules(program, limits.withoutFinal(), hours, 0, hours);
          program.row(
              rules.lastMwh().plus(gaveWay.add()), limits.leastMwh(hours, hours), Numbers.NO_LIMIT);
          moving.put(i, rules);
        } else {
          moving.put(i, new StoreRules(program, limits, hours, 0, hours));
        }
      }
    }
  }

  /** By how much the stores end below their final energies, in a step that lets them. */
  Optional<Slack> gaveWay() {
    return Optional.ofNullable(gaveWay);
  }

  static int bus(Market market, int store) {
    return market.system().topology().bus(market.bids().stores().get(store).bus());
  }

  /** The stores of one hour, given the output of each by its index. */
  static HourDispatch.Stores hour(Market market, IntToDoubleFunction outputMw) {
    int count = market.bids().stores().size();
    return new HourDispatch.Stores(
        IntStream.range(0, count).mapToObj(i -> bus(market, i)).toList(),
        Series.generate(count, outputMw));
  }

  Expression output(int store, int t) {
    StoreRules rules = moving.get(store);
    return rules == null ? Expression.constant(fromMw(store, t)) : rules.output(t);
  }

  private double fromMw(int store, int t) {
    return from.get(t - first).stores().mw().get(store);
  }

  /** Adds an hour's outputs to its supply, with their cost and the MW by which they move. */
  void addTo(Program program, int t, Supply supply, Sum cost, Sum moved) {
    for (int i = 0; i < bids.size(); i++) {
      supply.add(bus(market, i), output(i, t));
    }
    moving.forEach(
        (i, rules) -> {
          cost.add(rules.cost(bids.get(i), t));
          moved
              .add(program.absolute(rules.charge(t).plus(Math.min(0, fromMw(i, t)))))
              .add(program.absolute(rules.discharge(t).plus(-Math.max(0, fromMw(i, t)))));
        });
  }

  /**
   * Stops the waste of each store that could not give a solution's outputs without it, and says
   * whether there was any.
   */
  boolean forbidWaste(Solution solution) {
    boolean found = false;
    for (Map.Entry<Integer, StoreRules> store : moving.entrySet()) {
      StoreLimits limits = bids.get(store.getKey()).limits();
      Series storedMwh =
          limits.storedMwh(
              Series.generate(from.size(), t -> solution.value(store.getValue().output(t))));
      if (storedMwh.stream()
          .anyMatch(mwh -> mwh > limits.capacityMwh() + Numbers.TOLERANCE_MW / 10)) {
        found |= store.getValue().forbidWaste(solution);
      }
    }
    return found;
  }

  HourDispatch.Stores read(Solution solution, int t) {
    return hour(market, i -> solution.value(output(i, t)));
  }
}
