package org.spuc.optimisation.grid;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.spuc.model.LoadBid;
import org.spuc.network.PowerSystem;
import org.spuc.optimisation.solver.Expression;
import org.spuc.optimisation.solver.Program;
import org.spuc.optimisation.solver.Slack;

/** The load of one hour that may give way: on a dec bid, on an offer to be shed, or by order. */
public final class LoadRelief {
  /** The two kinds of shedding over the horizon. Offered shedding comes before mandatory. */
  public record Shed(Slack offered, Slack mandatory) {
    public Shed(Program program) {
      this(new Slack(program), new Slack(program));
    }
  }

  private final List<Expression> bidMw = new ArrayList<>();
  private final NavigableMap<Integer, Expression> mandatoryMw = new TreeMap<>();

  /**
   * Adds the hour's relief to its supply.
   *
   * @param decBid makes the relief of a dec bid, given its position among the hour's load bids
   * @param shed null where nothing may be shed
   */
  public LoadRelief(
      PowerSystem system,
      int t,
      Supply supply,
      IntFunction<Expression> decBid,
      @Nullable Shed shed) {
    double[] firmMw = system.firmLoadMw(t);
    for (LoadBid bid : system.loadBids(t)) {
      int bus = system.topology().bus(bid.bus());

      Expression relief =
          bid.kind() == LoadBid.Kind.DEC
              ? decBid.apply(bidMw.size())
              : shed == null ? Expression.ZERO : shed.offered().add(1, bid.mw());
      bidMw.add(relief);
      supply.add(bus, relief);
    }
    for (int bus = 0; shed != null && bus < firmMw.length; bus++) {
      if (firmMw[bus] > 0) {
        Expression relief = shed.mandatory().add(1, firmMw[bus]);
        mandatoryMw.put(bus, relief);
        supply.add(bus, relief);
      }
    }
  }

  /** Adds the hour's relief, with each dec bid free to be used up to its size. */
  public static LoadRelief ofDecBids(
      Program program, PowerSystem system, int t, Supply supply, @Nullable Shed shed) {
    return new LoadRelief(
        system, t, supply, bid -> program.upTo(system.loadBids(t).get(bid).mw()), shed);
  }

  /** The relief from each of the hour's load bids. */
  public List<Expression> bidMw() {
    return bidMw;
  }

  /** The load shed by order, by bus. */
  public NavigableMap<Integer, Expression> mandatoryMw() {
    return mandatoryMw;
  }
}
