package org.spuc.iso.clearing;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spuc.iso.security.Bids;
import org.spuc.iso.security.RampCheck;
import org.spuc.iso.security.RampRows;
import org.spuc.iso.security.UseLimitRows;
import org.spuc.model.BidCurve;
import org.spuc.model.LoadBid;
import org.spuc.model.MarketRules;
import org.spuc.model.Numbers;
import org.spuc.model.Offer;
import org.spuc.model.Series;
import org.spuc.network.Flows;
import org.spuc.network.PowerSystem;
import org.spuc.optimisation.dispatch.HourDispatch;
import org.spuc.optimisation.grid.Adjustable;
import org.spuc.optimisation.grid.Controls;
import org.spuc.optimisation.grid.HourGrid;
import org.spuc.optimisation.grid.LoadRelief;
import org.spuc.optimisation.grid.ReserveRows;
import org.spuc.optimisation.grid.Supply;
import org.spuc.optimisation.resources.Band;
import org.spuc.optimisation.rules.OutputCost;
import org.spuc.optimisation.solver.Expression;
import org.spuc.optimisation.solver.LazyRows;
import org.spuc.optimisation.solver.Priorities;
import org.spuc.optimisation.solver.Program;
import org.spuc.optimisation.solver.Slack;
import org.spuc.optimisation.solver.Solution;
import org.spuc.optimisation.solver.Sum;

/**
 * One step of congestion management, as an LP over some hours with the commitment fixed. It moves
 * as few MW as it can, then at least cost, then the controls as little as it can; so what is
 * balanced and secure is left untouched.
 */
final class Adjustment {
  /**
   * Dollars per MWh at most, added at random so that equal prices do not always favour one unit.
   */
  private static final double TIE_BREAK = 1e-4;

  /** Dollars by which the level pieces of a sloped curve may overstate a usual unit-hour. */
  private static final double CURVE_ERROR = 0.25;

  /**
   * A step's schedule.
   *
   * @param violationMw what it could not mend
   * @param totalsMovedMw how far the GENCOs' totals are from their preferred ones, where they are
   *     kept
   */
  record Result(List<HourDispatch> hours, double violationMw, double totalsMovedMw) {
    boolean clear() {
      return violationMw <= 2 * RampCheck.TOLERANCE_MW;
    }
  }

  private record Hour(
      List<Expression> unitMw, LoadRelief relief, HourGrid grid, List<ReserveRows.Held> reserves) {}

  private final Program program;
  private final Market market;
  private final Step step;
  private final double curveError;
  private final Slack violations;
  private final LoadRelief.@Nullable Shed shed;

  /** Reserve may fall short only in a step that may shed load; in any other that is a violation. */
  private final Slack shortage;

  private final StoreMoves stores;
  private final List<Hour> hours = new ArrayList<>();
  private final Sum moved = new Sum();
  private final Sum cost = new Sum();
  private final Sum controlsMoved = new Sum();
  private final Sum totalsMoved = new Sum();

  private Adjustment(
      Program program, Market market, Step step, int first, List<HourDispatch> from) {
    this.program = program;
    this.market = market;
    this.step = step;
    curveError = CURVE_ERROR * market.bids().dollarScale();
    violations = new Slack(program);
    shed = step.may(Step.Option.SHED_LOAD) ? new LoadRelief.Shed(program) : null;
    shortage = shed != null && market.system().products() > 1 ? new Slack(program) : violations;
    stores = new StoreMoves(program, market, step, first, from);
  }

  /** Adjusts a schedule whose first hour has index {@code first}. Ramps bind among its hours. */
  static Result of(Market market, Step step, int first, List<HourDispatch> from) {
    try (Program program = new Program()) {
      Adjustment adjustment = new Adjustment(program, market, step, first, from);
      for (int i = 0; i < from.size(); i++) {
        adjustment.addHour(first + i, from.get(i));
      }
      for (int i = 0; i < market.bids().size(); i++) {
        int unit = i;
        new RampRows(
            program,
            market.bids().get(i),
            t -> adjustment.hours.get(t - first).unitMw().get(unit),
            first,
            first + from.size(),
            0);
      }
      new UseLimitRows(
          program,
          market.bids(),
          (unit, t) -> adjustment.hours.get(t - first).unitMw().get(unit),
          first,
          first + from.size());
      return adjustment.solve(first, from);
    }
  }

