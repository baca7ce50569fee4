package org.spuc.optimisation.oracle;

import java.util.List;
import java.util.stream.IntStream;
import org.spuc.model.CostCurve;
import org.spuc.model.Series;
import org.spuc.model.Unit;
import org.spuc.network.PowerSystem;
import org.spuc.testing.Dice;
import org.spuc.testing.GridBuilder;
import org.spuc.testing.UnitBuilder;

/**
 * A random day of base, mid-merit and peaking plants, in two areas that one line joins. The load
 * has a trough at night and a peak by day, so that plants must start and stop.
 */
public record ThermalMarket(
    List<Plant> plants, Series westLoadMw, Series eastLoadMw, double tieMw) {
  public static final int HOURS = 24;

  /**
   * A plant with a straight cost curve.
   *
   * @param minimumH both its minimum up time and its minimum down time
   */
  public record Plant(
      boolean west,
      double minMw,
      double maxMw,
      double rampMw,
      int minimumH,
      boolean initiallyOn,
      double noLoadCost,
      double costPerMwh,
      double startupCost) {}

  public static ThermalMarket of(Dice dice, int plantCount) {
    List<Plant> plants = IntStream.range(0, plantCount).mapToObj(i -> plant(dice, i)).toList();
    double capacityMw = plants.stream().mapToDouble(Plant::maxMw).sum();
    return new ThermalMarket(
        plants,
        load(dice, 0.45 * capacityMw),
        load(dice, 0.55 * capacityMw),
        Math.rint(0.08 * capacityMw));
  }

  private static Plant plant(Dice dice, int index) {
    boolean west = index % 2 == 0;
    return switch (index % 3) {
      case 0 -> plant(dice, west, dice.between(250, 400), 8, dice.between(1200, 2000) / 100.0);
      case 1 -> plant(dice, west, dice.between(100, 200), 4, dice.between(2200, 3500) / 100.0);
      default -> plant(dice, west, dice.between(30, 80), 1, dice.between(4000, 7000) / 100.0);
    };
  }

  private static Plant plant(Dice dice, boolean west, int maxMw, int minimumH, double costPerMwh) {
    return new Plant(
        west,
        Math.rint(maxMw * dice.between(30, 50) / 100.0),
        maxMw,
        Math.rint(maxMw * dice.between(25, 50) / 100.0),
        minimumH,
        /* initiallyOn= */ minimumH > 4,
        maxMw * dice.between(1, 4),
        costPerMwh,
        maxMw * minimumH * dice.between(2, 6));
  }

  private static Series load(Dice dice, double capacityMw) {
    double[] noise = dice.series(HOURS, -2, 2);
    return Series.generate(
        HOURS,
        t -> {
          double daily = StrictMath.cos(2 * Math.PI * (t - 15) / HOURS);
          return Math.rint(capacityMw * (0.62 + 0.2 * daily + noise[t] / 100));
        });
  }

  /** Its grid and load, as the product takes them. */
  public PowerSystem system() {
    GridBuilder grid =
        new GridBuilder()
            .line("Tie", "West", "East")
            .limit("Tie", tieMw)
            .load("West", westLoadMw.toArray())
            .load("East", eastLoadMw.toArray());
    return new PowerSystem(grid.grid(), grid.demand());
  }

  /** Its plants, as the product takes them. */
  public List<Unit> units() {
    return IntStream.range(0, plants.size()).mapToObj(i -> unit("U" + i, plants.get(i))).toList();
  }

  private static Unit unit(String id, Plant plant) {
    return UnitBuilder.unit(id, plant.west() ? "West" : "East")
        .output(plant.minMw(), plant.maxMw())
        .ramps(plant.rampMw(), plant.rampMw())
        .minimumTimes(plant.minimumH(), plant.minimumH())
        .initialH(plant.initiallyOn() ? HOURS : -HOURS)
        .cost(new CostCurve.Quadratic(plant.noLoadCost(), plant.costPerMwh(), 0))
        .startupCost(plant.startupCost())
        .build(HOURS);
  }
}
