package org.spuc.optimisation.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.spuc.model.Numbers;
import org.spuc.network.FlowLimit;
import org.spuc.network.HourNetwork;
import org.spuc.network.Topology;
import org.spuc.optimisation.solver.Expression;
import org.spuc.optimisation.solver.Program;
import org.spuc.optimisation.solver.Row;
import org.spuc.optimisation.solver.Slack;
import org.spuc.optimisation.solver.Solution;
import org.spuc.optimisation.solver.Sum;

/** One hour's supply at each bus, and the balance of each island, in a program. */
final class BusInjections {
  /** With more terms than this at a bus, one variable stands for their sum in the flow rows. */
  private static final int MOST_TERMS = 4;

  private final Topology topology;
  private final int[] buses;
  private final List<Expression> supplies = new ArrayList<>();
  private final List<Expression> shortfalls = new ArrayList<>();
  private final List<Row> balances = new ArrayList<>();

  BusInjections(Program program, HourNetwork hour, Supply supply, Slack violations) {
    topology = hour.topology();
    buses = supply.byBus.keySet().stream().mapToInt(Integer::intValue).toArray();
    List<Sum> islands = Stream.generate(Sum::new).limit(topology.islandCount()).toList();
    supply.byBus.forEach(
        (bus, sum) -> {
          Expression total = sum.build();
          if (total.size() > MOST_TERMS) {
            Expression net = program.variable(-Numbers.NO_LIMIT, Numbers.NO_LIMIT);
            program.row(total.minus(net), 0, 0);
            total = net;
          }
          supplies.add(total);
          islands.get(topology.island(bus)).add(total);
        });
    for (int island = 0; island < islands.size(); island++) {
      Expression shortfall = violations.add().minus(violations.add());
      shortfalls.add(shortfall);
      balances.add(
          program.row(
              islands.get(island).add(-hour.islandLoadMw(island)).add(shortfall).build(), 0, 0));
    }
  }

  double[] supplyMw(Solution solution) {
    double[] mw = new double[topology.busCount()];
    for (int i = 0; i < buses.length; i++) {
      mw[buses[i]] = solution.value(supplies.get(i));
    }
    return mw;
  }

  double[] shortfallsMw(Solution solution) {
    return shortfalls.stream().mapToDouble(solution::value).toArray();
  }

  /** What supply and shortfall add to a flow . */
  Sum effect(FlowLimit limit) {
    Sum effect = new Sum();
    for (int i = 0; i < buses.length; i++) {
      effect.add(limit.perBusMw[buses[i]], supplies.get(i));
    }
    return effect.add(limit.perShortfallMw, shortfalls.get(limit.island));
  }

  /** The rise of the objective for each MW more load at each bus, through the balance alone. */
  double[] balancePrices(Solution solution) {
    double[] prices = new double[topology.busCount()];
    Arrays.setAll(prices, bus -> solution.dual(balances.get(topology.island(bus))));
    return prices;
  }
}
