package org.spuc.verify;

import static org.spuc.text.Column.number;
import static org.spuc.text.Column.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.spuc.model.StartupCost;
import org.spuc.model.SwitchingCosts;
import org.spuc.scenario.Scenario;
import org.spuc.text.Columns;

/** A result's final bids, flows, prices and binding limits, read back from its files. */
final class SavedPricing {
  private static final Columns BIDS =
      Columns.of(
              number("hour"),
              text("unit"),
              text("genco"),
              number("min_mw"),
              number("max_mw"),
              number("no_load"),
              text("curve_mw"),
              text("curve_price"),
              text("start_hours_off"),
              text("start_price"),
              number("stop_price"),
              number("ask_mw"),
              number("reserve_mw"),
              number("reserve_price"))
          .withOptional(
              number("spinning_max_mw"),
              number("non_spinning_max_mw"),
              number("running_reserve_price"),
              number("standby_reserve_price"));
  private static final Columns FLOWS =
      Columns.of(
          number("hour"),
          text("branch"),
          number("flow_mw"),
          number("limit_mw"),
          text("worst_outage"),
          number("worst_outage_flow_mw"),
          number("emergency_limit_mw"));
  private static final Columns PRICES =
      Columns.of(
          number("hour"),
          text("bus"),
          number("price"),
          number("energy_part"),
          number("congestion_part"),
          number("priced_relief_mw"));
  private static final Columns LIMITS =
      Columns.of(
          number("hour"), text("branch"), text("outage"), number("flow_mw"), number("price"));

  /** A row of flows.csv. The worst outage is empty if there is none. */
  record Flow(
      double intactMw,
      double limitMw,
      String worstOutage,
      double worstMw,
      double emergencyLimitMw) {}

  record BusPrice(double price, double energyPart, double congestionPart, double reliefMw) {}

  /** A row of binding_limits.csv. The outage is empty for a limit of the intact grid. */
  record Limit(String branch, String outage, double flowMw, double price) {}

  final HourlyRows<BidHour> bids;
  final HourlyRows<StoreBidHour> storeBids;
  final ReservePrices reservePrices;
  final HourlyRows<Flow> flows;
  final HourlyRows<BusPrice> prices;

  /** The binding limits of each hour. */
  final List<List<Limit>> limits = new ArrayList<>();

  private final Horizon horizon;
  private final Map<String, String> names = new HashMap<>();
  private final Map<List<String>, AskedCurve> curves = new HashMap<>();
  private final Map<List<String>, SwitchingCosts> switching = new HashMap<>();

  SavedPricing(Tables tables, Scenario scenario, Faults faults) {
    horizon = tables.horizon();
    reservePrices = new ReservePrices(tables, scenario, faults);
    storeBids = new HourlyRows<>(tables.nameOf("store_bids.csv"), "unit", horizon, faults);
    // If no owner of a store ever bid, the result rightly lacks the table.
    if (scenario.companies().stream().anyMatch(company -> !company.stores().isEmpty())
        && tables.has(storeBids.file())) {
      tables.read(
          storeBids.file(), StoreBidHour.COLUMNS, row -> storeBids.put(row, StoreBidHour.of(row)));
    }
    bids = new HourlyRows<>(tables.nameOf("bids.csv"), "unit", horizon, faults);
    flows = new HourlyRows<>("flows.csv", "branch", horizon, faults);
    prices = new HourlyRows<>(tables.nameOf("nodal_prices.csv"), "bus", horizon, faults);
    tables.read(bids.file(), BIDS, row -> bids.put(row, bid(row)));
    tables.read(flows.file(), FLOWS, row -> flows.put(row, flow(row)));
    tables.read(prices.file(), PRICES, row -> prices.put(row, price(row)));
    for (int t = 0; t < horizon.planned(); t++) {
      limits.add(new ArrayList<>());
    }
    tables.read("binding_limits.csv", LIMITS, row -> addLimit(row, faults));
  }

  private String shared(String name) {
    return names.computeIfAbsent(name, first -> first);
  }

  private BidHour bid(SavedTable.Row row) {
    return new BidHour(
        shared(row.id("genco")),
        row.number("min_mw"),
        row.number("max_mw"),
        curves.computeIfAbsent(
            List.of(row.text("no_load"), row.text("curve_mw"), row.text("curve_price")),
            cells -> curve(row)),
        switching.computeIfAbsent(
            List.of(row.text("start_hours_off"), row.text("start_price"), row.text("stop_price")),
            cells -> switching(row)),
        row.number("ask_mw"),
        row.number("reserve_mw"),
        row.number("reserve_price"),
        row.has("spinning_max_mw") ? offer(row) : null);
  }

  private static OfferedReserve offer(SavedTable.Row row) {
    return new OfferedReserve(
        row.number("spinning_max_mw"),
        row.number("non_spinning_max_mw"),
        row.number("running_reserve_price"),
        row.number("standby_reserve_price"));
  }

  private static AskedCurve curve(SavedTable.Row row) {
    double[] outputsMw = SavedTable.numbers(row, "curve_mw");
    double[] asked = SavedTable.numbers(row, "curve_price");
    if (asked.length != outputsMw.length) {
      row.fault("curve_price", "must have one price for each output in curve_mw");
    }
    return new AskedCurve(row.number("no_load"), outputsMw, asked);
  }

  private static SwitchingCosts switching(SavedTable.Row row) {
    double[] hoursOff = SavedTable.numbers(row, "start_hours_off");
    double[] asked = SavedTable.numbers(row, "start_price");
    if (asked.length != hoursOff.length) {
      row.fault("start_price", "must have one price for each time in start_hours_off");
    }
    List<StartupCost> starts = new ArrayList<>();
    for (int i = 0; i < Math.min(asked.length, hoursOff.length); i++) {
      starts.add(new StartupCost((int) hoursOff[i], asked[i]));
    }
    return new SwitchingCosts(starts, row.number("stop_price"));
  }

  private Flow flow(SavedTable.Row row) {
    return new Flow(
        row.number("flow_mw"),
        limitMw(row, "limit_mw"),
        shared(row.text("worst_outage")),
        row.numberOrZero("worst_outage_flow_mw"),
        limitMw(row, "emergency_limit_mw"));
  }

  private static double limitMw(SavedTable.Row row, String column) {
    return row.has(column) ? row.number(column) : Double.POSITIVE_INFINITY;
  }

  private static BusPrice price(SavedTable.Row row) {
    return new BusPrice(
        row.number("price"),
        row.number("energy_part"),
        row.number("congestion_part"),
        row.number("priced_relief_mw"));
  }

  private void addLimit(SavedTable.Row row, Faults faults) {
    int t = HourlyRows.hourIndex(row, horizon, faults);
    if (t >= 0) {
      limits
          .get(t)
          .add(
              new Limit(
                  row.id("branch"),
                  row.has("outage") ? row.id("outage") : "",
                  row.number("flow_mw"),
                  row.number("price")));
    }
  }

  /** A bus's prices in each hour. */
  List<HourPrices> pricesAt(String bus) {
    List<BusPrice> nodal = prices.of(bus);
    return IntStream.range(0, nodal.size())
        .mapToObj(
            t -> {
              ReservePrices.Pair reserve = reservePrices.atBus(bus, t);
              return new HourPrices(
                  nodal.get(t).price(), reserve.spinning(), reserve.nonSpinning());
            })
        .toList();
  }
}
