package org.spuc.optimisation.dispatch;

import static org.spuc.model.Numbers.NO_LIMIT;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.spuc.model.OperatingLimits;

/**
 * Something that supplies a site in consecutive hours: a unit with its commitment fixed, or a load
 * that gives way. Its bands are narrowed to what its ramps let it reach.
 */
public final class Resource {
  /** Ramps are widened by this, so that even a ramp of zero leaves the solver some room. */
  private static final double SLACK_MW = 1e-8;

  private final int site;
  private final int firstT;
  private final Band[] bands;

  // The most that output may rise and fall into each hour from the one before it.
  private final double[] upMw;
  private final double[] downMw;

  private Resource(int site, int firstT, Band[] bands) {
    this.site = site;
    this.firstT = firstT;
    this.bands = bands;
    upMw = new double[bands.length];
    downMw = new double[bands.length];
    Arrays.fill(upMw, NO_LIMIT);
    Arrays.fill(downMw, NO_LIMIT);
  }

  /** A supply in the one hour with index {@code t}. */
  public static Resource inHour(int site, int t, Band band) {
    return new Resource(site, t, new Band[] {band});
  }

  /**
   * A committed unit, within its ramps and its start-up and shut-down limits. Where its bands leave
   * no way to keep one of those, as a rounded bid may not, the bands win.
   *
   * @param band its range and cost in an hour in which it runs
   * @param marginMw added to every ramp and to both limits
   */
  public static Resource unit(
      int site, OperatingLimits limits, List<Boolean> on, IntFunction<Band> band, double marginMw) {
    int hours = on.size();
    Resource unit = new Resource(site, 0, new Band[hours]);
    double upMw = limits.rampUpMw() + marginMw + SLACK_MW;
    double downMw = limits.rampDownMw() + marginMw + SLACK_MW;
    for (int t = 0; t < hours; t++) {
      Band own = on.get(t) ? band.apply(t) : Band.OFF;
      boolean wasOn = t == 0 ? limits.initiallyOn() : on.get(t - 1);
      if (t + 1 < hours && !on.get(t + 1)) {
        own = own.within(-NO_LIMIT, limits.shutdownLimitMw() + marginMw);
      }
      Double initialMw = limits.initialMw();
      if (!wasOn) {
        own = own.within(-NO_LIMIT, limits.startupLimitMw() + marginMw);
      } else if (t == 0 && initialMw != null) {
        own = own.within(initialMw - downMw, initialMw + upMw);
      } else if (t > 0 && on.get(t)) {
        Band before = unit.bands[t - 1];
        unit.upMw[t] = Math.max(upMw, own.lowMw() - before.highMw());
        unit.downMw[t] = Math.max(downMw, before.lowMw() - own.highMw());
        own = own.within(before.lowMw() - unit.downMw[t], before.highMw() + unit.upMw[t]);
      }
      unit.bands[t] = own;
    }
    for (int t = hours - 1; t > 0; t--) {
      Band after = unit.bands[t];
      unit.bands[t - 1] =
          unit.bands[t - 1].within(after.lowMw() - unit.upMw[t], after.highMw() + unit.downMw[t]);
    }
    return unit;
  }

  public int site() {
    return site;
  }

  public int firstT() {
    return firstT;
  }

  public int hours() {
    return bands.length;
  }

  /** Its band in its i-th hour, from 0. */
  public Band band(int i) {
    return bands[i];
  }

  public double upMw(int i) {
    return upMw[i];
  }

  public double downMw(int i) {
    return downMw[i];
  }

  /** Whether a ramp can bind between its i-th hour and the one before. */
  public boolean rampCanBind(int i) {
    return i > 0
        && bands[i].size() > 0
        && bands[i - 1].size() > 0
        && (bands[i].highMw() - bands[i - 1].lowMw() > upMw[i] + SLACK_MW
            || bands[i - 1].highMw() - bands[i].lowMw() > downMw[i] + SLACK_MW);
  }
}