  private void addHour(int t, HourDispatch from) {
    PowerSystem system = market.system();
    Supply supply = new Supply();
    List<Expression> unitMw =
        IntStream.range(0, market.bids().size())
            .mapToObj(i -> addUnit(i, t, from.unitMw().get(i), supply))
            .toList();
    if (market.rules().gencoTotals() == MarketRules.GencoTotals.KEPT) {
      addTotals(t, unitMw);
    }
    stores.addTo(program, t, supply, cost, moved);
    List<LoadBid> loadBids = system.loadBids(t);
    LoadRelief relief =
        new LoadRelief(
            system, t, supply, i -> addDecBid(loadBids.get(i), from.loadBidMw().get(i)), shed);
    for (int i = 0; i < loadBids.size(); i++) {
      cost.add(OutputCost.of(program, loadBids.get(i), relief.bidMw().get(i), curveError));
    }
    Controls controls =
        step.may(Step.Option.HOLD_TAPS)
            ? Controls.withTapsHeld(program, system, from.settings())
            : Controls.free(program, system, from.settings());
    controlsMoved.add(controls.movement());
    HourGrid grid = new HourGrid(program, system, t, step.scope(), supply, controls, violations);
    if (step.may(Step.Option.HOLD_TIE_FLOWS)) {
      Flows flows = from.flows(system, market.bids().buses(system), t);
      IntStream.range(0, system.topology().branchCount())
          .filter(system.topology()::isTie)
          .forEach(tie -> grid.hold(tie, flows.mw(tie, 0)));
    }
    grid.watch(market.warmStart().lines(t));
    hours.add(
        new Hour(unitMw, relief, grid, system.products() > 1 ? addReserves(t, unitMw) : List.of()));
  }

  /** A trace on every ask keeps the awards to what is required. */
  private List<ReserveRows.Held> addReserves(int t, List<Expression> unitMw) {
    Bids bids = market.bids();
    ReserveRows rows = new ReserveRows(program, market.system(), t);
    List<ReserveRows.Held> held =
        IntStream.range(0, bids.size())
            .mapToObj(
                i ->
                    rows.add(
                        market.system().topology().bus(bids.get(i).bus()),
                        bids.get(i).reserveAt(t).plusPrice(TIE_BREAK * (1 + bids.tieBreaker(i, t))),
                        unitMw.get(i)))
            .toList();
    cost.add(rows.require(shortage));
    return held;
  }

  private Expression addUnit(int unit, int t, double fromMw, Supply supply) {
    Offer offer = market.bids().get(unit).at(t);
    int bus = market.system().topology().bus(market.bids().get(unit).bus());
    Adjustable mw = Adjustable.fixed(fromMw);
    if (step.buses().test(bus)) {
      BidCurve curve = market.bids().get(unit).curve(t);
      double tieBreakPerMw = TIE_BREAK * market.bids().tieBreaker(unit, t);
      mw =
          new Adjustable(
              fromMw,
              addMove(Band.of(curve, fromMw, offer.highMw()), 1, tieBreakPerMw),
              addMove(Band.of(curve, offer.lowMw(), fromMw), -1, tieBreakPerMw));
    }
    moved.add(mw.movement());
    supply.add(bus, mw.value());
    return mw.value();
  }

