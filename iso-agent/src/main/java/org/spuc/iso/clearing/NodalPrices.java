package org.spuc.iso.clearing;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.spuc.iso.security.RampRows;
import org.spuc.model.LoadBid;
import org.spuc.model.Numbers;
import org.spuc.model.Offer;
import org.spuc.model.Series;
import org.spuc.model.UnitBid;
import org.spuc.network.PowerSystem;
import org.spuc.network.Topology;
import org.spuc.optimisation.grid.Adjustable;
import org.spuc.optimisation.grid.Controls;
import org.spuc.optimisation.grid.HourGrid;
import org.spuc.optimisation.grid.Scope;
import org.spuc.optimisation.grid.Supply;
import org.spuc.optimisation.solver.Expression;
import org.spuc.optimisation.solver.LazyRows;
import org.spuc.optimisation.solver.Program;
import org.spuc.optimisation.solver.Slack;
import org.spuc.optimisation.solver.Solution;
import org.spuc.optimisation.solver.SolverException;
import org.spuc.optimisation.solver.Sum;
import org.spuc.protocol.message.Outcome;

/**
 * The cost of one more MW of load at each bus, from a separate LP: least cost at the bid prices,
 * with the commitment and the taps fixed. A bus's congestion part is its price less the
 * load-weighted mean of its island.
 */
final class NodalPrices {
  /**
   * Every range and limit is widened by this. Bids that just reach the load would otherwise leave
   * the price anywhere between the dearest bid and the value of lost load.
   */
  private static final double MARGIN_MW = 2e-3;

  private final Program program;
  private final Market market;
  private final PowerSystem system;
  private final Sum cost = new Sum();
  private final Slack violations;

  private NodalPrices(Program program, Market market) {
    this.program = program;
    this.market = market;
    system = market.system();
    violations = new Slack(program);
  }

  static List<Outcome.BusPrices> of(Market market, List<HourSchedule> dispatch) {
    try (Program program = new Program()) {
      return new NodalPrices(program, market).solve(dispatch);
    }
  }

  private List<Outcome.BusPrices> solve(List<HourSchedule> dispatch) {
    List<List<Expression>> outputs = new ArrayList<>();
    List<HourGrid> hours = new ArrayList<>();
    for (int t = 0; t < system.hours(); t++) {
      Supply supply = new Supply();
      outputs.add(addUnits(t, supply));
      addLoads(t, dispatch.get(t), supply);
      Controls controls = Controls.withTapsHeld(program, system, dispatch.get(t).settings());
      hours.add(
          new HourGrid(
              program,
              system,
              t,
              Scope.all(system).withMargin(MARGIN_MW),
              supply,
              controls,
              violations));
      hours.get(t).watch(market.monitored().lines(t));
    }
    for (int i = 0; i < market.bids().size(); i++) {
      int unit = i;
      new RampRows(
          program,
          market.bids().get(i),
          t -> outputs.get(t).get(unit),
          0,
          system.hours(),
          MARGIN_MW);
    }
    LazyRows grid = HourGrid.together(hours);
    program.minimise(cost.build());
    violations.setOpen(false);
    Solution solution =
        program
            .solveLp(grid)
            .or(
                () -> {
                  // Only an insecure market gets here. A violation then costs more than shedding
                  // does.
                  violations.setOpen(true);
                  program.minimise(
                      cost.add(2 * market.rules().valueOfLostLoad(), violations.total()).build());
                  return program.solveLp(grid);
                })
            .orElseThrow(() -> new SolverException("the elastic pricing problem was infeasible"));
    return byBus(hours.stream().map(hour -> hour.busPrices(solution)).toList());
  }

  private List<Expression> addUnits(int t, Supply supply) {
    List<Expression> outputs = new ArrayList<>();
    for (int i = 0; i < market.bids().size(); i++) {
      Offer offer = market.bids().get(i).at(t);
      double margin = offer.on() ? MARGIN_MW : 0;
      Adjustable mw =
          Adjustable.within(
              program, offer.plan().preferredMw(), offer.lowMw() - margin, offer.highMw() + margin);
      cost.add(offer.incPrice(), mw.up()).add(-offer.decPrice(), mw.down());
      Expression recalled = program.upTo(offer.on() ? recallableMw(market.bids().get(i), t) : 0);
      cost.add(offer.incPrice() + offer.ask().reservePrice(), recalled);
      outputs.add(mw.value().plus(recalled));
      supply.add(system.topology().bus(market.bids().get(i).bus()), outputs.get(i));
    }
    return outputs;
  }

  /**
   * A GENCO releases just the reserve that it is asked for, so the next MW would come from more of
   * it, at its ask. Without that, prices would spike wherever a range ends at the need.
   */
  private static double recallableMw(UnitBid bid, int t) {
    Offer offer = bid.at(t);
    return Math.min(
        offer.plan().reserveMw(),
        bid.limits().highMw(t, offer.plan().preferredMw(), 0) - offer.highMw());
  }

  /** Load that was shed may set the price; load that was not is firm. */
  private void addLoads(int t, HourSchedule dispatched, Supply supply) {
    List<LoadBid> bids = system.loadBids(t);
    for (int i = 0; i < bids.size(); i++) {
      LoadBid bid = bids.get(i);
      addRelief(
          supply,
          system.topology().bus(bid.bus()),
          bid.kind() == LoadBid.Kind.DEC ? bid.mw() : dispatched.loadBidMw().get(i),
          bid.price());
    }
    dispatched
        .mandatoryMw()
        .forEach((bus, mw) -> addRelief(supply, bus, mw, market.rules().valueOfLostLoad()));
  }

  private void addRelief(Supply supply, int bus, double mw, double price) {
    if (mw > Numbers.TOLERANCE_MW) {
      Expression relief = program.variable(0, mw + MARGIN_MW);
      cost.add(price, relief);
      supply.add(bus, relief);
    }
  }

  private List<Outcome.BusPrices> byBus(List<double[]> prices) {
    Topology topology = system.topology();
    double[][] means = new double[system.hours()][topology.islandCount()];
    for (int t = 0; t < system.hours(); t++) {
      double[] shares = system.loadShares(t);
      for (int bus = 0; bus < shares.length; bus++) {
        means[t][topology.island(bus)] += shares[bus] * prices.get(t)[bus];
      }
    }
    return IntStream.range(0, topology.busCount())
        .mapToObj(
            bus ->
                new Outcome.BusPrices(
                    Series.generate(system.hours(), t -> Numbers.round(prices.get(t)[bus])),
                    Series.generate(
                        system.hours(),
                        t -> Numbers.round(prices.get(t)[bus] - means[t][topology.island(bus)]))))
        .toList();
  }
}
