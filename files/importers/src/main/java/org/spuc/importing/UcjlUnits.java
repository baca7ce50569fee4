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
    Series max = item.series("Maximum power (MW)", hours);
    Series min =
        item.has("Minimum power (MW)")
            ? item.series("Minimum power (MW)", hours)
            : Series.of(new double[hours]);
    return Units.profiled(
        item.name,
        item.text("Bus"),
        IntStream.range(0, hours)
            .mapToObj(t -> new Availability(min.get(t), max.get(t), /* mustRun= */ true))
            .toList(),
        item.series("Cost ($/MW)", hours)::get);
  }

  private static Unit thermal(JsonItem item, int hours, Notes notes) {
    List<Series> outputs =
        item.list(OUTPUTS).stream().map(point -> item.series(OUTPUTS, point, hours)).toList();
    List<Series> costs =
        item.list(COSTS).stream().map(point -> item.series(COSTS, point, hours)).toList();
    if (outputs.isEmpty() || outputs.size() != costs.size()) {
      throw item.fault(COSTS, "it must have as many points as " + OUTPUTS + ", and at least one");
    }
    List<JsonNode> mustRun = item.flags("Must run?", hours);
    List<JsonNode> fixed = item.flags("Commitment status", hours);
    List<CostCurve> curves = new ArrayList<>();
    List<Availability> available = new ArrayList<>();
    for (int index = 0; index < hours; index++) {
      int t = index;
      double[] mw = outputs.stream().mapToDouble(point -> point.get(t)).toArray();
      CostCurve curve =
          Units.curve(
              mw, costs.stream().mapToDouble(point -> point.get(t)).toArray(), item.place());
      curves.add(t > 0 && curve.equals(curves.get(t - 1)) ? curves.get(t - 1) : curve);
      boolean keptOff = !fixed.get(t).asBoolean(true);
      available.add(
          new Availability(
              mw[0],
              keptOff ? 0 : mw[mw.length - 1],
              mustRun.get(t).asBoolean(false) || fixed.get(t).asBoolean(false)));
    }
    int initialH = item.whole("Initial status (h)", item.number("Initial status (h)"));
    OperatingLimits limits =
        new OperatingLimits(
            available,
            item.whole("Minimum uptime (h)", 1),
            item.whole("Minimum downtime (h)", 1),
            item.number("Ramp up limit (MW)", NO_LIMIT),
            item.number("Ramp down limit (MW)", NO_LIMIT),
            item.number("Startup limit (MW)", NO_LIMIT),
            item.number("Shutdown limit (MW)", NO_LIMIT),
            NO_LIMIT,
            NO_LIMIT,
            initialH,
            initialMw(item, initialH, available, notes));
    return Units.of(item.name, item.text("Bus"), limits, curves, switching(item));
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

  private static SwitchingCosts switching(JsonItem item) {
    double[] delays =
        item.has("Startup delays (h)") ? item.numbers("Startup delays (h)") : new double[] {1};
    double[] costs =
        item.has("Startup costs ($)") ? item.numbers("Startup costs ($)") : new double[] {0};
    if (delays.length != costs.length || delays.length == 0) {
      throw item.fault(
          "Startup costs ($)", "it must have one cost for each of the start-up delays");
    }
    return new SwitchingCosts(
        IntStream.range(0, delays.length)
            .mapToObj(i -> new StartupCost(item.whole("Startup delays (h)", delays[i]), costs[i]))
            .toList(),
        0);
  }
}
