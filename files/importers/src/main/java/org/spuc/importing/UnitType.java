package org.spuc.importing;

import static org.spuc.model.Numbers.NO_LIMIT;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.spuc.model.Availability;
import org.spuc.model.CostCurve;
import org.spuc.model.OperatingLimits;
import org.spuc.model.SwitchingCosts;
import org.spuc.model.Unit;

/** A kind of thermal unit. The sizes and costs are the IEEE Reliability Test System's. */
record UnitType(
    double maxMw,
    double minMw,
    double fixedCost,
    double linearCost,
    double quadraticCost,
    int minUpH,
    int minDownH,
    double rampMw,
    double startCost,
    int weight) {
  private static final List<UnitType> ALL =
      List.of(
          new UnitType(12, 2.4, 24.4, 25.55, 0.0253, 1, 1, 12, 0, 7),
          new UnitType(20, 4, 117.8, 37.55, 0.0120, 1, 1, 20, 40, 4),
          new UnitType(76, 15.2, 81.1, 13.33, 0.0088, 3, 2, 38, 100, 7),
          new UnitType(100, 25, 217.9, 18.00, 0.0062, 4, 2, 50, 140, 4),
          new UnitType(155, 54.25, 142.7, 10.69, 0.0046, 5, 3, 78, 300, 5),
          new UnitType(197, 68.95, 259.1, 23.00, 0.0026, 5, 4, 99, 400, 4),
          new UnitType(350, 140, 177.1, 10.86, 0.0015, 8, 5, 175, 500, 2),
          new UnitType(400, 100, 310.0, 7.49, 0.0019, 8, 5, 200, 1000, 3));

  private static final List<UnitType> URN =
      ALL.stream().flatMap(type -> Collections.nCopies(type.weight(), type).stream()).toList();

  static UnitType draw(Random random) {
    return URN.get(random.nextInt(URN.size()));
  }

  boolean baseLoad() {
    return linearCost < 15;
  }

  /**
   * Returns a unit of this type that starts the day running and free to stop. The fuel factor
   * scales its linear cost.
   */
  Unit unit(String id, String bus, int hours, double fuelFactor) {
    OperatingLimits limits =
        new OperatingLimits(
            Collections.nCopies(hours, new Availability(minMw, maxMw, /* mustRun= */ false)),
            minUpH,
            minDownH,
            /* rampUpMw= */ rampMw,
            /* rampDownMw= */ rampMw,
            /* startupLimitMw= */ rampMw,
            /* shutdownLimitMw= */ rampMw,
            /* adjustUpMw= */ NO_LIMIT,
            /* adjustDownMw= */ NO_LIMIT,
            /* initialH= */ minUpH,
            /* initialMw= */ null);
    CostCurve cost =
        new CostCurve.Quadratic(
            fixedCost, Math.rint(1000 * linearCost * fuelFactor) / 1000, quadraticCost);
    return Units.of(
            id, bus, limits, Collections.nCopies(hours, cost), SwitchingCosts.flat(startCost, 0))
        .withTechnology("thermal");
  }
}
