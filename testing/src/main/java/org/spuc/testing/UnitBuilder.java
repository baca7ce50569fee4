package org.spuc.testing;

import static org.spuc.model.Numbers.NO_LIMIT;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Availability;
import org.spuc.model.CostCurve;
import org.spuc.model.OperatingLimits;
import org.spuc.model.SwitchingCosts;
import org.spuc.model.Unit;
import org.spuc.model.Usage;

/**
 * Builds a unit. Until told otherwise it produces 0 to 100 MW at no cost, has been on for ten
 * hours, and has no limit that links one hour to the next. Hours count from 1.
 */
public final class UnitBuilder {
  private final String id;
  private final String bus;
  private final Map<Integer, Availability> specialHours = new HashMap<>();
  private double minMw;
  private double maxMw = 100;
  private boolean mustRun;
  private int minUpH = 1;
  private int minDownH = 1;
  private double rampUpMw = NO_LIMIT;
  private double rampDownMw = NO_LIMIT;
  private double startupLimitMw = NO_LIMIT;
  private double shutdownLimitMw = NO_LIMIT;
  private double adjustUpMw = NO_LIMIT;
  private double adjustDownMw = NO_LIMIT;
  private int initialH = 10;
  private @Nullable Double initialMw;
  private CostCurve cost = new CostCurve.Quadratic(0, 0, 0);
  private SwitchingCosts switching = SwitchingCosts.flat(0, 0);
  private double spinningMaxMw;
  private double nonSpinningMaxMw;
  private Usage fuel = Usage.NONE;
  private Usage emission = Usage.NONE;

  private UnitBuilder(String id, String bus) {
    this.id = id;
    this.bus = bus;
  }

  public static UnitBuilder unit(String id, String bus) {
    return new UnitBuilder(id, bus);
  }

  public UnitBuilder output(double minMw, double maxMw) {
    this.minMw = minMw;
    this.maxMw = maxMw;
    return this;
  }

  public UnitBuilder mustRun() {
    mustRun = true;
    return this;
  }

  /** Gives one hour limits of its own. */
  public UnitBuilder inHour(int hour, Availability availability) {
    specialHours.put(hour, availability);
    return this;
  }

  public UnitBuilder minimumTimes(int upH, int downH) {
    minUpH = upH;
    minDownH = downH;
    return this;
  }

  public UnitBuilder ramps(double upMw, double downMw) {
    rampUpMw = upMw;
    rampDownMw = downMw;
    return this;
  }

  public UnitBuilder startAndStopLimits(double startupMw, double shutdownMw) {
    startupLimitMw = startupMw;
    shutdownLimitMw = shutdownMw;
    return this;
  }

  public UnitBuilder adjustable(double upMw, double downMw) {
    adjustUpMw = upMw;
    adjustDownMw = downMw;
    return this;
  }

  /** The hours that it has been on (positive) or off (negative) before the horizon. */
  public UnitBuilder initialH(int hours) {
    initialH = hours;
    return this;
  }

  public UnitBuilder initialMw(double mw) {
    initialMw = mw;
    return this;
  }

  public UnitBuilder costPerMwh(double dollars) {
    return cost(new CostCurve.Quadratic(0, dollars, 0));
  }

  public UnitBuilder cost(CostCurve curve) {
    cost = curve;
    return this;
  }

  public UnitBuilder startupCost(double dollars) {
    return switching(SwitchingCosts.flat(dollars, 0));
  }

  public UnitBuilder switching(SwitchingCosts costs) {
    switching = costs;
    return this;
  }

  public UnitBuilder reserves(double spinningMw, double nonSpinningMw) {
    spinningMaxMw = spinningMw;
    nonSpinningMaxMw = nonSpinningMw;
    return this;
  }

  public UnitBuilder fuel(Usage usage) {
    fuel = usage;
    return this;
  }

  public UnitBuilder emission(Usage usage) {
    emission = usage;
    return this;
  }

  public Unit build(int hours) {
    Availability usual = new Availability(minMw, maxMw, mustRun);
    OperatingLimits limits =
        new OperatingLimits(
            IntStream.rangeClosed(1, hours)
                .mapToObj(hour -> specialHours.getOrDefault(hour, usual))
                .toList(),
            minUpH,
            minDownH,
            rampUpMw,
            rampDownMw,
            startupLimitMw,
            shutdownLimitMw,
            adjustUpMw,
            adjustDownMw,
            initialH,
            initialMw);
    return new Unit(
        id,
        bus,
        limits,
        Collections.nCopies(hours, cost),
        switching,
        spinningMaxMw,
        nonSpinningMaxMw,
        fuel,
        emission);
  }
}
