package org.spuc.iso.security;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.spuc.model.LoadBid;
import org.spuc.model.Numbers;
import org.spuc.model.Series;
import org.spuc.model.StoreBid;
import org.spuc.model.StoreLimits;
import org.spuc.network.PowerSystem;
import org.spuc.optimisation.grid.Scope;
import org.spuc.protocol.message.Task;

/**
 * What each bus can supply in one hour, which is all that a subproblem needs to know of the bids.
 */
public final class BusRanges {
  private record Range(double lowMw, double highMw, double preferredMw) {}

  private final int t;
  private final NavigableMap<Integer, Range> ranges = new TreeMap<>();

  /** Starts with the loads' dec bids. */
  public BusRanges(PowerSystem system, int t) {
    this.t = t;
    system.loadBids(t).stream()
        .filter(bid -> bid.kind() == LoadBid.Kind.DEC)
        .forEach(bid -> add(system.topology().bus(bid.bus()), 0, bid.mw(), 0));
  }

  /** Adds a unit. One that is off counts too, because a cut needs the dual of its bus. */
  public void add(int bus, double lowMw, double highMw, double preferredMw) {
    ranges.merge(
        bus,
        new Range(lowMw, highMw, preferredMw),
        (old, more) ->
            new Range(
                old.lowMw() + more.lowMw(),
                old.highMw() + more.highMw(),
                old.preferredMw() + more.preferredMw()));
  }

  /** Adds a store, with all that it could do in this hour after some schedule of the others. */
  public void add(int bus, StoreBid store) {
    StoreLimits limits = store.limits();
    int hours = store.hours();
    double highMw =
        Math.min(
            limits.dischargeMw(),
            limits.outputMw(limits.leastMwh(t + 1, hours) - limits.mostMwh(t)));
    double lowMw =
        Math.min(
            highMw,
            Math.max(
                -limits.chargeMw(),
                limits.outputMw(limits.mostMwh(t + 1) - limits.leastMwh(t, hours))));
    add(bus, lowMw, highMw, Numbers.clamp(store.preferredMw().get(t), lowMw, highMw));
  }

  /** A task for the states of a scope. */
  public Task task(int id, String gridDigest, Scope states, Task.Mode mode, boolean wantsDuals) {
    return new Task(
        id,
        gridDigest,
        t + 1,
        states.firstState(),
        states.endState() - states.firstState(),
        mode,
        wantsDuals,
        List.copyOf(ranges.keySet()),
        column(Range::lowMw),
        column(Range::highMw),
        column(Range::preferredMw));
  }

  private Series column(ToDoubleFunction<Range> value) {
    return Series.of(ranges.values().stream().mapToDouble(value).map(Numbers::round).toArray());
  }
}
