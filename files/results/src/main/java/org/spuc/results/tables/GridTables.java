package org.spuc.results.tables;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.spuc.model.Branch;
import org.spuc.model.Bus;
import org.spuc.model.Link;
import org.spuc.protocol.message.Outcome;
import org.spuc.protocol.message.PriceSupport;
import org.spuc.results.day.BranchHours;
import org.spuc.results.day.DayResult;
import org.spuc.results.day.Shortage;
import org.spuc.text.CsvFile;

/** The result tables about the grid. */
public final class GridTables {
  /** A bus or a branch in an hour, which counts from 1. */
  private record Place(int hour, String id) {}

  private GridTables() {}

  public static void controls(Rows csv, DayResult day) {
    GrowingTable table =
        new GrowingTable(
            csv,
            List.of("hour", "branch", "tap_ratio", "shift_deg"),
            List.of("priced_shift_deg"),
            day.settledByIso());
    Map<Place, Double> priced = new HashMap<>();
    for (Outcome.ControlSetting row : day.priceSupport().controls()) {
      priced.put(new Place(row.hour(), row.branch()), row.shiftDeg());
    }
    for (Outcome.ControlSetting row : day.outcome().controls()) {
      table.row(
          row.hour(),
          row.branch(),
          CsvFile.exact(row.tapRatio()),
          CsvFile.exact(row.shiftDeg()),
          CsvFile.exact(priced.getOrDefault(new Place(row.hour(), row.branch()), row.shiftDeg())));
    }
  }

  public static void bindingLimits(Rows csv, DayResult day) {
    csv.row("hour", "branch", "outage", "flow_mw", "price");
    for (PriceSupport.BindingLimit limit : day.priceSupport().bindingLimits()) {
      csv.row(limit.hour(), limit.branch(), limit.outage(), limit.flowMw(), limit.price());
    }
  }

  public static void shedding(Rows csv, Outcome outcome) {
    csv.row("hour", "bus", "voluntary_mw", "mandatory_mw", "adjusted_mw");
    outcome
        .shedding()
        .forEach(
            row ->
                csv.row(
                    row.hour(),
                    row.bus(),
                    row.adjustedMw() + row.offeredMw(),
                    row.mandatoryMw(),
                    row.adjustedMw()));
  }

  public static void violations(Rows csv, DayResult day) {
    GrowingTable table =
        new GrowingTable(
            csv,
            List.of("hour", "kind", "branch", "outage", "island_of_bus", "mw"),
            List.of("zone"),
            day.hasReserveMarket());
    for (Outcome.Residual row : day.outcome().residuals()) {
      String kind = row.branch() != null ? "overload" : row.mw() > 0 ? "surplus" : "shortfall";
      table.row(row.hour(), kind, row.branch(), row.outage(), row.bus(), Math.abs(row.mw()), null);
    }
    for (Shortage row : Shortage.in(day.outcome())) {
      String kind = row.reserve().name().toLowerCase(Locale.ROOT) + "_shortage";
      table.row(row.hour(), kind, null, null, null, row.mw(), row.zone());
    }
  }

  public static void reservePrices(Rows csv, Outcome outcome) {
    csv.row("hour", "zone", "spinning", "non_spinning");
    for (Outcome.ReserveResult row : outcome.reserves()) {
      csv.row(row.hour(), row.zone(), row.spinningPrice(), row.nonSpinningPrice());
    }
  }

  public static void linkFlows(Rows csv, DayResult day) {
    csv.row("hour", "link", "mw", "priced_mw");
    List<Link> links = day.grid().grid().links();
    for (int t = 0; t < day.hours(); t++) {
      for (int i = 0; i < links.size(); i++) {
        Outcome.LinkFlows flows = day.outcome().links().get(i);
        csv.row(t + 1, links.get(i).id(), flows.mw().get(t), flows.pricedMw().get(t));
      }
    }
  }

  public static void flows(Rows csv, DayResult day) {
    csv.row(
        "hour",
        "branch",
        "from_bus",
        "to_bus",
        "flow_mw",
        "limit_mw",
        "worst_outage",
        "worst_outage_flow_mw",
        "emergency_limit_mw");
    List<Branch> branches = day.grid().grid().branches();
    Outcome outcome = day.outcome();
    List<String> outages = day.studiedOutages();
    BranchHours hourly = new BranchHours(day);
    for (int t = 0; t < day.hours(); t++) {
      for (int i = 0; i < branches.size(); i++) {
        Branch branch = hourly.at(branches.get(i), t);
        Outcome.BranchFlows flows = outcome.flows().get(i);
        int state = flows.worstOutages().get(t);
        csv.row(
            t + 1,
            branch.id(),
            branch.fromBus(),
            branch.toBus(),
            flows.intactMw().get(t),
            branch.limitMw(),
            state == 0 ? null : outages.get(state - 1),
            state == 0 ? null : flows.worstMw().get(t),
            branch.emergencyLimitMw());
      }
    }
  }

  public static void nodalPrices(Rows csv, DayResult day) {
    GrowingTable table =
        new GrowingTable(
            csv,
            List.of("hour", "bus", "price", "energy_part", "congestion_part"),
            List.of("priced_relief_mw"),
            day.settledByIso());
    Map<Place, Double> relief = new HashMap<>();
    for (PriceSupport.PricedRelief row : day.priceSupport().relief()) {
      relief.merge(new Place(row.hour(), row.bus()), row.mw(), Double::sum);
    }
    List<Bus> buses = day.grid().grid().buses();
    List<Outcome.BusPrices> prices = day.outcome().prices();
    for (int t = 0; t < day.hours(); t++) {
      for (int i = 0; i < buses.size(); i++) {
        Outcome.BusPrices bus = prices.get(i);
        table.row(
            t + 1,
            buses.get(i).id(),
            bus.price().get(t),
            bus.price().get(t) - bus.congestion().get(t),
            bus.congestion().get(t),
            relief.getOrDefault(new Place(t + 1, buses.get(i).id()), 0.0));
      }
    }
  }
}
