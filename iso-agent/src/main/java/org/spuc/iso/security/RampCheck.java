package org.spuc.iso.security;

import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.spuc.model.BidCurve;
import org.spuc.model.Cut;
import org.spuc.model.Numbers;
import org.spuc.model.ReserveRange;
import org.spuc.model.Series;
import org.spuc.model.Store;
import org.spuc.model.StoreBid;
import org.spuc.network.PowerSystem;
import org.spuc.optimisation.dispatch.BlockSolver;
import org.spuc.optimisation.dispatch.EconomicDispatch;
import org.spuc.optimisation.dispatch.OtherSupply;
import org.spuc.optimisation.dispatch.PricedDispatch;
import org.spuc.optimisation.grid.Solved;
import org.spuc.optimisation.grid.WarmStart;
import org.spuc.optimisation.resources.Band;
import org.spuc.optimisation.rows.GridRows;

/**
 * The check across hours: whether one secure dispatch of a run of hours also respects the ramps and
 * the stores' energy, and leaves the reserve that is required.
 */
public final class RampCheck {
  /** Several hours' rounding adds up. */
  public static final double TOLERANCE_MW = 5 * Numbers.TOLERANCE_MW;

  /** Any price would do that is far above the small charge on moving a phase shifter. */
  private static final double VIOLATION_PER_MW = 100;

  /** A shortage costs less than a violation, so that reserve runs short before energy does. */
  private static final double SHORTAGE_PER_MW = 10;

  private final PowerSystem system;
  private final Bids bids;
  private WarmStart warmStart;

  public RampCheck(PowerSystem system, Bids bids, WarmStart warmStart) {
    this.system = system;
    this.bids = bids;
    this.warmStart = warmStart;
  }

  /**
   * The violations of the whole horizon; none if it passes. The hours are dispatched alone and
   * joined where ramps bind. One LP takes over if that fails and the cut's terms are wanted, or the
   * taps can move.
   */
  List<BendersCut> checkHorizon(boolean wantsTerms, BlockSolver solver) {
    PricedDispatch dispatch = withTapsHeld(solver);
    if (passes(dispatch)) {
      return List.of();
    }
    if (wantsTerms || system.tapBranches().length > 0) {
      Optional<BendersCut> cut = check(0, system.hours());
      if (cut.isPresent() || bids.stores().isEmpty()) {
        return cut.stream().toList();
      }
      // The LP lets a store waste energy, so only a real dispatch at its taps proves anything.
      dispatch = system.tapBranches().length > 0 ? withTapsHeld(solver) : dispatch;
      if (passes(dispatch)) {
        return List.of();
      }
    }
    warmStart = dispatch.update(warmStart);
    return dispatch.violationMw() > TOLERANCE_MW
        ? List.of(violation(dispatch))
        : shortages(dispatch);
  }

  private PricedDispatch withTapsHeld(BlockSolver solver) {
    GridRows grid = GridRows.of(system, warmStart).withShortageAt(SHORTAGE_PER_MW);
    PricedDispatch dispatch = dispatch(grid, withStoresHeld(grid), solver);
    if (!passes(dispatch) && !bids.stores().isEmpty()) {
      dispatch =
          dispatch(
              grid,
              new OtherSupply(grid)
                  .addStores(bids.stores().stream().map(RampCheck::free).toList(), warmStart),
              solver);
    }
    return dispatch;
  }

  /** Stores that stay as they were last dispatched join no hours, so that is tried first. */
  private OtherSupply withStoresHeld(GridRows grid) {
    OtherSupply others = new OtherSupply(grid);
    for (int i = 0; i < bids.stores().size(); i++) {
      StoreBid store = bids.stores().get(i);
      Series mw = store.limits().rounded(warmStart.storeMw(i).orElse(store.preferredMw()));
      for (int t = 0; t < system.hours(); t++) {
        others.addAtBus(t, system.topology().bus(store.bus()), Band.level(mw.get(t), mw.get(t)));
      }
    }
    return others;
  }

  private static StoreBid free(StoreBid bid) {
    return new Store(bid.unit(), bid.bus(), bid.limits(), 0).bidAtCost(bid.preferredMw());
  }

  private PricedDispatch dispatch(GridRows grid, OtherSupply others, BlockSolver solver) {
    BidCurve free = BidCurve.flat(0);
    return EconomicDispatch.solve(
        grid,
        bids.resources(system, (unit, t) -> free, this::freeReserve),
        others.addFreeDecBids(),
        bids.useCaps(),
        VIOLATION_PER_MW,
        solver);
  }

  private ReserveRange freeReserve(int unit, int t) {
    ReserveRange range = bids.get(unit).reserveAt(t);
    return range.plusPrice(-range.price());
  }

  private boolean passes(PricedDispatch dispatch) {
    return dispatch.violationMw() <= TOLERANCE_MW && shortages(dispatch).isEmpty();
  }

  private List<BendersCut> shortages(PricedDispatch dispatch) {
    List<BendersCut> found = new ArrayList<>();
    for (int t = 0; t < system.hours(); t++) {
      double mw =
          dispatch.hours().get(t).shortagesMw(system, bids.buses(system), t).stream()
              .max()
              .orElse(0);
      if (mw > TOLERANCE_MW) {
        found.add(
            new BendersCut(
                new Cut.Origin(Cut.Cause.RESERVE, t + 1, t + 1, null, null),
                List.of(),
                Numbers.round(mw)));
      }
    }
    return found;
  }

  private BendersCut violation(PricedDispatch dispatch) {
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
    return new BendersCut(origin, List.of(), Numbers.round(dispatch.violationMw()));
  }

  /** The cut of the hours from index {@code first} to before {@code end}; empty if they pass. */
  public Optional<BendersCut> check(int first, int end) {
    Solved<Optional<BendersCut>> cut = new WindowCut(system, bids, warmStart).of(first, end);
    warmStart = cut.warmStart();
    return cut.answer();
  }

  /** The warm start that the checks so far leave. */
  WarmStart warmStart() {
    return warmStart;
  }
}
