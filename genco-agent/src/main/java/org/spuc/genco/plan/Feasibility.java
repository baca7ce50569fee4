package org.spuc.genco.plan;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.spuc.model.Availability;
import org.spuc.model.Company;
import org.spuc.model.OperatingLimits;
import org.spuc.model.Unit;
import org.spuc.optimisation.rules.Commitment;
import org.spuc.optimisation.rules.OutputLimits;
import org.spuc.optimisation.solver.Effort;
import org.spuc.optimisation.solver.LazyRows;
import org.spuc.optimisation.solver.MipSearch;
import org.spuc.optimisation.solver.Program;
import org.spuc.optimisation.solver.Sum;

/** Finds which of a GENCO's own rules no plan can meet, and in which hour. */
public final class Feasibility {
  private static final Effort EFFORT = new Effort(Effort.Aim.PROVEN, 1e-3, 1e-6, 20_000);

  private static final Effort ANY_PLAN = new Effort(Effort.Aim.QUICK, 0, 1e9, 1);

  private Feasibility() {}

  /** The units whose limits contradict each other, each with the cause, by id. */
  public static Map<String, String> unitFaults(Company company) {
    Map<String, String> faults = new TreeMap<>();
    for (Unit unit : company.units()) {
      OperatingLimits limits = unit.limits();
      if (!canStayAsItIs(limits) && !feasibleFor(limits, company.hours())) {
        int hours =
            IntStream.rangeClosed(1, company.hours())
                .filter(count -> !feasibleFor(limits, count))
                .findFirst()
                .orElseThrow();
        faults.put(
            unit.id(), "no schedule reaches hour " + hours + ": " + cause(limits, hours - 1));
      }
    }
    return faults;
  }

  /** The company rules that even the nearest plan breaks. Its units must be free of faults. */
  public static List<String> companyFaults(Company company) {
    if (!CompanyRules.couple(company)) {
      return List.of();
    }
    try (Program program = new Program()) {
      CompanyModel model = CompanyModel.free(program, company);
      CompanyRules rules = model.rules;
      // Any feasible plan shows that the rules can be kept. A search with no objective is slow, so
      // this one looks for the plan with the most running hours.
      Sum idle = new Sum();
      model
          .units()
          .forEach(
              unit ->
                  IntStream.range(0, company.hours())
                      .forEach(t -> idle.add(-1, unit.commitment.on(t))));
      rules.breaches().setOpen(false);
      program.minimise(idle.build());
      if (new MipSearch(program, LazyRows.NONE, ANY_PLAN).solve().isPresent()) {
        return List.of();
      }
      rules.breaches().setOpen(true);
      program.minimise(rules.breaches().total());
      return new MipSearch(program, LazyRows.NONE, EFFORT)
          .solve()
          .map(solution -> rules.broken(solution, company.hours()))
          .orElse(List.of("no plan keeps its rules"));
    }
  }

  private static boolean canStayAsItIs(OperatingLimits limits) {
    if (!limits.initiallyOn()) {
      return limits.hours().stream().noneMatch(Availability::mustRun);
    }
    double mw = Objects.requireNonNullElse(limits.initialMw(), limits.at(0).minMw());
    return limits.hours().stream().allMatch(hour -> hour.minMw() <= mw && mw <= hour.maxMw());
  }

  private static boolean feasibleFor(OperatingLimits limits, int hours) {
    try (Program program = new Program()) {
      OutputLimits.output(
          program, Commitment.free(program, limits.withHours(limits.hours().subList(0, hours))));
      return new MipSearch(program, LazyRows.NONE, EFFORT).solve().isPresent();
    }
  }

  private static String cause(OperatingLimits limits, int t) {
    String duty =
        limits.at(t).mustRun()
            ? "must_run"
            : "its initial state, with min_up_h and shutdown_limit_mw,";
    if (limits.forcedOn(t) && limits.forcedOff(t)) {
      return duty
          + " keeps it on, but "
          + (limits.at(t).canRun() ? "min_down_h keeps it off" : "it is not available");
    }
    return "its ramps and its start-up and shut-down limits cannot follow its output limits"
        + (limits.forcedOn(t) ? ", and " + duty + " keeps it on" : "");
  }
}
