package org.spuc.protocol.message;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.spuc.model.FleetState;
import org.spuc.model.Numbers;
import org.spuc.model.Operation;
import org.spuc.model.Series;
import org.spuc.model.StoreBid;
import org.spuc.model.UnitBid;
import org.spuc.model.UseLimit;

/**
 * The final schedule of one GENCO's units.
 *
 * @param bidRound the round of the last bid that the ISO took from it
 * @param statement null from an ISO of release 0.1.0
 * @param prices the day-ahead prices at each of its buses, so that it need not read the whole
 *     outcome
 * @param meanPrices for each hour, the load-weighted mean price, at which contracts are settled
 * @param earlier the stages before the last, whose schedule is in the other components
 * @param redispatchPrices at each of its buses; empty unless there was a redispatch
 */
public record Dispatch(
    int bidRound,
    List<UnitDispatch> units,
    @Nullable Statement statement,
    List<StoreDispatch> stores,
    List<BusPrices> prices,
    Series meanPrices,
    List<PricedUse> useLimits,
    List<Mitigated> mitigated,
    List<EarlierSchedule> earlier,
    List<BusPrices> redispatchPrices)
    implements Body {

  /** The schedule of a day of one stage, with no bid replaced. */
  public Dispatch(
      int bidRound,
      List<UnitDispatch> units,
      @Nullable Statement statement,
      List<StoreDispatch> stores,
      List<BusPrices> prices,
      Series meanPrices,
      List<PricedUse> useLimits) {
    this(
        bidRound,
        units,
        statement,
        stores,
        prices,
        meanPrices,
        useLimits,
        List.of(),
        List.of(),
        List.of());
  }

  /**
   * One price of a bid that the ISO replaced by the filed costs, because it failed on conduct.
   *
   * @param part "price", "no_load" or "start"; of each, the one that failed by most
   */
  public record Mitigated(String stage, String unit, String part, double asked, double filed) {}

  /** The schedule as an earlier stage left it, with the bids as that stage took them. */
  public record EarlierSchedule(
      String stage,
      List<UnitDispatch> units,
      List<StoreDispatch> stores,
      List<PricedUse> useLimits) {}

  public Dispatch withMitigated(List<Mitigated> others) {
    return new Dispatch(
        bidRound,
        units,
        statement,
        stores,
        prices,
        meanPrices,
        useLimits,
        others,
        earlier,
        redispatchPrices);
  }

  /** The schedule of the day-ahead stage, which is this one if there was no other. */
  public Dispatch dayAhead() {
    if (earlier.isEmpty()) {
      return this;
    }
    EarlierSchedule first = earlier.get(0);
    return new Dispatch(
        bidRound, first.units(), statement, first.stores(), prices, meanPrices, first.useLimits());
  }

  /**
   * One of the GENCO's limits on fuel or emissions.
   *
   * @param used in the final dispatch
   * @param price what one more unit of the limit would save in the pricing problem
   */
  public record PricedUse(UseLimit limit, double used, double price) {}

  /** The schedule of a GENCO that has no limit on fuel or emissions. */
  public Dispatch(
      int bidRound,
      List<UnitDispatch> units,
      @Nullable Statement statement,
      List<StoreDispatch> stores,
      List<BusPrices> prices,
      Series meanPrices) {
    this(bidRound, units, statement, stores, prices, meanPrices, List.of());
  }

  /** A schedule with no prices. */
  public Dispatch(
      int bidRound,
      List<UnitDispatch> units,
      @Nullable Statement statement,
      List<StoreDispatch> stores) {
    this(bidRound, units, statement, stores, List.of(), Series.EMPTY);
  }

  /**
   * Where a fleet stands after the first hours of this schedule. A unit that it does not name was
   * off, and such a store stood still.
   */
  public FleetState stateAfter(FleetState before, int hours) {
    Map<String, UnitDispatch> byUnit = new HashMap<>();
    units.forEach(unit -> byUnit.put(unit.bid().unit(), unit));
    Map<String, FleetState.StoreState> stored = new HashMap<>();
    List<StoreDispatch> settled = dayAhead().stores();
    for (int i = 0; i < stores.size(); i++) {
      StoreBid bid = stores.get(i).bid();
      double mwh = Numbers.round(bid.limits().storedMwh(stores.get(i).finalMw()).get(hours - 1));
      stored.put(
          bid.unit(),
          new FleetState.StoreState(
              bid.unit(), mwh, settled.get(i).unpaid(), settled.get(i).unmovedMwh()));
    }
    return new FleetState(
        before.units().stream()
            .map(
                state -> {
                  UnitDispatch unit = byUnit.get(state.unit());
                  return unit == null
                      ? state.after(hours, t -> false, 0)
                      : state.after(
                          hours, t -> unit.bid().at(t).on(), unit.finalMw().get(hours - 1));
                })
            .toList(),
        before.stores().stream().map(state -> stored.getOrDefault(state.unit(), state)).toList());
  }

  /** The prices at one bus, in each hour. Those of reserve are empty without a reserve market. */
  public record BusPrices(String bus, Series energy, Series spinning, Series nonSpinning) {}

  /** The schedule of a GENCO that has no store. */
  public Dispatch(int bidRound, List<UnitDispatch> units, @Nullable Statement statement) {
    this(bidRound, units, statement, List.of());
  }

  /**
   * One store's final output, which is negative while it charges.
   *
   * @param pricedMw its output in the pricing problem
   * @param gaveWayMwh by how much the ISO lowered the final energy that the bid now has
   * @param keptFromLoadMwh how much of a final energy that may not give way would have served load
   *     that was shed
   * @param unpaid with unmovedMwh, its claim for the next day
   * @param unmovedMwh null if it has no claim
   */
  public record StoreDispatch(
      StoreBid bid,
      Series finalMw,
      Series pricedMw,
      double gaveWayMwh,
      double keptFromLoadMwh,
      double unpaid,
      @Nullable Double unmovedMwh) {
    /** That of a store with no claim for the next day. */
    public StoreDispatch(
        StoreBid bid, Series finalMw, Series pricedMw, double gaveWayMwh, double keptFromLoadMwh) {
      this(bid, finalMw, pricedMw, gaveWayMwh, keptFromLoadMwh, 0, null);
    }

    public StoreDispatch withClaim(double dollars, double mwh) {
      return new StoreDispatch(bid, finalMw, pricedMw, gaveWayMwh, keptFromLoadMwh, dollars, mwh);
    }

    /** That of a store whose final energy stood in nobody's way. */
    public StoreDispatch(StoreBid bid, Series finalMw, Series pricedMw) {
      this(bid, finalMw, pricedMw, 0, 0);
    }
  }

  /** The reserve that the ISO buys from a unit in each hour, and that in the pricing problem. */
  public record ReserveAward(
      Series spinningMw,
      Series nonSpinningMw,
      Series pricedSpinningMw,
      Series pricedNonSpinningMw) {}

  /**
   * One unit's final output.
   *
   * @param bid the bid that stood at the end, with any direction applied
   * @param firstOn its commitment in its GENCO's first bid
   * @param directedHours the hours (from 1) in which a direction changed its commitment or range
   * @param undirectedOn its commitment in the last bid before any direction; empty from 0.1.0
   * @param pricedMw its output in the pricing problem; empty from 0.1.0
   * @param award null unless its bid has an offer to a reserve market
   */
  public record UnitDispatch(
      UnitBid bid,
      Series finalMw,
      List<Boolean> firstOn,
      List<Integer> directedHours,
      List<Boolean> undirectedOn,
      Series pricedMw,
      @Nullable ReserveAward award) {
    /**
     * What it does in the end at index {@code t}. Reserve that is sold outside the market stays as
     * planned.
     */
    public Operation operation(int t) {
      Operation plan = bid.at(t).plan();
      return award == null
          ? new Operation(plan.on(), finalMw.get(t), plan.spinningMw(), plan.nonSpinningMw())
          : new Operation(
              plan.on(), finalMw.get(t), award.spinningMw().get(t), award.nonSpinningMw().get(t));
    }
  }
}
