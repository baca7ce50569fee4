package org.spuc.importing;

import static org.spuc.model.Numbers.NO_LIMIT;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.spuc.model.Availability;
import org.spuc.model.Bus;
import org.spuc.model.BusLoad;
import org.spuc.model.CostCurve;
import org.spuc.model.Demand;
import org.spuc.model.Grid;
import org.spuc.model.OperatingLimits;
import org.spuc.model.ReserveRequirement;
import org.spuc.model.Series;
import org.spuc.model.StartupCost;
import org.spuc.model.SwitchingCosts;
import org.spuc.model.Unit;
import org.spuc.text.Findings;
import org.spuc.text.Limits;

/** Imports a case of pglib-uc, the IEEE PES benchmark for unit commitment. It has no network. */
final class PglibImport {
  private static final String BUS = "1";
  private static final String POINTS = "piecewise_production";

  /** The ends of a cost curve may miss the unit's limits by this much, from rounding. */
  private static final double ROUNDING_MW = 1e-4;

  private final int hours;
  private final Notes notes;

  private PglibImport(int hours, Notes notes) {
    this.hours = hours;
    this.notes = notes;
  }

  static boolean recognises(JsonItem root) {
    return root.has("time_periods") && root.has("thermal_generators");
  }

  static Source read(JsonItem root, String name, Set<Part> leftOut, Notes notes) {
    int hours = whole(root, "time_periods");
    if (hours < 1 || hours > Limits.HOURS) {
      throw root.fault("time_periods", "the horizon must be from 1 to " + Limits.HOURS + " hours");
    }
    return new PglibImport(hours, notes).convert(root, name, leftOut);
  }

  private Source convert(JsonItem root, String name, Set<Part> leftOut) {
    List<ReserveRequirement> reserves =
        root.has("reserves") && !leftOut.contains(Part.RESERVES)
            ? Units.requirements(null, root.amounts("reserves", hours))
            : List.of();
    Demand demand =
        new Demand(
            hours, List.of(new BusLoad(BUS, root.series("demand", hours))), List.of(), reserves);
    Findings findings = new Findings();
    List<Unit> units = new ArrayList<>();
    int most = Math.min(Limits.UNITS, Limits.UNIT_HOURS / hours);
    root.each(
        "thermal_generators",
        most,
        findings,
        notes,
        item ->
            units.add(
                reserves.isEmpty()
                    ? thermal(item)
                    : Units.spinningWithinRamp(thermal(item), notes)));
    root.each(
        "renewable_generators",
        most - units.size(),
        findings,
        notes,
        item -> units.add(renewable(item)));
    findings.throwIfFaulty();
    notes.assumed("the source has no network, so everything stands at bus " + BUS);
    for (String key : root.unread()) {
      if (key.equals("reserves")) {
        notes.leftOutAsAsked(Part.RESERVES);
      } else {
        notes.leftOut("section " + Findings.quote(key));
      }
    }
    return new Source(
        name,
        new Grid(List.of(new Bus(BUS, Bus.ONE_ZONE)), List.of(), List.of()),
        demand,
        units,
        List.of());
  }

  private Unit renewable(JsonItem item) {
    Series min = item.amounts("power_output_minimum", hours);
    Series max = item.amounts("power_output_maximum", hours);
    List<Availability> available =
        IntStream.range(0, hours)
            .mapToObj(t -> new Availability(min.get(t), max.get(t), /* mustRun= */ true))
            .toList();
    if (!available.stream().allMatch(Availability::canRun)) {
      throw item.fault("power_output_minimum", "it is above power_output_maximum");
    }
    return Units.profiled(id(item), BUS, available, t -> 0).withTechnology("renewable");
  }

  private Unit thermal(JsonItem item) {
    double minMw = item.number("power_output_minimum");
    double maxMw = item.number("power_output_maximum");
    List<Availability> available =
        Collections.nCopies(hours, new Availability(minMw, maxMw, flag(item, "must_run")));
    double rampUpMw = item.number("ramp_up_limit");
    double rampDownMw = item.number("ramp_down_limit");
    int initialH = initialH(item);
    // The source's ramps bind the output above the minimum, also in a start or a stop.
    OperatingLimits limits =
        new OperatingLimits(
            available,
            whole(item, "time_up_minimum"),
            whole(item, "time_down_minimum"),
            rampUpMw,
            rampDownMw,
            Math.min(item.number("ramp_startup_limit"), minMw + rampUpMw),
            Math.min(item.number("ramp_shutdown_limit"), minMw + rampDownMw),
            /* adjustUpMw= */ NO_LIMIT,
            /* adjustDownMw= */ NO_LIMIT,
            initialH,
            Units.initialMw(item.name, initialH, item.number("power_output_t0"), available, notes));
    return Units.of(
            id(item),
            BUS,
            limits,
            Collections.nCopies(hours, curve(item, minMw, maxMw)),
            starts(item, limits.minDownH()))
        .withTechnology("thermal");
  }

  private static int initialH(JsonItem item) {
    int onH = whole(item, "time_up_t0");
    int offH = whole(item, "time_down_t0");
    boolean on = flag(item, "unit_on_t0");
    if ((on ? onH : offH) < 1) {
      throw item.fault(
          on ? "time_up_t0" : "time_down_t0",
          "it must be at least 1, since unit_on_t0 has the unit " + (on ? "on" : "off"));
    }
    return on ? onH : -offH;
  }

  private static CostCurve curve(JsonItem item, double minMw, double maxMw) {
    List<JsonItem> points = item.objects(POINTS);
    double[] mw = points.stream().mapToDouble(point -> point.number("mw")).toArray();
    if (mw.length == 0
        || Math.abs(mw[0] - minMw) > ROUNDING_MW
        || Math.abs(mw[mw.length - 1] - maxMw) > ROUNDING_MW) {
      throw item.fault(POINTS, "it must run from power_output_minimum to power_output_maximum");
    }
    mw[0] = minMw;
    mw[mw.length - 1] = maxMw;
    return Units.curve(
        mw, points.stream().mapToDouble(point -> point.number("cost")).toArray(), item.place());
  }

  private SwitchingCosts starts(JsonItem item, int minDownH) {
    List<StartupCost> steps =
        item.objects("startup").stream()
            .map(step -> new StartupCost(whole(step, "lag"), step.number("cost")))
            .toList();
    if (steps.isEmpty()) {
      throw item.fault("startup", "at least one lag and its cost are required");
    }
    if (steps.size() > 1 && steps.get(0).hoursOff() > Math.max(1, minDownH)) {
      notes.assumed(
          "a start before the first lag costs the least, where the source charges the most",
          item.name);
    }
    return new SwitchingCosts(steps, 0);
  }

  /** A generator's name repeats its key, and is noted as left out if it differs. */
  private static String id(JsonItem item) {
    item.skipIfEqual("name", item.name);
    return item.name;
  }

  private static int whole(JsonItem item, String key) {
    return item.whole(key, item.number(key));
  }

  private static boolean flag(JsonItem item, String key) {
    double value = item.number(key);
    if (value != 0 && value != 1) {
      throw item.fault(key, "expected 0 or 1");
    }
    return value == 1;
  }
}
