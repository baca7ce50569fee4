package org.spuc.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a unit can physically do, and how far the ISO may move it. The ISO sees all of this.
 *
 * @param hours the limits of each hour of the horizon
 * @param initialH hours on before the horizon if positive, hours off if negative
 * @param initialMw output before the horizon; when null, no ramp limit binds hour 1
 */
public record OperatingLimits(
    List<Availability> hours,
    int minUpH,
    int minDownH,
    double rampUpMw,
    double rampDownMw,
    double startupLimitMw,
    double shutdownLimitMw,
    double adjustUpMw,
    double adjustDownMw,
    int initialH,
    @Nullable Double initialMw) {

  public OperatingLimits {
    hours = List.copyOf(hours);
  }

  /** The limits at index {@code t}, which counts hours from 0. */
  public Availability at(int t) {
    return hours.get(t);
  }

  /** Its maximum in the hour in which that is greatest. */
  public double greatestMw() {
    return hours.stream().mapToDouble(Availability::maxMw).max().orElse(0);
  }

  public boolean initiallyOn() {
    return initialH > 0;
  }

  /** Whether must-run or the initial state leaves the unit no choice but to run at {@code t}. */
  public boolean forcedOn(int t) {
    boolean tooHighToStop = t == 0 && initialMw != null && initialMw > shutdownLimitMw;
    return at(t).mustRun() || (initiallyOn() && (t < minUpH - initialH || tooHighToStop));
  }

  /** Whether availability or the initial state keeps the unit off at {@code t}. */
  public boolean forcedOff(int t) {
    return !at(t).canRun() || (!initiallyOn() && t < minDownH + initialH);
  }

  /** The bottom of the range offered by a unit that runs at {@code outputMw}. */
  public double lowMw(int t, double outputMw) {
    return Math.max(at(t).minMw(), outputMw - adjustDownMw);
  }

  /** The top of the range offered by a unit that runs at {@code outputMw} and holds reserve. */
  public double highMw(int t, double outputMw, double reserveMw) {
    return Math.min(at(t).maxMw() - reserveMw, outputMw + adjustUpMw);
  }

  public OperatingLimits withHours(List<Availability> others) {
    return new OperatingLimits(
        others,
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
  }

  public OperatingLimits withInitialState(int otherH, @Nullable Double otherMw) {
    return new OperatingLimits(
        hours,
        minUpH,
        minDownH,
        rampUpMw,
        rampDownMw,
        startupLimitMw,
        shutdownLimitMw,
        adjustUpMw,
        adjustDownMw,
        otherH,
        otherMw);
  }
}
