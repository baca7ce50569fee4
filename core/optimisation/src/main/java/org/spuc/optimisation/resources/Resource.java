package org.spuc.optimisation.resources;

import static org.spuc.model.Numbers.NO_LIMIT;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Numbers;
import org.spuc.model.OperatingLimits;
import org.spuc.model.Ramp;
import org.spuc.model.ReserveRange;
import org.spuc.network.PowerSystem;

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

  /** For each hour; null if it offers no reserve. */
  private ReserveRange @Nullable [] reserves;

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
    double upMw = Ramp.UP.runningMw(limits) + marginMw + SLACK_MW;
    double downMw = Ramp.DOWN.runningMw(limits) + marginMw + SLACK_MW;
    for (int t = 0; t < hours; t++) {
      Band own = on.get(t) ? band.apply(t) : Band.OFF;
      boolean wasOn = t == 0 ? limits.initiallyOn() : on.get(t - 1);
      if (t + 1 < hours && !on.get(t + 1)) {
        own = own.within(-NO_LIMIT, Ramp.DOWN.stoppingMw(limits, t + 1) + marginMw);
      }
      if (!wasOn) {
        own = own.within(-NO_LIMIT, Ramp.UP.startingMw(limits, t) + marginMw);
      } else if (t == 0) {
        double roomMw = marginMw + SLACK_MW;
        own =
            own.within(
                -Ramp.DOWN.firstHourMw(limits) - roomMw, Ramp.UP.firstHourMw(limits) + roomMw);
      } else if (on.get(t)) {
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

  /**
   * It, with the reserve that it can hold in each hour, as far as the system has a use for that.
   */
  public Resource withReserve(PowerSystem system, IntFunction<ReserveRange> range) {
    if (system.products() == 1) {
      return this;
    }
    Resource unit = withBands(0, bands);
    ReserveRange[] ranges = new ReserveRange[bands.length];
    Arrays.setAll(ranges, i -> system.useful(firstT + i, range.apply(firstT + i)));
    unit.reserves = ranges;
    return unit;
  }

  /** Its reserve in its i-th hour. */
  public ReserveRange reserve(int i) {
    return reserves == null ? ReserveRange.NONE : reserves[i];
  }

  /** It, with the earnings that its output takes from its reserve at these prices as a cost. */
  public Resource netOfReserve(SitePrices prices) {
    if (reserves == null) {
      return this;
    }
    Band[] net = new Band[bands.length];
    Arrays.setAll(net, i -> prices.netOfReserve(bands[i], reserve(i), firstT + i));
    return withBands(0, net);
  }

  /**
   * Its hours with indexes from {@code fromT} to before {@code endT}, with no ramp to the others.
   */
  public Resource between(int fromT, int endT) {
    int from = Math.max(0, fromT - firstT);
    int end = Math.min(bands.length, endT - firstT);
    return withBands(from, Arrays.copyOfRange(bands, from, end));
  }

  /** It, free to take any output of its bands in each hour. */
  public Resource withoutRamps() {
    Resource loose = new Resource(site, firstT, bands);
    loose.reserves = reserves;
    return loose;
  }

  private Resource withBands(int from, Band[] others) {
    Resource part = new Resource(site, firstT + from, others);
    System.arraycopy(upMw, from + 1, part.upMw, 1, others.length - 1);
    System.arraycopy(downMw, from + 1, part.downMw, 1, others.length - 1);
    part.reserves =
        reserves == null ? null : Arrays.copyOfRange(reserves, from, from + others.length);
    return part;
  }

  /** Its most profitable outputs within its ramps, at a price for each hour's index. */
  public double[] bestOutputs(IntToDoubleFunction price) {
    double[] outputsMw = new double[bands.length];
    Arrays.setAll(outputsMw, i -> bands[i].bestOutput(price.applyAsDouble(firstT + i)));
    if (IntStream.range(1, bands.length)
        .allMatch(i -> keepsRamp(i, outputsMw[i] - outputsMw[i - 1], 0))) {
      return outputsMw;
    }
    Band sofar = Band.OFF;
    for (int i = 0; i < bands.length; i++) {
      Band own = bands[i];
      Band reach =
          rampCanBind(i)
              ? sofar.beforeRamp(
                  Math.min(upMw[i], Math.abs(own.highMw() - sofar.lowMw())),
                  Math.min(downMw[i], Math.abs(sofar.highMw() - own.lowMw())))
              : Band.level(own.lowMw(), own.highMw());
      own = own.within(reach.lowMw(), reach.highMw());
      sofar = own.plus(reach.within(own.lowMw(), own.highMw()), price.applyAsDouble(firstT + i));
      outputsMw[i] = sofar.bestOutput(0);
    }
    for (int i = bands.length - 1; i > 0; i--) {
      outputsMw[i - 1] =
          Numbers.clamp(outputsMw[i - 1], outputsMw[i] - upMw[i], outputsMw[i] + downMw[i]);
    }
    return outputsMw;
  }

  public boolean keepsRamp(int i, double riseMw, double toleranceMw) {
    return riseMw <= upMw[i] + toleranceMw && -riseMw <= downMw[i] + toleranceMw;
  }

  /** Its cost less its earnings, for an output in each of its hours. */
  public double netCost(IntToDoubleFunction outputMw, IntToDoubleFunction price) {
    double cost = 0;
    for (int i = 0; i < bands.length; i++) {
      double mw = outputMw.applyAsDouble(i);
      cost += bands[i].cost(mw) - price.applyAsDouble(firstT + i) * mw;
    }
    return cost;
  }

  /**
   * It, with only the outputs that it could want at prices between two series. No best output falls
   * when any hour's price of energy rises, or one of reserve falls, so those lie between its
   * answers at the two corners.
   */
  public Resource forPrices(SitePrices low, SitePrices high) {
    double[] lowMw = netOfReserve(high).bestOutputs(low.energy());
    double[] highMw = netOfReserve(low).bestOutputs(high.energy());
    Band[] narrowed = new Band[bands.length];
    Arrays.setAll(
        narrowed,
        i -> bands[i].within(Math.min(lowMw[i], highMw[i]), Math.max(lowMw[i], highMw[i])));
    return withBands(0, narrowed);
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
