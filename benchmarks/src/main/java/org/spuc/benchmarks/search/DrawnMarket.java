package org.spuc.benchmarks.search;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Draws a small market that mixes the features and the settings. One seed gives the same market at
 * every scale.
 */
public final class DrawnMarket {
  private final Draft draft;
  private final int buses;
  private final int hours;
  private final int days;
  private final int zones;
  private final List<String> branches = new ArrayList<>();

  private DrawnMarket(long seed, Scale scale) {
    draft = new Draft(seed, scale);
    buses = draft.between(1, 6);
    hours = draft.between(1, 6);
    days = draft.chance(0.25) ? draft.between(2, 3) : 1;
    zones = buses > 1 && draft.chance(0.4) ? 2 : 1;
  }

  /**
   * Writes the market of a seed. Some that it draws are not valid, such as a unit with no schedule.
   */
  public static void write(long seed, Scale scale, Path folder) throws IOException {
    DrawnMarket market = new DrawnMarket(seed, scale);
    market.drawGrid();
    DrawnFleets fleets = new DrawnFleets(market.draft, market.buses, market.hours);
    market.drawDemand(fleets.draw());
    market.drawSettings();
    new DrawnDesign(market.draft, market.days, market.hours, market.zones).draw();
    market.draft.writeTo(folder);
  }

  private void drawGrid() {
    for (int bus = 1; bus <= buses; bus++) {
      draft
          .row("buses")
          .with("bus", bus)
          .with("zone", "Z" + (zones > 1 && 2 * bus > buses ? 2 : 1));
      if (bus > 1) {
        int other = draft.between(1, bus - 1);
        if (draft.chance(0.08)) {
          drawLink(other, bus);
        } else {
          drawBranch(other, bus);
        }
      }
    }
    for (int more = buses == 1 ? 0 : draft.between(0, buses); more > 0; more--) {
      int to = draft.between(2, buses);
      if (draft.chance(0.12)) {
        drawLink(draft.between(1, to - 1), to);
      } else {
        drawBranch(draft.between(1, to - 1), to);
      }
    }
  }

  private void drawLink(int from, int to) {
    draft
        .row("links")
        .with("link", "DC" + draft.between(1, 1_000_000))
        .with("from_bus", from)
        .with("to_bus", to)
        .with("max_mw", draft.mw(draft.between(10, 120)))
        .maybe(0.3, "min_mw", 0);
  }

  private void drawBranch(int from, int to) {
    String id = "L" + (branches.size() + 1);
    branches.add(id);
    // A shift drives a flow in proportion to the susceptance, so that is scaled like the MW.
    Draft.Row row =
        draft
            .row("branches")
            .with("branch", id)
            .with("from_bus", from)
            .with("to_bus", to)
            .with("reactance_pu", draft.between(5, 30) / draft.mw(100));
    if (draft.chance(0.75)) {
      int limitMw = draft.between(30, 200);
      row.with("limit_mw", draft.mw(limitMw))
          .maybe(0.4, "emergency_limit_mw", draft.mw(1.25 * limitMw));
    }
    if (draft.chance(0.06)) {
      row.with("tap_min", 0.9).with("tap_max", 1.1);
    }
    if (draft.chance(0.08)) {
      row.with("shift_min_deg", -5).with("shift_max_deg", 5);
    }
    if (draft.chance(0.08)) {
      draft
          .row("branch_limits")
          .with("branch", id)
          .with("hour", draft.between(1, hours))
          .with("limit_mw", draft.mw(draft.between(20, 200)))
          .maybe(0.5, "in_service", false);
    }
  }

  private void drawDemand(double capacityMw) {
    List<Integer> loaded =
        IntStream.rangeClosed(1, buses)
            .filter(bus -> bus == buses || draft.chance(0.5))
            .boxed()
            .toList();
    double meanMw = capacityMw * draft.between(25, 70) / 100 / loaded.size();
    boolean reserve = draft.chance(0.25);
    for (int hour = 1; hour <= hours; hour++) {
      Draft.Row load = draft.row("load").with("hour", hour);
      loaded.forEach(
          bus ->
              load.with(
                  String.valueOf(bus), draft.mw(Math.rint(meanMw * draft.between(60, 140) / 100))));
      draft
          .row("prices")
          .with("hour", hour)
          .with("energy", draft.price(draft.between(-5, 70)))
          .maybe(0.5, "redispatch", draft.price(draft.between(-5, 70)))
          .with("spinning", draft.price(draft.chance(0.2) ? draft.between(1, 15) : 0));
      if (reserve) {
        draft
            .row("reserve_requirements")
            .with("hour", hour)
            .with("spinning_mw", draft.mw(draft.between(0, 25)))
            .maybe(0.3, "non_spinning_mw", draft.mw(draft.between(0, 20)))
            .maybe(zones > 1 ? 0.3 : 0, "zone", "Z2");
      }
    }
    for (int bus : loaded) {
      if (draft.chance(0.2)) {
        int price = draft.between(10, 300);
        draft
            .row("load_bids")
            .with("bus", bus)
            .with("mw", draft.mw(Math.floor(meanMw * draft.between(5, 50) / 100)))
            .with("price", draft.price(price))
            .maybe(0.4, "end_price", draft.price(price + draft.between(1, 100)))
            .maybe(0.3, "kind", "shed");
      }
    }
  }

  private void drawSettings() {
    draft.set("format", 1);
    draft.set("hours", hours);
    draft.set("days", days);
    draft.set("seed", draft.between(1, 1000));
    draft.maybeSet(0.2, "look_ahead_h", draft.between(1, hours));
    if (!branches.isEmpty()) {
      draft.maybeSet(
          0.6, "contingencies", draft.chance(0.5) ? "all" : List.of(draft.oneOf(branches)));
    }
    draft.set("value_of_lost_load", draft.price(draft.oneOf(List.of(10_000, 10_000, 1000))));
    draft.maybeSet(0.15, "price_cap", draft.price(draft.between(50, 500)));
    draft.maybeSet(0.25, "rule", "proportional");
    draft.maybeSet(0.3, "max_rebids", draft.between(0, 4));
    draft.maybeSet(0.6, "adjustment_order", "cheapest");
    draft.maybeSet(0.1, "keep_genco_totals", true);
    draft.maybeSet(0.1, "outage_timing", "after");
    draft.maybeSet(0.2, "pricing", "convex_hull");
    draft.maybeSet(0.3, "make_whole", "requested");
    draft.maybeSet(0.15, "reserve_call_probability", 0.25);
  }
}
