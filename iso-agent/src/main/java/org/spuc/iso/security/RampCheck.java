package org.spuc.iso.security;

import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.spuc.model.BidCurve;
import org.spuc.model.Cut;
import org.spuc.model.LoadBid;
import org.spuc.model.Numbers;
import org.spuc.model.Offer;
import org.spuc.network.PowerSystem;
import org.spuc.optimisation.dispatch.BlockSolver;
import org.spuc.optimisation.dispatch.EconomicDispatch;
import org.spuc.optimisation.dispatch.GridRows;
import org.spuc.optimisation.dispatch.OtherSupply;
import org.spuc.optimisation.dispatch.PricedDispatch;
import org.spuc.optimisation.grid.Adjustable;
import org.spuc.optimisation.grid.HourGrid;
import org.spuc.optimisation.grid.LoadRelief;
import org.spuc.optimisation.grid.MonitoredLines;
import org.spuc.optimisation.grid.Supply;
import org.spuc.optimisation.solver.Expression;
import org.spuc.optimisation.solver.Program;
import org.spuc.optimisation.solver.Slack;
import org.spuc.optimisation.solver.Solution;
import org.spuc.optimisation.solver.SolverException;

/**
 * The check across hours: whether one secure dispatch of a run of hours also respects the ramps.
 */
public final class RampCheck {
  /** Several hours' rounding adds up. */
  public static final double TOLERANCE_MW = 5 * Numbers.TOLERANCE_MW;

  /** Any price would do that is far above the small charge on moving a phase shifter. */
  private static final double VIOLATION_PER_MW = 100;

  private final PowerSystem system;
  private final Bids bids;
  private final MonitoredLines monitored;

  public RampCheck(PowerSystem system, Bids bids, MonitoredLines monitored) {
    this.system = system;
    this.bids = bids;
    this.monitored = monitored;
  }

  /**
   * The violation of the whole horizon; empty if it passes. The hours are dispatched alone and
   * joined where ramps bind. One LP takes over if that fails and the cut's terms are wanted, or the
   * taps can move.
   */
  Optional<BendersCut> checkHorizon(boolean wantsTerms, BlockSolver solver) {
    GridRows grid = GridRows.of(system, monitored);
    BidCurve free = BidCurve.flat(0);
    PricedDispatch dispatch =
        EconomicDispatch.solve(
            grid,
            bids.resources(system, (unit, t) -> free),
            new OtherSupply(grid).addLoadBids(LoadBid.Kind.DEC, bid -> 0),
            VIOLATION_PER_MW,
            solver);
    if (dispatch.violationMw() <= TOLERANCE_MW) {
      return Optional.empty();
    }
    if (wantsTerms || system.tapBranches().length > 0) {
      return check(0, system.hours());
    }
    dispatch.teach(monitored);
    IntSummaryStatistics hours =
        IntStream.rangeClosed(1, system.hours())
            .filter(
                hour ->
                    dispatch.prices().get(hour - 1).stream()
                        .anyMatch(
                            price -> Math.abs(price) > VIOLATION_PER_MW * Numbers.TOLERANCE_MW))
            .summaryStatistics();
    Cut.Origin origin =
        new Cut.Origin(
            Cut.Cause.RAMP,
            Math.min(hours.getMin(), system.hours()),
            Math.max(hours.getMax(), 1),
            null,
            null);
    return Optional.of(new BendersCut(origin, List.of(), Numbers.round(dispatch.violationMw())));
  }

  /** The cut of the hours from index {@code first} to before {@code end}; empty if they pass. */
  public Optional<BendersCut> check(int first, int end) {
    try (Program program = new Program()) {
      Slack slack = new Slack(program);
      List<List<Expression>> outputs = new ArrayList<>();
      List<HourGrid> hours = new ArrayList<>();
      for (int t = first; t < end; t++) {
        Supply supply = new Supply();
        outputs.add(addOutputs(program, supply, t));
        LoadRelief.ofDecBids(program, system, t, supply, null);
        hours.add(monitored.addGrid(program, t, supply, slack));
      }
      List<RampRows> ramps =
          IntStream.range(0, bids.size())
              .mapToObj(
                  i ->
                      new RampRows(
                          program, bids.get(i), t -> outputs.get(t - first).get(i), first, end, 0))
              .toList();
      program.minimise(slack.total());
      Solution solution =
          program
              .solveLp(HourGrid.together(hours))
              .orElseThrow(() -> new SolverException("the elastic ramp check was infeasible"));
      for (int t = first; t < end; t++) {
        monitored.learn(t, hours.get(t - first), solution);
      }
      return solution.objective() > TOLERANCE_MW
          ? Optional.of(cut(solution, hours, ramps, first))
          : Optional.empty();
    }
  }

  private List<Expression> addOutputs(Program program, Supply supply, int t) {
    List<Expression> outputs = new ArrayList<>();
    for (int i = 0; i < bids.size(); i++) {
      Offer offer = bids.get(i).at(t);
      outputs.add(
          Adjustable.within(program, offer.plan().preferredMw(), offer.lowMw(), offer.highMw())
              .value());
      supply.add(system.topology().bus(bids.get(i).bus()), outputs.get(i));
    }
    return outputs;
  }

  private BendersCut cut(Solution solution, List<HourGrid> hours, List<RampRows> ramps, int first) {
    List<double[]> prices = hours.stream().map(hour -> hour.busPrices(solution)).toList();
    List<Cut.Term> terms = new ArrayList<>();
    for (int i = 0; i < bids.size(); i++) {
      int bus = system.topology().bus(bids.get(i).bus());
      double[] perMw = prices.stream().mapToDouble(hour -> -hour[bus]).toArray();
      double[] perOn = new double[perMw.length];
      for (RampRows.Limit limit : ramps.get(i).limits()) {
        double dual = solution.dual(limit.row());
        int at = limit.t() - first;
        perMw[at] -= dual * limit.sign();
        perOn[at] += dual * limit.now();
        if (limit.t() > 0) {
          perMw[at - 1] += dual * limit.sign();
          perOn[at - 1] += dual * limit.before();
        }
      }
      for (int at = 0; at < perMw.length; at++) {
        BendersCut.addRangeTerm(terms, bids.get(i), first + at + 1, perMw[at]);
        BendersCut.addTerm(terms, bids.get(i), first + at + 1, Cut.Quantity.ON, perOn[at]);
      }
    }
    int firstHour = terms.stream().mapToInt(Cut.Term::hour).min().orElse(first + 1);
    int lastHour = terms.stream().mapToInt(Cut.Term::hour).max().orElse(first + hours.size());
    return new BendersCut(
        new Cut.Origin(Cut.Cause.RAMP, firstHour, lastHour, null, null),
        terms,
        Numbers.round(solution.objective()));
  }
}
