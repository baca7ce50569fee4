package org.spuc.importing;

import static org.spuc.model.Numbers.NO_LIMIT;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Availability;
import org.spuc.model.CostCurve;
import org.spuc.model.Numbers;
import org.spuc.model.OperatingLimits;
import org.spuc.model.Series;
import org.spuc.model.StartupCost;
import org.spuc.model.SwitchingCosts;
import org.spuc.model.Unit;
import org.spuc.text.Findings;

/** The generators of a UnitCommitment.jl instance. */
final class UcjlUnits {
  private static final String OUTPUTS = "Production cost curve (MW)";
  private static final String COSTS = "Production cost curve ($)";

  private static final String STATUS = "Commitment status";
  private static final String INITIAL_STATUS = "Initial status (h)";

  private UcjlUnits() {}

  static Unit read(JsonItem item, int hours, UcjlReserves reserves, Notes notes) {
    String type = item.has("Type") ? item.text("Type").toLowerCase(Locale.ROOT) : "thermal";
    return switch (type) {
      case "thermal" -> reserves.offered(item, thermal(item, hours, notes));
      case "profiled" -> profiled(item, hours);
      default ->
          throw item.fault("Type", Findings.quote(type) + " is neither Thermal nor Profiled");
    };
  }

  private static Unit profiled(JsonItem item, int hours) {
    Series max = item.amounts("Maximum power (MW)", hours);
    Series min =
        item.has("Minimum power (MW)")
            ? item.amounts("Minimum power (MW)", hours)
            : Series.of(new double[hours]);
    for (int t = 0; t < hours; t++) {
      if (min.get(t) > max.get(t)) {
        throw item.fault("Minimum power (MW)", "it is above the maximum power in hour " + (t + 1));
      }
    }
    return Units.profiled(
            item.name,
            item.text("Bus"),
            IntStream.range(0, hours)
                .mapToObj(t -> new Availability(min.get(t), max.get(t), /* mustRun= */ true))
                .toList(),
            item.series("Cost ($/MW)", hours)::get)
        .withTechnology("profiled");
  }

  private static Unit thermal(JsonItem item, int hours, Notes notes) {
    List<Series> outputs =
        item.list(OUTPUTS).stream().map(point -> item.series(OUTPUTS, point, hours)).toList();
    List<Series> costs =
        item.list(COSTS).stream().map(point -> item.series(COSTS, point, hours)).toList();
    if (outputs.isEmpty() || outputs.size() != costs.size()) {
      throw item.fault(COSTS, "it must have as many points as " + OUTPUTS + ", and at least one");
    }
    if (outputs.get(0).stream().anyMatch(mw -> mw < 0)) {
      throw item.fault(OUTPUTS, "it must not be negative");
    }
    UcjlRepairs repairs = new UcjlRepairs(item.name, notes);
    List<CostCurve> curves = new ArrayList<>();
    List<Availability> ranges = new ArrayList<>();
    for (int index = 0; index < hours; index++) {
      int t = index;
      double[] mw = outputs.stream().mapToDouble(point -> point.get(t)).toArray();
      double[] dollars = costs.stream().mapToDouble(point -> point.get(t)).toArray();
      CostCurve curve = Units.curve(mw, repairs.convex(mw, dollars), item.place());
      curves.add(t > 0 && curve.equals(curves.get(t - 1)) ? curves.get(t - 1) : curve);
      ranges.add(new Availability(mw[0], mw[mw.length - 1], /* mustRun= */ false));
    }
    int initialH = item.whole(INITIAL_STATUS, item.number(INITIAL_STATUS));
    if (initialH == 0) {
      throw item.fault(
          INITIAL_STATUS, "it must be the hours on (positive) or off (negative), not 0");
    }
    OperatingLimits limits =
        new OperatingLimits(
            withStatus(item, ranges, notes),
            item.whole("Minimum uptime (h)", 1),
            item.whole("Minimum downtime (h)", 1),
            item.number("Ramp up limit (MW)", NO_LIMIT),
            item.number("Ramp down limit (MW)", NO_LIMIT),
            repairs.startupLimitMw(item.number("Startup limit (MW)", NO_LIMIT), outputs.get(0)),
            item.number("Shutdown limit (MW)", NO_LIMIT),
            NO_LIMIT,
            NO_LIMIT,
            initialH,
            initialMw(item, initialH, ranges, notes));
    return Units.of(item.name, item.text("Bus"), limits, curves, switching(item, repairs))
        .withTechnology("thermal");
  }

  /** The unit's range in each hour, with the hours in which the file holds it on or off. */
  private static List<Availability> withStatus(
      JsonItem item, List<Availability> ranges, Notes notes) {
    List<JsonNode> mustRun = item.flags("Must run?", ranges.size());
    List<JsonNode> fixed = item.flags(STATUS, ranges.size());
    if (fixed.stream().anyMatch(JsonNode::isBoolean)) {
      notes.assumed(
          "a unit must run while its status is fixed on, and is unavailable while it is fixed off",
          item.name);
    }
    List<Availability> hours = new ArrayList<>();
    for (int t = 0; t < ranges.size(); t++) {
      Availability range = ranges.get(t);
      boolean on = mustRun.get(t).asBoolean(false) || fixed.get(t).asBoolean(false);
      if (fixed.get(t).asBoolean(true)) {
        hours.add(new Availability(range.minMw(), range.maxMw(), on));
      } else if (on) {
        throw item.fault(
            STATUS, "it has the unit off in hour " + (t + 1) + ", in which it must run");
      } else {
        // With a minimum of 0 too, the unit could stay on at no output and save its next start.
        hours.add(
            range.minMw() > 0
                ? new Availability(range.minMw(), 0, /* mustRun= */ false)
                : Availability.OUT);
      }
    }
    return hours;
  }

  private static @Nullable Double initialMw(
      JsonItem item, int initialH, List<Availability> hours, Notes notes) {
    double mw = item.number("Initial power (MW)");
    if (initialH < 0 && mw > 1e-3) {
      throw item.fault(
          "Initial power (MW)",
          Numbers.text(mw) + " contradicts the initial status, by which the unit is off");
    }
    return Units.initialMw(item.name, initialH, mw, hours, notes);
  }

  private static SwitchingCosts switching(JsonItem item, UcjlRepairs repairs) {
    double[] delays =
        item.has("Startup delays (h)") ? item.numbers("Startup delays (h)") : new double[] {1};
    double[] costs =
        item.has("Startup costs ($)") ? item.numbers("Startup costs ($)") : new double[] {0};
    if (delays.length != costs.length || delays.length == 0) {
      throw item.fault(
          "Startup costs ($)", "it must have one cost for each of the start-up delays");
    }
    return new SwitchingCosts(
        repairs.rising(
            IntStream.range(0, delays.length)
                .mapToObj(
                    i -> new StartupCost(item.whole("Startup delays (h)", delays[i]), costs[i]))
                .toList()),
        0);
  }
}
