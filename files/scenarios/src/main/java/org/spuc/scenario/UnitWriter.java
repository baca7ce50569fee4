package org.spuc.scenario;

import static org.spuc.text.CsvFile.exact;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Availability;
import org.spuc.model.Company;
import org.spuc.model.CostCurve;
import org.spuc.model.OperatingLimits;
import org.spuc.model.StartupCost;
import org.spuc.model.Unit;
import org.spuc.model.Usage;
import org.spuc.text.CsvFile;

/** Writes units as units.csv and the tables that add to it. */
final class UnitWriter {
  private static final List<String> COLUMNS =
      List.of(
          "unit",
          "genco",
          "bus",
          "min_mw",
          "max_mw",
          "cost_fixed",
          "cost_linear",
          "cost_quadratic",
          "startup_cost",
          "shutdown_cost",
          "min_up_h",
          "min_down_h",
          "ramp_up_mw",
          "ramp_down_mw",
          "startup_limit_mw",
          "shutdown_limit_mw",
          "initial_h",
          "initial_mw",
          "must_run");

  final CsvFile units;
  final CsvFile availability = new CsvFile("unit", "hour", "min_mw", "max_mw", "must_run");
  final CsvFile curves = new CsvFile("unit", "hour", "mw", "cost");
  final CsvFile startups = new CsvFile("unit", "hours_off", "cost");

  /** The columns after the usual ones, each with its cell. */
  private final Map<String, Function<Unit, Object>> further = new LinkedHashMap<>();

  /**
   * The columns for reserve, outages, emissions and technology are left out if no unit needs them.
   */
  UnitWriter(List<Company> companies) {
    List<Unit> all = companies.stream().flatMap(company -> company.units().stream()).toList();
    if (all.stream().anyMatch(unit -> unit.spinningMaxMw() + unit.nonSpinningMaxMw() > 0)) {
      further.put("spinning_max_mw", Unit::spinningMaxMw);
      further.put("non_spinning_max_mw", Unit::nonSpinningMaxMw);
    }
    if (all.stream().anyMatch(unit -> unit.reliability().forcedOutageRate() > 0)) {
      further.put("forced_outage_rate", unit -> unit.reliability().forcedOutageRate());
      further.put("repair_h", unit -> unit.reliability().repairH());
    }
    if (all.stream().anyMatch(unit -> !unit.emission().equals(Usage.NONE))) {
      further.put("emission_per_hour", unit -> unit.emission().perHour());
      further.put("emission_per_mwh", unit -> unit.emission().perMwh());
      further.put("emission_per_start", unit -> unit.emission().perStart());
    }
    if (all.stream().anyMatch(unit -> !unit.technology().isEmpty())) {
      further.put("technology", Unit::technology);
    }
    units =
        new CsvFile(
            Stream.concat(COLUMNS.stream(), further.keySet().stream()).toArray(String[]::new));
    companies.forEach(company -> company.units().forEach(unit -> add(company.id(), unit)));
  }

  private void add(String genco, Unit unit) {
    OperatingLimits limits = unit.limits();
    Availability usual = usual(unit);
    for (int t = 0; t < limits.hours().size(); t++) {
      Availability hour = limits.at(t);
      if (!hour.equals(usual)) {
        availability.row(
            unit.id(),
            t + 1,
            hour.canRun() || hour.mustRun() || usual.minMw() <= hour.maxMw()
                ? exact(hour.minMw())
                : null,
            exact(hour.maxMw()),
            hour.mustRun());
      }
    }
    CostCurve.Quadratic formula = addCosts(unit);
    List<StartupCost> steps = unit.switching().startup();
    if (steps.size() > 1) {
      steps.forEach(step -> startups.row(unit.id(), step.hoursOff(), step.cost()));
    }
    @Nullable Object[] cells = {
      unit.id(),
      genco,
      unit.bus(),
      exact(usual.minMw()),
      exact(usual.maxMw()),
      formula == null ? null : exact(formula.fixed()),
      formula == null ? null : exact(formula.linear()),
      formula == null ? null : exact(formula.quadratic()),
      steps.size() > 1 ? null : steps.get(0).cost(),
      unit.switching().shutdown(),
      limits.minUpH(),
      limits.minDownH(),
      exact(limits.rampUpMw()),
      exact(limits.rampDownMw()),
      exact(limits.startupLimitMw()),
      exact(limits.shutdownLimitMw()),
      limits.initialH(),
      limits.initialMw() == null ? null : exact(limits.initialMw()),
      usual.mustRun()
    };
    units.row(
        Stream.concat(Arrays.stream(cells), further.values().stream().map(cell -> cell.apply(unit)))
            .toArray());
  }

  /** The widest of the unit's ranges. One that can never run has the range of its cost curve. */
  private static Availability usual(Unit unit) {
    OperatingLimits limits = unit.limits();
    List<Availability> running = limits.hours().stream().filter(Availability::canRun).toList();
    double minMw = running.stream().mapToDouble(Availability::minMw).min().orElse(0);
    double maxMw = limits.greatestMw();
    if (running.isEmpty() && unit.costs().get(0) instanceof CostCurve.Piecewise curve) {
      minMw = curve.outputsMw().get(0);
      maxMw = curve.outputsMw().get(curve.outputsMw().size() - 1);
    }
    return new Availability(
        minMw,
        Math.max(maxMw, Objects.requireNonNullElse(limits.initialMw(), 0.0)),
        limits.hours().stream().allMatch(Availability::mustRun));
  }

  /**
   * Returns the unit's quadratic cost if that is the same in all hours. Otherwise it adds the
   * unit's points to cost_curves.csv and returns null.
   */
  private CostCurve.@Nullable Quadratic addCosts(Unit unit) {
    boolean constant = unit.costs().stream().allMatch(unit.costs().get(0)::equals);
    if (constant && unit.costs().get(0) instanceof CostCurve.Quadratic formula) {
      return formula;
    }
    for (int t = 0; t < (constant ? 1 : unit.costs().size()); t++) {
      CostCurve curve = unit.costs().get(t);
      Integer hour = constant ? null : t + 1;
      // Only linear formulas change by the hour in the imported formats, so two points describe
      // them exactly.
      DoubleStream points =
          curve instanceof CostCurve.Piecewise pieces
              ? pieces.outputsMw().stream()
              : DoubleStream.of(0, Math.max(1, unit.limits().greatestMw()));
      points.forEach(mw -> curves.row(unit.id(), hour, exact(mw), exact(curve.cost(mw))));
    }
    return null;
  }
}
