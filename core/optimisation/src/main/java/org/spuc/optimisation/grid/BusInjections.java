package org.spuc.optimisation.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.spuc.model.Numbers;
import org.spuc.network.PowerSystem;
import org.spuc.network.Topology;
import org.spuc.optimisation.solver.Expression;
import org.spuc.optimisation.solver.Program;
import org.spuc.optimisation.solver.Row;
import org.spuc.optimisation.solver.Slack;
import org.spuc.optimisation.solver.Solution;
import org.spuc.optimisation.solver.Sum;

/**
 * One hour's supply at each bus, and the balance of each island. A shortfall or a surplus is spread
 * over the island's load, so that no answer depends on which bus is the reference.
 */
final class BusInjections {
  /** With more terms than this at a bus, one variable stands for their sum in the flow rows. */
  private static final int MOST_TERMS = 4;

  private final Topology topology;
  private final double[] loadMw;
  private final double[] shares;
  private final int[] buses;
  private final List<Expression> supplies = new ArrayList<>();
  private final List<Expression> shortfalls = new ArrayList<>();
  private final List<Row> balances = new ArrayList<>();

  BusInjections(Program program, PowerSystem system, int t, Supply supply, Slack violations) {
    topology = system.topology();
    loadMw = system.loadMw(t);
    shares = system.loadShares(t);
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
    for (int bus = 0; bus < loadMw.length; bus++) {
      islands.get(topology.island(bus)).add(-loadMw[bus]);
    }
    for (Sum island : islands) {
      Expression shortfall = violations.add().minus(violations.add());
      shortfalls.add(shortfall);
      balances.add(program.row(island.add(shortfall).build(), 0, 0));
    }
  }

  double[] netMw(Solution solution) {
    double[] shortfallMw = shortfallsMw(solution);
    double[] net = new double[loadMw.length];
    Arrays.setAll(net, bus -> shares[bus] * shortfallMw[topology.island(bus)] - loadMw[bus]);
    for (int i = 0; i < buses.length; i++) {
      net[buses[i]] += solution.value(supplies.get(i));
    }
    return net;
  }

  double[] shortfallsMw(Solution solution) {
    return shortfalls.stream().mapToDouble(solution::value).toArray();
  }

  /** What supply and shortfall add to a flow in the given island. */
  Sum effect(double[] sensitivities, int island) {
    Sum effect = new Sum();
    for (int i = 0; i < buses.length; i++) {
      effect.add(sensitivities[buses[i]], supplies.get(i));
    }
    double spread = 0;
    for (int bus = 0; bus < shares.length; bus++) {
      spread += shares[bus] * sensitivities[bus];
    }
    return effect.add(spread, shortfalls.get(island));
  }

  /** The rise of the objective for each MW more load at each bus, through the balance alone. */
  double[] balancePrices(Solution solution) {
    double[] prices = new double[loadMw.length];
    Arrays.setAll(prices, bus -> solution.dual(balances.get(topology.island(bus))));
    return prices;
  }
}
