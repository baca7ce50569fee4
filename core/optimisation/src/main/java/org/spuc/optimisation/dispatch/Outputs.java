package org.spuc.optimisation.dispatch;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.spuc.model.Series;
import org.spuc.optimisation.resources.Resource;
import org.spuc.optimisation.resources.Storage;
import org.spuc.optimisation.resources.Supplied;
import org.spuc.optimisation.resources.UnitOutputs;

/** What each resource of a dispatch gives in each of its hours, as far as that is solved. */
final class Outputs {
  // By resource and hour. The reserves have no hours if there is no reserve market.
  final double[][] energyMw;
  final double[][] spinningMw;
  final double[][] nonSpinningMw;

  List<Storage.Flows> stores = List.of();

  Outputs(List<Resource> resources, int products) {
    energyMw =
        resources.stream().map(resource -> new double[resource.hours()]).toArray(double[][]::new);
    spinningMw =
        Arrays.stream(energyMw)
            .map(own -> new double[products > 1 ? own.length : 0])
            .toArray(double[][]::new);
    nonSpinningMw = Arrays.stream(spinningMw).map(double[]::clone).toArray(double[][]::new);
  }

  /** Sets an hour of a resource to what a slot gave. */
  void take(int resource, int i, Supplied supplied, int slot) {
    energyMw[resource][i] = supplied.outputsMw().get(slot);
    if (spinningMw[resource].length > 0) {
      spinningMw[resource][i] = supplied.spinningMw().get(slot);
      nonSpinningMw[resource][i] = supplied.nonSpinningMw().get(slot);
    }
  }

  /** Sets an hour of a resource to an output with no reserve. */
  void fix(int resource, int i, double mw) {
    energyMw[resource][i] = mw;
    if (spinningMw[resource].length > 0) {
      spinningMw[resource][i] = 0;
      nonSpinningMw[resource][i] = 0;
    }
  }

  /** What a resource asks for its reserve. */
  double reserveCost(int index, Resource resource) {
    double cost = 0;
    for (int i = 0; i < spinningMw[index].length; i++) {
      cost += resource.reserve(i).price() * (spinningMw[index][i] + nonSpinningMw[index][i]);
    }
    return cost;
  }

  /** The first resources, which are the units. */
  List<UnitOutputs> units(int count) {
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                new UnitOutputs(
                    Series.of(energyMw[i]), Series.of(spinningMw[i]), Series.of(nonSpinningMw[i])))
        .toList();
  }
}
