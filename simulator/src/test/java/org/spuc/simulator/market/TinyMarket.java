package org.spuc.simulator.market;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spuc.model.MarketRules;
import org.spuc.testing.Dice;
import org.spuc.testing.Folder;

/**
 * A random market small enough to solve by enumeration, with no solver and no load flow. It has a
 * unit at each bus of {@link Folder#triangle}, the load at bus 3, and every outage.
 *
 * <p>All MW are multiples of 6. The limits' coefficients have determinants of 1, 2 and 3, so an
 * hour that has a secure dispatch has one in whole MW.
 */
final class TinyMarket {
  private static final int HOURS = 3;
  private static final int UNITS = 3;

  /** The minimum time holds both up and down, and the initial state owes nothing of it. */
  private record Plant(
      int minMw, int maxMw, int costPerMwh, int startupCost, int minimumH, int initialH) {}

  private final List<Plant> plants = new ArrayList<>();
  private final double[] loadMw;
  private final double[] prices;
  private final int limitMw;
  private final int emergencyMw;

  TinyMarket(long seed) {
    Dice dice = new Dice(seed);
    for (int i = 0; i < UNITS; i++) {
      plants.add(
          new Plant(
              6 * dice.between(1, 6),
              6 * dice.between(8, 15),
              dice.between(10, 45),
              dice.between(0, 300),
              dice.between(1, 3),
              dice.oneIn(2) ? 3 : -3));
    }
    loadMw = Arrays.stream(dice.series(HOURS, 6, 24)).map(sixes -> 6 * sixes).toArray();
    prices = dice.series(HOURS, 15, 40);
    limitMw = 6 * dice.between(6, 12);
    emergencyMw = limitMw + 6 * dice.between(0, 5);
  }

  Folder write(Path path, MarketRules.Rule rule) {
    StringBuilder units =
        new StringBuilder(
            "unit,genco,bus,min_mw,max_mw,cost_linear,startup_cost,min_up_h,min_down_h,initial_h");
    for (int bus = 1; bus <= UNITS; bus++) {
      Plant plant = plants.get(bus - 1);
      units.append(
          row(
              "U" + bus,
              "G" + bus,
              bus,
              plant.minMw(),
              plant.maxMw(),
              plant.costPerMwh(),
              plant.startupCost(),
              plant.minimumH(),
              plant.minimumH(),
              plant.initialH()));
    }
    StringBuilder load = new StringBuilder("hour,3");
    StringBuilder forecast = new StringBuilder("hour,energy");
    for (int t = 0; t < HOURS; t++) {
      load.append(row(t + 1, loadMw[t]));
      forecast.append(row(t + 1, prices[t]));
    }
    return Folder.triangle(path)
        .settings("hours: " + HOURS, "contingencies: all", "rule: " + rule)
        .edit("branches.csv", "250,250", limitMw + "," + emergencyMw)
        .edit("branches.csv", "130,150", limitMw + "," + emergencyMw)
        .table("units", units.toString())
        .table("load", load.toString())
        .table("prices", forecast.toString());
  }

  private static String row(Object... cells) {
    return " / " + Stream.of(cells).map(String::valueOf).collect(Collectors.joining(","));
  }

  /**
   * The greatest joint profit of a commitment that serves all load securely; empty if none does.
   */
  OptionalDouble bestProfit() {
    return IntStream.range(0, 1 << (UNITS * HOURS))
        .filter(this::keepsMinimumTimes)
        .filter(
            commitment -> IntStream.range(0, HOURS).allMatch(t -> hasSecureDispatch(commitment, t)))
        .mapToDouble(this::profit)
        .max();
  }

  /** A commitment has one bit for each unit and hour. */
  private boolean on(int commitment, int unit, int t) {
    return t < 0 ? plants.get(unit).initialH() > 0 : (commitment & (1 << (unit * HOURS + t))) != 0;
  }

  private boolean keepsMinimumTimes(int commitment) {
    for (int unit = 0; unit < UNITS; unit++) {
      int hoursInState = Math.abs(plants.get(unit).initialH());
      for (int t = 0; t < HOURS; t++) {
        boolean switches = on(commitment, unit, t) != on(commitment, unit, t - 1);
        if (switches && hoursInState < plants.get(unit).minimumH()) {
          return false;
        }
        hoursInState = switches ? 1 : hoursInState + 1;
      }
    }
    return true;
  }

  private boolean hasSecureDispatch(int commitment, int t) {
    for (int first = 0; first <= plants.get(0).maxMw(); first++) {
      for (int second = 0; second <= plants.get(1).maxMw(); second++) {
        if (canProduce(commitment, 0, t, first)
            && canProduce(commitment, 1, t, second)
            && canProduce(commitment, 2, t, loadMw[t] - first - second)
            && linesHold(first, second)) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean canProduce(int commitment, int unit, int t, double mw) {
    return on(commitment, unit, t)
        ? mw >= plants.get(unit).minMw() && mw <= plants.get(unit).maxMw()
        : mw == 0;
  }

  /**
   * Two thirds of what a bus sends take its direct line to bus 3. After the loss of L13 or L23, the
   * other of the two carries everything, and no other flow is ever greater.
   */
  private boolean linesHold(int fromBus1Mw, int fromBus2Mw) {
    return 2 * fromBus1Mw + fromBus2Mw <= 3 * limitMw
        && fromBus1Mw + 2 * fromBus2Mw <= 3 * limitMw
        && fromBus1Mw + fromBus2Mw <= emergencyMw;
  }

  /** A unit that runs prefers whichever end of its range earns more at the forecast. */
  private double profit(int commitment) {
    double profit = 0;
    for (int unit = 0; unit < UNITS; unit++) {
      Plant plant = plants.get(unit);
      for (int t = 0; t < HOURS; t++) {
        if (on(commitment, unit, t)) {
          double margin = prices[t] - plant.costPerMwh();
          profit += Math.max(margin * plant.minMw(), margin * plant.maxMw());
          profit -= on(commitment, unit, t - 1) ? 0 : plant.startupCost();
        }
      }
    }
    return profit;
  }
}
