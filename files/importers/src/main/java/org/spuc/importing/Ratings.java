package org.spuc.importing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.spuc.model.Branch;
import org.spuc.model.Demand;
import org.spuc.model.Grid;
import org.spuc.model.Series;
import org.spuc.model.Unit;
import org.spuc.network.Flows;
import org.spuc.network.PowerSystem;
import org.spuc.network.Topology;
import org.spuc.network.WorstFlows;

/**
 * Sets the line limits of a generated market. Every limit admits the safe dispatch, in which all
 * units run equally hard, so a secure schedule exists. The few lines on which the merit-order flow
 * most exceeds the safe flow get a limit between the two, so they congest.
 */
final class Ratings {
  private static final double SAFETY = 1.05;
  private static final double ROOMY = 1.5;
  private static final double CONGESTED_SHARE = 0.04;

  /**
   * A congested line's limit lies this share of the way from its safe flow to its merit-order flow.
   */
  private static final double GRANTED = 0.4;

  private Ratings() {}

  /**
   * The greatest flow of each branch over the day, in the intact grid alone and with the outages
   * included.
   */
  private record Peaks(Series intactMw, Series anyMw) {}

  /**
   * Returns the grid with its limits set. Each dispatch maps the index of an hour to the output of
   * every unit.
   */
  static Grid apply(
      Grid grid,
      Demand demand,
      List<Unit> units,
      IntFunction<double[]> safe,
      IntFunction<double[]> merit) {
    PowerSystem system = new PowerSystem(grid, demand);
    Peaks low = peaks(system, units, safe);
    Peaks high = peaks(system, units, merit);
    int count = grid.branches().size();
    Set<Integer> congested =
        IntStream.range(0, count)
            .boxed()
            .sorted(
                Comparator.comparingDouble(
                    i -> SAFETY * low.intactMw().get(i) - high.intactMw().get(i)))
            .limit((long) Math.ceil(CONGESTED_SHARE * count))
            .collect(Collectors.toSet());
    double floor = Math.max(1, high.intactMw().stream().average().orElse(0));
    List<Branch> rated = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      DoubleBinaryOperator limit =
          congested.contains(i)
              ? (needed, wanted) ->
                  Math.ceil(
                      Math.max(1, Math.max(SAFETY * needed, needed + GRANTED * (wanted - needed))))
              : (needed, wanted) -> Math.ceil(ROOMY * Math.max(floor, Math.max(needed, wanted)));
      double normal = limit.applyAsDouble(low.intactMw().get(i), high.intactMw().get(i));
      rated.add(
          grid.branches()
              .get(i)
              .withLimits(
                  normal,
                  Math.max(normal, limit.applyAsDouble(low.anyMw().get(i), high.anyMw().get(i)))));
    }
    return new Grid(grid.buses(), rated, grid.outages(), grid.links());
  }

  private static Peaks peaks(PowerSystem system, List<Unit> units, IntFunction<double[]> dispatch) {
    Topology topology = system.topology();
    List<Flows> hours = new ArrayList<>();
    for (int t = 0; t < system.hours(); t++) {
      double[] net = Arrays.stream(system.loadMw(t)).map(mw -> -mw).toArray();
      double[] output = dispatch.apply(t);
      for (int i = 0; i < output.length; i++) {
        net[topology.bus(units.get(i).bus())] += output[i];
      }
      hours.add(system.network().flows(net, system.allShifts(system.givenSettings().shiftsDeg())));
    }
    List<WorstFlows> worst = WorstFlows.of(hours);
    return new Peaks(
        Series.generate(
            topology.branchCount(),
            i -> hours.stream().mapToDouble(hour -> Math.abs(hour.mw(i, 0))).max().orElse(0)),
        Series.generate(
            topology.branchCount(),
            i -> worst.stream().mapToDouble(hour -> Math.abs(hour.mw(i))).max().orElse(0)));
  }
}
