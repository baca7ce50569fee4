package org.spuc.optimisation.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.spuc.model.Numbers;
import org.spuc.model.Series;
import org.spuc.model.StoreBid;
import org.spuc.model.StoreLimits;
import org.spuc.optimisation.solver.Expression;
import org.spuc.optimisation.solver.Program;
import org.spuc.optimisation.solver.Solution;

/**
 * A store's power and energy limits over some hours. Without a binary, an hour may both charge and
 * discharge, and so lose energy on purpose; the caller chooses the hours that need one.
 */
public final class StoreRules {
  private final Program program;
  private final StoreLimits limits;
  private final int first;
  private final List<Expression> charge = new ArrayList<>();
  private final List<Expression> discharge = new ArrayList<>();
  private final Expression lastMwh;

  /**
   * Adds the hours from index {@code first} to before {@code end}, of a horizon of {@code hours}.
   * It may enter them with any energy that it can reach.
   */
  public StoreRules(Program program, StoreLimits limits, int hours, int first, int end) {
    this.program = program;
    this.limits = limits;
    this.first = first;
    Expression before = program.variable(limits.leastMwh(first, hours), limits.mostMwh(first));
    for (int t = first; t < end; t++) {
      charge.add(program.upTo(limits.chargeMw()));
      discharge.add(program.upTo(limits.dischargeMw()));
      Expression after = program.variable(limits.leastMwh(t + 1, hours), limits.mostMwh(t + 1));
      program.row(before.plus(gainMwh(t)).minus(after), 0, 0);
      before = after;
    }
    lastMwh = before;
  }

  /**
   * Adds a whole horizon, in which each of the named hours must choose between charging and
   * discharging.
   */
  public static StoreRules choosing(
      Program program, StoreLimits limits, int hours, IntPredicate chooses) {
    StoreRules store = new StoreRules(program, limits, hours, 0, hours);
    IntStream.range(0, hours)
        .filter(chooses)
        .forEach(
            t -> {
              Expression charging = program.binary();
              program.atMost(store.charge(t), charging.times(limits.chargeMw()));
              program.atMost(
                  store.discharge(t), charging.times(-1).plus(1).times(limits.dischargeMw()));
            });
    return store;
  }

  public Expression charge(int t) {
    return charge.get(t - first);
  }

  public Expression discharge(int t) {
    return discharge.get(t - first);
  }

  /** What it holds after the last of its hours. */
  public Expression lastMwh() {
    return lastMwh;
  }

  public Expression output(int t) {
    return discharge(t).minus(charge(t));
  }

  private Expression gainMwh(int t) {
    return charge(t)
        .times(limits.chargeEfficiency())
        .plus(-1 / limits.dischargeEfficiency(), discharge(t));
  }

  /** The cost, as bid, of the hour with index {@code t}. */
  public Expression cost(StoreBid bid, int t) {
    return discharge(t)
        .times(bid.dischargePrices().get(t))
        .plus(-bid.chargePrices().get(t), charge(t));
  }

  /**
   * Holds each hour that both charges and discharges in a solution to the one that it does more of,
   * and says whether there was any.
   */
  public boolean forbidWaste(Solution solution) {
    boolean found = false;
    for (int t = first; t < first + charge.size(); t++) {
      double outputMw = solution.value(output(t));
      if (limits.gainMwh(outputMw) - solution.value(gainMwh(t)) > Numbers.TOLERANCE_MW / 100) {
        program.setBounds(outputMw < 0 ? discharge(t) : charge(t), 0, 0);
        found = true;
      }
    }
    return found;
  }

  /** The outputs that change its energy as a solution does, with no hour doing both. */
  public Series outputsMw(Solution solution) {
    return Series.generate(charge.size(), i -> limits.outputMw(solution.value(gainMwh(first + i))));
  }
}
