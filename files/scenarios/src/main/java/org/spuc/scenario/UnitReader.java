package org.spuc.scenario;

import static org.spuc.model.Numbers.NO_LIMIT;
import static org.spuc.text.Column.number;
import static org.spuc.text.Column.text;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Availability;
import org.spuc.model.Numbers;
import org.spuc.model.OperatingLimits;
import org.spuc.model.Reliability;
import org.spuc.model.Unit;
import org.spuc.model.Usage;
import org.spuc.text.Cells;
import org.spuc.text.Columns;
import org.spuc.text.Names;

/** Reads units.csv with the tables that add to it: availability, cost curves and start-up costs. */
final class UnitReader {
  static final Columns UNITS =
      Columns.of(text("unit"), text("genco"), text("bus"), number("max_mw"), number("initial_h"))
          .withOptional(
              number("initial_mw"),
              number("min_mw"),
              number("cost_fixed"),
              number("cost_linear"),
              number("cost_quadratic"),
              number("startup_cost"),
              number("shutdown_cost"),
              number("spinning_max_mw"),
              number("non_spinning_max_mw"),
              number("min_up_h"),
              number("min_down_h"),
              number("ramp_up_mw"),
              number("ramp_down_mw"),
              number("startup_limit_mw"),
              number("shutdown_limit_mw"),
              number("adjust_up_mw"),
              number("adjust_down_mw"),
              text("must_run"),
              number("fuel_per_hour"),
              number("fuel_per_mwh"),
              number("fuel_per_start"),
              number("emission_per_hour"),
              number("emission_per_mwh"),
              number("emission_per_start"),
              number("forced_outage_rate"),
              number("repair_h"),
              text("technology"));

  static final Columns AVAILABILITY =
      Columns.of(text("unit"), number("hour"))
          .withOptional(number("max_mw"), number("min_mw"), text("must_run"));
  private static final int LONGEST_H = 1_000_000;

  /** A unit, with the row that it came from. */
  record Owned(Unit unit, Cells row) {}

  private final Timeline timeline;
  private final @Nullable Set<String> buses;
  private final RowGroups<String> availability;
  private final RowGroups<String> curves;
  private final RowGroups<String> startups;

  /** Most hours of a long study are like some other, and share its object. */
  private final Map<Availability, Availability> shared = new HashMap<>();

  private UnitReader(
      ScenarioFolder folder,
      Timeline timeline,
      @Nullable Set<String> buses,
      Function<Cells, Optional<String>> unitOf) {
    this.timeline = timeline;
    this.buses = buses;
    availability = new RowGroups<>(folder.readIfPresent("availability.csv", AVAILABILITY), unitOf);
    curves = new RowGroups<>(folder.readIfPresent("cost_curves.csv", CostReader.CURVES), unitOf);
    startups =
        new RowGroups<>(folder.readIfPresent("startup_costs.csv", CostReader.STARTUPS), unitOf);
  }

  /**
   * The units of the GENCOs in view, sorted by id.
   *
   * @param rows their rows of units.csv, by id
   * @param buses null when the grid is not known
   */
  static List<Owned> read(
      ScenarioFolder folder,
      NavigableMap<String, Cells> rows,
      Timeline timeline,
      @Nullable Set<String> buses,
      Viewpoint view) {
    UnitReader reader =
        new UnitReader(
            folder,
            timeline,
            buses,
            row ->
                view.seesAll()
                    ? row.reference("unit", rows.keySet(), "units.csv")
                    : Names.resolve(row.text("unit"), rows.keySet()));
    List<Owned> units = new ArrayList<>();
    for (Cells row : rows.values()) {
      units.add(new Owned(reader.unit(row), row));
    }
    return units;
  }

  private Unit unit(Cells row) {
    String id = row.text("unit");
    String bus =
        buses == null
            ? Names.withoutZeroFraction(row.id("bus"))
            : row.reference("bus", buses, "the buses").orElse("");
    OperatingLimits limits = limits(row, availability.of(id));
    return new Unit(
        id,
        bus,
        limits,
        CostReader.curves(row, curves.of(id), limits, timeline.span("cost_curves.csv")),
        CostReader.switching(row, startups.of(id)),
        row.amount("spinning_max_mw", 0),
        row.amount("non_spinning_max_mw", 0),
        usage(row, "fuel"),
        usage(row, "emission"),
        reliability(row),
        row.text("technology"));
  }

  private static Reliability reliability(Cells row) {
    double rate = row.amount("forced_outage_rate", 0);
    row.require(
        rate < 1,
        "forced_outage_rate",
        "must be below 1: it is a share of the hours, such as 0.05");
    return new Reliability(
        rate, row.whole("repair_h", Reliability.PERFECT.repairH(), 1, LONGEST_H));
  }

  private static Usage usage(Cells row, String what) {
    return new Usage(
        row.amount(what + "_per_hour", 0),
        row.amount(what + "_per_mwh", 0),
        row.amount(what + "_per_start", 0));
  }