  /**
   * Adds a move through a band, upwards for a direction of 1 and downwards for -1, with its cost.
   */
  private Expression addMove(Band band, int direction, double tieBreakPerMw) {
    Band pieces = band.straightened(curveError);
    Sum mw = new Sum();
    for (int i = 0; i < pieces.size(); i++) {
      Expression piece = program.upTo(pieces.widthMw(i));
      mw.add(piece);
      cost.add(direction * pieces.price(i) + tieBreakPerMw, piece);
    }
    return mw.build();
  }

  private Expression addDecBid(LoadBid bid, double fromMw) {
    boolean movable = step.buses().test(market.system().topology().bus(bid.bus()));
    Adjustable mw =
        movable ? Adjustable.within(program, fromMw, 0, bid.mw()) : Adjustable.fixed(fromMw);
    moved.add(mw.movement());
    return mw.value();
  }

  private void addTotals(int t, List<Expression> unitMw) {
    NavigableMap<String, Sum> changes = new TreeMap<>();
    for (int i = 0; i < unitMw.size(); i++) {
      changes
          .computeIfAbsent(market.bids().owner(i), genco -> new Sum())
          .add(unitMw.get(i))
          .add(-market.bids().get(i).at(t).plan().preferredMw());
    }
    for (int i = 0; i < market.bids().stores().size(); i++) {
      changes
          .computeIfAbsent(market.bids().storeOwner(i), genco -> new Sum())
          .add(stores.output(i, t))
          .add(-market.bids().stores().get(i).preferredMw().get(t));
    }
    changes.values().forEach(change -> totalsMoved.add(program.absolute(change.build())));
  }

  private Result solve(int first, List<HourDispatch> from) {
    List<Expression> objectives = new ArrayList<>();
    if (market.rules().gencoTotals() == MarketRules.GencoTotals.KEPT) {
      objectives.add(totalsMoved.build());
    }
    objectives.addAll(
        market.costFirst()
            ? List.of(cost.build(), moved.build())
            : List.of(moved.build(), cost.build()));
    objectives.add(controlsMoved.build());
    List<HourGrid> grids = hours.stream().map(Hour::grid).toList();
    List<Slack> elastic =
        shed == null
            ? List.of(violations)
            : Stream.of(violations, shed.mandatory(), shed.offered(), shortage).distinct().toList();
    return new Priorities(
            program,
            () -> {
              grids.forEach(HourGrid::releaseTaps);
              LazyRows limits = HourGrid.together(grids);
              return program.solveLp(
                  solution -> limits.addViolated(solution) || stores.forbidWaste(solution));
            })
        .minimise(Stream.concat(elastic.stream(), stores.gaveWay().stream()).toList(), objectives)
        .map(
            solution ->
                new Result(
                    IntStream.range(0, hours.size())
                        .mapToObj(i -> read(solution, first + i, hours.get(i)))
                        .toList(),
                    solution.value(violations.total()),
                    solution.value(totalsMoved.build())))
        .orElse(new Result(from, Numbers.NO_LIMIT, 0));
  }

  private HourDispatch read(Solution solution, int t, Hour hour) {
    Series unitMw =
        Series.generate(
            hour.unitMw().size(),
            i -> {
              Offer offer = market.bids().get(i).at(t);
              return Numbers.clamp(
                  solution.value(hour.unitMw().get(i)), offer.lowMw(), offer.highMw());
            });
    NavigableMap<Integer, Double> mandatory = new TreeMap<>();
    hour.relief().mandatoryMw().forEach((bus, mw) -> mandatory.put(bus, solution.value(mw)));
    return new HourDispatch(
        unitMw,
        Series.of(hour.relief().bidMw().stream().mapToDouble(solution::value).toArray()),
        mandatory,
        hour.grid().controls().read(solution),
        Series.of(hour.grid().shortfallsMw(solution)),
        stores.read(solution, t),
        new HourDispatch.Reserves(
            Series.generate(
                hour.reserves().size(), i -> solution.value(hour.reserves().get(i).spinningMw())),
            Series.generate(
                hour.reserves().size(),
                i -> solution.value(hour.reserves().get(i).nonSpinningMw()))));
  }
}
