package org.spuc.iso.relief;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.spuc.iso.security.Balancing;
import org.spuc.iso.security.Bids;
import org.spuc.model.Ask;
import org.spuc.model.Offer;
import org.spuc.model.OperatingLimits;
import org.spuc.model.Series;
import org.spuc.model.UnitBid;
import org.spuc.network.PowerSystem;
import org.spuc.optimisation.grid.Adjustable;
import org.spuc.optimisation.grid.HourGrid;
import org.spuc.optimisation.grid.LoadRelief;
import org.spuc.optimisation.grid.MonitoredLines;
import org.spuc.optimisation.grid.Penalties;
import org.spuc.optimisation.grid.Supply;
import org.spuc.optimisation.solver.Expression;
import org.spuc.optimisation.solver.Program;
import org.spuc.optimisation.solver.Slack;
import org.spuc.optimisation.solver.Solution;
import org.spuc.optimisation.solver.SolverException;
import org.spuc.optimisation.solver.Sum;

/**
 * A secure dispatch of one hour that ignores what links the hours, with units that may be partly
 * committed. It is one small LP however many units there are, and tells each roughly what is needed
 * of it.
 */
final class RoughDispatch {
  /** Dollars for each MW moved within a range, so that what need not move does not. */
  private static final double MOVE_PER_MW = 1e-3;

  private RoughDispatch() {}

  /** The output of each unit in the hour with index {@code t}. */
  static Series of(PowerSystem system, Bids bids, MonitoredLines monitored, int t) {
    List<Integer> buses =
        IntStream.range(0, bids.size())
            .mapToObj(i -> system.topology().bus(bids.get(i).bus()))
            .toList();
    Function<ToDoubleFunction<Offer>, Series> column =
        value -> Series.generate(bids.size(), i -> value.applyAsDouble(bids.get(i).at(t)));
    Series start =
        Balancing.of(
                system,
                t,
                buses,
                column.apply(offer -> offer.plan().preferredMw()),
                column.apply(Offer::lowMw),
                column.apply(Offer::highMw))
            .outputMw();
    try (Program program = new Program()) {
      Sum cost = new Sum();
      Supply supply = new Supply();
      List<Expression> outputs = new ArrayList<>();
      for (int i = 0; i < bids.size(); i++) {
        outputs.add(
            output(
                program, cost, bids.get(i), t, start.get(i), MOVE_PER_MW * (1 + bids.lot(i, t))));
        supply.add(buses.get(i), outputs.get(i));
      }
      LoadRelief.ofDecBids(program, system, t, supply, null);
      Slack violations = new Slack(program);
      HourGrid grid = monitored.addGrid(program, t, supply, violations);
      program.minimise(cost.add(Penalties.OFFERED_SHEDDING_PER_MW, violations.total()).build());
      Solution solution =
          program
              .solveLp(grid)
              .orElseThrow(() -> new SolverException("the elastic rough dispatch was infeasible"));
      monitored.learn(t, grid, solution);
      return Series.generate(bids.size(), i -> solution.value(outputs.get(i)));
    }
  }

  /**
   * Beyond its range a unit releases reserve, starts or stops, each at its ask spread over the MW.
   */
  private static Expression output(
      Program program, Sum cost, UnitBid bid, int t, double startMw, double movePerMw) {
    Offer offer = bid.at(t);
    Ask ask = offer.ask();
    OperatingLimits limits = bid.limits();
    double max = limits.at(t).maxMw();
    Adjustable within = Adjustable.within(program, startMw, offer.lowMw(), offer.highMw());
    Expression above = program.upTo(limits.forcedOff(t) ? 0 : max - offer.highMw());
    Expression below =
        program.upTo(offer.lowMw() - (limits.forcedOn(t) ? limits.at(t).minMw() : 0));
    cost.add(movePerMw, within.movement().plus(2, above).plus(2, below));
    if (!above.isConstant()) {
      double start =
          bid.switching().startAfter(limits.minDownH())
              / Math.min(limits.minUpH(), bid.hours().size());
      cost.add(
          offer.on()
              ? Math.max(ask.reservePrice(), ask.raisePrice())
              : Math.max(0, start - ask.runValue()) / max,
          above);
    }
    if (!below.isConstant()) {
      cost.add(Math.max(ask.lowerPrice(), ask.runValue() / offer.lowMw()), below);
    }
    return within.value().plus(above).minus(below);
  }
}
