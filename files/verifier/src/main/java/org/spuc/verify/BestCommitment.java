package org.spuc.verify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.spuc.model.OperatingLimits;

/**
 * Finds a unit's most profitable commitment, as bid, under all its rules but the ramps between
 * hours. It joins whole spells on and off by dynamic programming.
 */
final class BestCommitment {
  private static final double IMPOSSIBLE = Double.NEGATIVE_INFINITY;

  /** The profit is minus infinity if the unit's rules allow no commitment at all. */
  record Result(double profit, List<Boolean> on) {}

  /** A start or a stop at index t, with the best profit up to it and the switch before it. */
  private record Switch(int t, double profit, @Nullable Switch previous) {}

  /**
   * What an hour on earns beyond standing by, by whether the unit starts in it and whether it stops
   * after it.
   */
  private record HourProfit(double plain, double starting, double stopping, double both) {
    double of(boolean starts, boolean stops) {
      return starts ? (stops ? both : starting) : (stops ? stopping : plain);
    }
  }

  private final UnitAtPrices unit;
  private final OperatingLimits limits;
  private final List<HourProfit> profits = new ArrayList<>();
  private final double[] standby;
  private final InitialRamps ramps;

  BestCommitment(UnitAtPrices unit) {
    this.unit = unit;
    limits = unit.limits();
    ramps = new InitialRamps(limits, unit.hours());
    standby = new double[unit.hours()];
    for (int t = 0; t < unit.hours(); t++) {
      standby[t] = unit.bids().get(t).standbyProfit(unit.prices().get(t));
      profits.add(hourProfit(t, unit.prices().get(t)));
    }
  }

  /** Replaces the prices of one hour. */
  void setPrices(int t, HourPrices price) {
    standby[t] = unit.bids().get(t).standbyProfit(price);
    profits.set(t, hourProfit(t, price));
  }

  private HourProfit hourProfit(int t, HourPrices price) {
    BidHour bid = unit.bids().get(t);
    double plain = profitUpTo(t, price, bid.maxMw());
    double starting =
        limits.startupLimitMw() < bid.maxMw()
            ? profitUpTo(t, price, limits.startupLimitMw())
            : plain;
    double stopping =
        limits.shutdownLimitMw() < bid.maxMw()
            ? profitUpTo(t, price, limits.shutdownLimitMw())
            : plain;
    return new HourProfit(plain, starting, stopping, Math.min(starting, stopping));
  }

  private double profitUpTo(int t, HourPrices price, double highMw) {
    BidHour bid = unit.bids().get(t);
    OptionalDouble mw = ramps.bestOutput(t, bid, price, highMw);
    return mw.isEmpty()
        ? IMPOSSIBLE
        : bid.profit(price, mw.getAsDouble()) - bid.standbyProfit(price);
  }

  Result solve() {
    int hours = unit.hours();
    // The index after the last hour stands for the end of the horizon, which binds nothing.
    List<Switch> starts = new ArrayList<>();
    List<Switch> stops = new ArrayList<>();
    for (int t = 0; t <= hours; t++) {
      starts.add(new Switch(t, IMPOSSIBLE, null));
      stops.add(new Switch(t, IMPOSSIBLE, null));
    }
    Switch initial = new Switch(-Math.abs(limits.initialH()), 0, null);
    if (limits.initialH() > 0) {
      runFrom(initial, stops);
    } else {
      restFrom(initial, starts);
    }
    for (int t = 0; t < hours; t++) {
      runFrom(starts.get(t), stops);
      restFrom(stops.get(t), starts);
    }
    boolean endsOn = stops.get(hours).profit() > starts.get(hours).profit();
    Switch end = (endsOn ? stops : starts).get(hours);
    return new Result(end.profit() + Arrays.stream(standby).sum(), commitment(end, endsOn));
  }

  private void runFrom(Switch start, List<Switch> stops) {
    double stopPrice = unit.switching().shutdown();
    Double initialMw = limits.initialMw();
    if (start.t() < 0
        && -start.t() >= limits.minUpH()
        && (initialMw == null || initialMw <= limits.shutdownLimitMw())) {
      offer(stops, 0, start.profit() - stopPrice, start);
    }
    double profit = start.profit();
    for (int t = Math.max(0, start.t()); t < unit.hours() && profit > IMPOSSIBLE; t++) {
      HourProfit hour = profits.get(t);
      boolean first = t == start.t();
      if (t + 1 < unit.hours() && t + 1 - start.t() >= limits.minUpH()) {
        offer(stops, t + 1, profit + hour.of(first, /* stops= */ true) - stopPrice, start);
      }
      profit += hour.of(first, /* stops= */ false);
    }
    offer(stops, unit.hours(), profit, start);
  }

  private void restFrom(Switch stop, List<Switch> starts) {
    if (stop.profit() == IMPOSSIBLE) {
      return;
    }
    for (int t = Math.max(0, stop.t()); t < unit.hours(); t++) {
      int hoursOff = t - stop.t();
      if (hoursOff >= Math.max(1, limits.minDownH())) {
        offer(starts, t, stop.profit() - Switchings.start(unit.switching(), hoursOff), stop);
      }
      if (limits.hours().get(t).mustRun()) {
        return;
      }
    }
    offer(starts, unit.hours(), stop.profit(), stop);
  }

  private static void offer(List<Switch> best, int t, double profit, Switch previous) {
    if (profit > best.get(t).profit()) {
      best.set(t, new Switch(t, profit, previous));
    }
  }

  private List<Boolean> commitment(Switch end, boolean endsOn) {
    List<Boolean> on = new ArrayList<>(Collections.nCopies(unit.hours(), false));
    boolean running = endsOn;
    for (Switch to = end; to.previous() != null; to = to.previous()) {
      for (int t = Math.max(0, to.previous().t()); t < to.t(); t++) {
        on.set(t, running);
      }
      running = !running;
    }
    return on;
  }
}
