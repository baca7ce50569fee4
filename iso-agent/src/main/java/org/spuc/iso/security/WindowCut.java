package org.spuc.iso.security;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.spuc.model.Cut;
import org.spuc.model.Numbers;
import org.spuc.model.Offer;
import org.spuc.network.PowerSystem;
import org.spuc.network.Product;
import org.spuc.optimisation.grid.Adjustable;
import org.spuc.optimisation.grid.HourGrid;
import org.spuc.optimisation.grid.LoadRelief;
import org.spuc.optimisation.grid.ReserveRows;
import org.spuc.optimisation.grid.Solved;
import org.spuc.optimisation.grid.Supply;
import org.spuc.optimisation.grid.WarmStart;
import org.spuc.optimisation.rules.StoreRules;
import org.spuc.optimisation.solver.Expression;
import org.spuc.optimisation.solver.Program;
import org.spuc.optimisation.solver.Slack;
import org.spuc.optimisation.solver.Solution;

/** The least violation of some consecutive hours as one LP, and the Benders cut from its duals. */
final class WindowCut {
  private final PowerSystem system;
  private final Bids bids;
  private final WarmStart warmStart;

  WindowCut(PowerSystem system, Bids bids, WarmStart warmStart) {
    this.system = system;
    this.bids = bids;
    this.warmStart = warmStart;
  }

  /** The cut of the hours from index {@code first} to before {@code end}; empty if they pass. */
  Solved<Optional<BendersCut>> of(int first, int end) {
    try (Program program = new Program()) {
      Slack slack = new Slack(program);
      List<List<Expression>> outputs = new ArrayList<>();
      List<HourGrid> hours = new ArrayList<>();
      List<ReserveRows> reserves = new ArrayList<>();
      List<StoreRules> stores =
          bids.stores().stream()
              .map(store -> new StoreRules(program, store.limits(), system.hours(), first, end))
              .toList();
      for (int t = first; t < end; t++) {
        Supply supply = new Supply();
        outputs.add(addOutputs(program, supply, t));
        for (int i = 0; i < stores.size(); i++) {
          supply.add(system.topology().bus(bids.stores().get(i).bus()), stores.get(i).output(t));
        }
        reserves.add(addReserve(program, outputs.get(t - first), t, slack));
        LoadRelief.ofDecBids(program, system, t, supply, null);
        hours.add(warmStart.addGrid(program, system, t, supply, slack));
      }
      List<RampRows> ramps =
          IntStream.range(0, bids.size())
              .mapToObj(
                  i ->
                      new RampRows(
                          program, bids.get(i), t -> outputs.get(t - first).get(i), first, end, 0))
              .toList();
      UseLimitRows uses =
          new UseLimitRows(
              program, bids, (unit, t) -> outputs.get(t - first).get(unit), first, end);
      program.minimise(slack.total());
      Solution solution = program.solveFeasibleLp(HourGrid.together(hours));
      Optional<BendersCut> cut =
          solution.objective() > RampCheck.TOLERANCE_MW
              ? Optional.of(cut(solution, hours, reserves, ramps, uses, first))
              : Optional.empty();
      return new Solved<>(cut, warmStart.after(solution, first, hours));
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

  private ReserveRows addReserve(Program program, List<Expression> outputs, int t, Slack slack) {
    ReserveRows rows = new ReserveRows(program, system, t);
    for (int i = 0; i < bids.size(); i++) {
      rows.add(system.topology().bus(bids.get(i).bus()), bids.get(i).reserveAt(t), outputs.get(i));
    }
    rows.require(slack);
    return rows;
  }

  private BendersCut cut(
      Solution solution,
      List<HourGrid> hours,
      List<ReserveRows> reserves,
      List<RampRows> ramps,
      UseLimitRows uses,
      int first) {
    List<double[]> prices = hours.stream().map(hour -> hour.busPrices(solution)).toList();
    List<Cut.Term> terms = new ArrayList<>();
    boolean lacksReserve = false;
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
        perMw[at] += uses.perMwh(solution, i, first + at);
        double either = reserves.get(at).worth(solution, Product.RESERVE, bus);
        double spinning = either + reserves.get(at).worth(solution, Product.SPINNING, bus);
        if (spinning > 0) {
          lacksReserve = true;
          ReserveTerms own = ReserveTerms.of(bids.get(i), first + at, -perMw[at], spinning, either);
          perMw[at] += own.headroom();
          perOn[at] -= own.running();
        }
        BendersCut.addRangeTerm(terms, bids.get(i), first + at + 1, perMw[at]);
        BendersCut.addTerm(terms, bids.get(i), first + at + 1, Cut.Quantity.ON, perOn[at]);
      }
    }
    int firstHour = terms.stream().mapToInt(Cut.Term::hour).min().orElse(first + 1);
    int lastHour = terms.stream().mapToInt(Cut.Term::hour).max().orElse(first + hours.size());
    return new BendersCut(
        new Cut.Origin(
            lacksReserve ? Cut.Cause.RESERVE : Cut.Cause.RAMP, firstHour, lastHour, null, null),
        terms,
        Numbers.round(solution.objective()));
  }
}