  private OperatingLimits limits(Cells row, List<Cells> hourly) {
    row.require(row.has("max_mw"), "max_mw", "a value is required");
    Availability usual =
        new Availability(
            row.amount("min_mw", 0), row.amount("max_mw", 0), row.flag("must_run", false));
    row.require(
        usual.canRun(),
        "min_mw",
        "is above max_mw, which is " + Numbers.text(usual.maxMw()),
        "max_mw");
    List<Availability> byHour = byHour(usual, hourly);
    row.require(row.has("initial_h"), "initial_h", "a value is required");
    int initialH = row.whole("initial_h", -1, -LONGEST_H, LONGEST_H);
    row.require(
        initialH != 0, "initial_h", "must be the hours on (positive) or off (negative), not 0");
    Double initialMw = row.has("initial_mw") ? row.amount("initial_mw", 0) : null;
    if (initialMw != null) {
      double lowest =
          Math.min(usual.minMw(), byHour.stream().mapToDouble(Availability::minMw).min().orElse(0));
      row.require(
          initialH > 0 || initialMw == 0,
          "initial_mw",
          "contradicts initial_h, by which the unit is off",
          "initial_h");
      row.require(
          initialH < 0 || (initialMw >= lowest && initialMw <= usual.maxMw()),
          "initial_mw",
          "contradicts initial_h, by which the unit runs, and so between "
              + Numbers.text(lowest)
              + " and "
              + Numbers.text(usual.maxMw())
              + " MW",
          "initial_h",
          "min_mw",
          "max_mw");
    }
    OperatingLimits limits =
        new OperatingLimits(
            byHour,
            Math.max(1, row.whole("min_up_h", 1, 0, LONGEST_H)),
            Math.max(1, row.whole("min_down_h", 1, 0, LONGEST_H)),
            row.limit("ramp_up_mw", NO_LIMIT),
            row.limit("ramp_down_mw", NO_LIMIT),
            row.limit("startup_limit_mw", NO_LIMIT),
            row.limit("shutdown_limit_mw", NO_LIMIT),
            row.limit("adjust_up_mw", NO_LIMIT),
            row.limit("adjust_down_mw", NO_LIMIT),
            initialH,
            initialH > 0 ? initialMw : null);
    if (limits.startupLimitMw() < usual.minMw()) {
      row.warn("startup_limit_mw", "is below min_mw, so the unit " + whenItCanStart(limits));
    }
    if (limits.shutdownLimitMw() < usual.minMw()) {
      row.warn("shutdown_limit_mw", "is below min_mw, so the unit " + whenItCanStop(limits));
    }
    return limits;
  }

  private static String whenItCanStart(OperatingLimits limits) {
    return canRunWithin(limits, limits.startupLimitMw())
        ? "can start only in an hour in which availability.csv lowers its minimum"
        : "can never start";
  }

  /**
   * The limit binds the hour before a stop, and of the hour before hour 1 only initial_mw tells.
   */
  private static String whenItCanStop(OperatingLimits limits) {
    boolean lowered = canRunWithin(limits, limits.shutdownLimitMw());
    String afterLowering =
        "can stop only after an hour in which availability.csv lowers its minimum";
    if (!limits.initiallyOn() || limits.forcedOn(0)) {
      return lowered ? afterLowering : "can never stop";
    }
    return (lowered ? afterLowering : "cannot stop once it has run in hour 1 or later")
        + (limits.initialMw() == null ? "; with no initial_mw" : "; from its initial_mw")
        + ", it may still be off from hour 1";
  }

  private static boolean canRunWithin(OperatingLimits limits, double mw) {
    return limits.hours().stream().anyMatch(hour -> hour.canRun() && hour.minMw() <= mw);
  }

  private List<Availability> byHour(Availability usual, List<Cells> rows) {
    Span span = timeline.span("availability.csv");
    List<Availability> byHour = new ArrayList<>(Collections.nCopies(span.period(), usual));
    Map<Integer, Cells> seen = new HashMap<>();
    for (Cells row : rows) {
      int t = span.index(row);
      Availability hour =
          new Availability(
              row.amount("min_mw", usual.minMw()),
              row.amount("max_mw", usual.maxMw()),
              row.flag("must_run", usual.mustRun()));
      row.require(
          hour.maxMw() <= usual.maxMw(),
          "max_mw",
          "is above the unit's own max_mw, which is " + Numbers.text(usual.maxMw()));
      row.require(
          hour.canRun() || !row.has("min_mw") || hour.maxMw() == 0,
          "min_mw",
          "is above max_mw, which is " + Numbers.text(hour.maxMw()),
          "max_mw");
      if (t >= 0 && row.claim(seen, t, "hour")) {
        byHour.set(t, shared.computeIfAbsent(hour, same -> same));
      }
    }
    return span.spread(byHour::get);
  }
}
