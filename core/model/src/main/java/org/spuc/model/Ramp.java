package org.spuc.model;

/**
 * A unit's rules on how its output may change, in one direction. Each bounds {@link #sign} x (the
 * output at index t - the output in the hour before), for one way to pass between the two hours.
 * Every program and every dispatch takes its ramps from here.
 */
public enum Ramp {
  UP(1),
  DOWN(-1);

  public final int sign;

  Ramp(int sign) {
    this.sign = sign;
  }

  /** The bound while it runs in both hours. */
  public double runningMw(OperatingLimits unit) {
    return this == UP ? unit.rampUpMw() : unit.rampDownMw();
  }

  /** The bound if it starts at {@code t}. */
  public double startingMw(OperatingLimits unit, int t) {
    return this == UP ? Math.min(unit.startupLimitMw(), unit.at(t).maxMw()) : -unit.at(t).minMw();
  }

  /** The bound if {@code t}, which is above 0, is its first hour off. */
  public double stoppingMw(OperatingLimits unit, int t) {
    Availability before = unit.at(t - 1);
    return this == UP ? -before.minMw() : Math.min(unit.shutdownLimitMw(), before.maxMw());
  }

  /** The bound on {@link #sign} x its output if it runs in the first hour. */
  public double firstHourMw(OperatingLimits unit) {
    if (!unit.initiallyOn()) {
      return startingMw(unit, 0);
    }
    Double initialMw = unit.initialMw();
    return initialMw == null ? Numbers.NO_LIMIT : sign * initialMw + runningMw(unit);
  }

  /**
   * The bound on {@link #sign} x its output at {@code t} that its range alone sets while it runs.
   */
  public double reachMw(OperatingLimits unit, int t) {
    return this == UP ? unit.at(t).maxMw() : -unit.at(t).minMw();
  }

  /** Whether its ranges leave room to pass {@link #runningMw} on the way into {@code t}. */
  public boolean canBind(OperatingLimits unit, int t) {
    return runningMw(unit) < reachMw(unit, t) + (this == UP ? DOWN : UP).reachMw(unit, t - 1);
  }
}
