package org.spuc.results.tables;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Offer;
import org.spuc.model.Operation;
import org.spuc.model.Series;
import org.spuc.model.StoreBid;
import org.spuc.protocol.message.Bid;
import org.spuc.protocol.message.Dispatch;
import org.spuc.results.day.DayResult;

/** Builds {@code schedule.csv}, which has a row for each unit and each store in each hour. */
public final class ScheduleTable {
  private static final List<String> COLUMNS =
      List.of(
          "hour",
          "unit",
          "genco",
          "on",
          "preferred_mw",
          "spinning_mw",
          "non_spinning_mw",
          "low_mw",
          "high_mw",
          "final_mw",
          "inc_price",
          "dec_price",
          "first_on",
          "directed");

  /** The groups of columns that not every result has, in their order in the table. */
  private enum Extra {
    /** Where the ISO settled. */
    PRICING,
    /** In a study, and where the market has a store, a reserve requirement or a DC link. */
    RESERVE_AND_STORAGE,
    /** Where the ISO cleared a reserve market. */
    PRICED_RESERVE,
    /** Where a later stage followed the day-ahead stage. */
    DAY_AHEAD
  }

  private final Set<Extra> extras;
  private final Map<String, Series> storedMwh = new HashMap<>();

  private ScheduleTable(Set<Extra> extras) {
    this.extras = extras;
  }

  public static void write(Rows csv, DayResult day) {
    Set<Extra> extras = EnumSet.noneOf(Extra.class);
    if (day.settledByIso()) {
      extras.add(Extra.PRICING);
    }
    // A GENCO that has a store may miss the first day, which sets the columns of a study.
    if (day.extended() || day.isStudy()) {
      extras.add(Extra.RESERVE_AND_STORAGE);
    }
    if (day.hasReserveMarket()) {
      extras.add(Extra.PRICED_RESERVE);
    }
    if (!day.outcome().earlier().isEmpty()) {
      extras.add(Extra.DAY_AHEAD);
    }
    new ScheduleTable(extras).write(csv, day.hours(), day.dispatches());
  }

  /** Writes first bids, whose final output and reserves are those of the plans. */
  public static void writeBids(Rows csv, int hours, NavigableMap<String, Bid> bids) {
    NavigableMap<String, Dispatch> dispatches = new TreeMap<>();
    bids.forEach((genco, bid) -> dispatches.put(genco, unmoved(bid, hours)));
    boolean extended =
        bids.values().stream()
            .anyMatch(
                bid ->
                    !bid.stores().isEmpty()
                        || bid.units().stream().anyMatch(unit -> unit.reserve() != null));
    new ScheduleTable(extended ? Set.of(Extra.RESERVE_AND_STORAGE) : Set.of())
        .write(csv, hours, dispatches);
  }

  private static Dispatch unmoved(Bid bid, int hours) {
    return new Dispatch(
        0,
        bid.units().stream()
            .map(
                unit ->
                    new Dispatch.UnitDispatch(
                        unit,
                        Series.generate(hours, t -> unit.at(t).plan().preferredMw()),
                        unit.commitment(),
                        List.of(),
                        List.of(),
                        Series.EMPTY,
                        null))
            .toList(),
        null,
        bid.stores().stream()
            .map(store -> new Dispatch.StoreDispatch(store, store.preferredMw(), Series.EMPTY))
            .toList());
  }

  private void write(Rows csv, int hours, NavigableMap<String, Dispatch> dispatches) {
    List<String> header = new ArrayList<>(COLUMNS);
    if (extras.contains(Extra.PRICING)) {
      header.addAll(List.of("undirected_on", "priced_mw"));
    }
    if (extras.contains(Extra.RESERVE_AND_STORAGE)) {
      header.addAll(List.of("final_spinning_mw", "final_non_spinning_mw", "stored_mwh"));
    }
    if (extras.contains(Extra.PRICED_RESERVE)) {
      header.addAll(List.of("priced_spinning_mw", "priced_non_spinning_mw"));
    }
    if (extras.contains(Extra.DAY_AHEAD)) {
      header.add("day_ahead_mw");
    }
    csv.row(header.toArray());
    for (int t = 0; t < hours; t++) {
      for (Map.Entry<String, Dispatch> genco : dispatches.entrySet()) {
        Dispatch own = genco.getValue();
        Dispatch first = own.dayAhead();
        for (int i = 0; i < own.units().size(); i++) {
          write(
              csv,
              row(t, genco.getKey(), own.units().get(i)),
              first.units().get(i).finalMw().get(t));
        }
        for (int i = 0; i < own.stores().size(); i++) {
          write(
              csv,
              row(t, genco.getKey(), own.stores().get(i)),
              first.stores().get(i).finalMw().get(t));
        }
      }
    }
  }

  private List<@Nullable Object> row(int t, String genco, Dispatch.UnitDispatch unit) {
    Offer offer = unit.bid().at(t);
    Operation plan = offer.plan();
    List<@Nullable Object> cells = new ArrayList<>();
    add(
        cells,
        t + 1,
        unit.bid().unit(),
        genco,
        plan.on(),
        plan.preferredMw(),
        plan.spinningMw(),
        plan.nonSpinningMw(),
        offer.lowMw(),
        offer.highMw(),
        unit.finalMw().get(t),
        offer.incPrice(),
        offer.decPrice(),
        unit.firstOn().get(t),
        unit.directedHours().contains(t + 1));
    if (extras.contains(Extra.PRICING)) {
      add(cells, unit.undirectedOn().get(t), unit.pricedMw().get(t));
    }
    if (extras.contains(Extra.RESERVE_AND_STORAGE)) {
      add(cells, unit.operation(t).spinningMw(), unit.operation(t).nonSpinningMw(), null);
    }
    if (extras.contains(Extra.PRICED_RESERVE)) {
      Dispatch.ReserveAward award = unit.award();
      if (award == null) {
        add(cells, null, null);
      } else {
        add(cells, award.pricedSpinningMw().get(t), award.pricedNonSpinningMw().get(t));
      }
    }
    return cells;
  }

  /** A store has no commitment, so it is always on, and is never directed. */
  private List<@Nullable Object> row(int t, String genco, Dispatch.StoreDispatch store) {
    StoreBid bid = store.bid();
    double mw = bid.preferredMw().get(t);
    List<@Nullable Object> cells = new ArrayList<>();
    add(cells, t + 1, bid.unit(), genco, true, mw, 0, 0);
    add(cells, -bid.limits().chargeMw(), bid.limits().dischargeMw(), store.finalMw().get(t));
    add(
        cells,
        (mw < 0 ? bid.chargePrices() : bid.dischargePrices()).get(t),
        (mw > 0 ? bid.dischargePrices() : bid.chargePrices()).get(t),
        true,
        false);
    if (extras.contains(Extra.PRICING)) {
      add(cells, true, store.pricedMw().get(t));
    }
    add(
        cells,
        0,
        0,
        storedMwh
            .computeIfAbsent(bid.unit(), id -> bid.limits().storedMwh(store.finalMw()))
            .get(t));
    if (extras.contains(Extra.PRICED_RESERVE)) {
      add(cells, null, null);
    }
    return cells;
  }

  private void write(Rows csv, List<@Nullable Object> cells, double dayAheadMw) {
    if (extras.contains(Extra.DAY_AHEAD)) {
      cells.add(dayAheadMw);
    }
    csv.row(cells.toArray());
  }

  private static void add(List<@Nullable Object> cells, @Nullable Object... more) {
    Collections.addAll(cells, more);
  }
}
