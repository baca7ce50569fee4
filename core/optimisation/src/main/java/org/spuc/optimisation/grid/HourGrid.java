package org.spuc.optimisation.grid;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spuc.model.LineState;
import org.spuc.model.Numbers;
import org.spuc.model.Series;
import org.spuc.network.FlowLimit;
import org.spuc.network.Flows;
import org.spuc.network.HourNetwork;
import org.spuc.network.PowerSystem;
import org.spuc.network.Settings;
import org.spuc.optimisation.solver.Expression;
import org.spuc.optimisation.solver.LazyRows;
import org.spuc.optimisation.solver.Program;
import org.spuc.optimisation.solver.Row;
import org.spuc.optimisation.solver.Slack;
import org.spuc.optimisation.solver.Solution;

/**
 * The grid's constraints on one hour (Eq. 6 and 7, and the balance) in a program, as {@link
 * HourNetwork} gives them, all elastic. No flow row is built until a solution violates it; each
 * solution is confirmed on the exact network.
 */
public final class HourGrid implements LazyRows {
  /**
   * The most rows added in one pass. The worst few usually bring the others within their limits.
   */
  private static final int ROWS_PER_PASS = 25;

  private static final double EXACT_MW = 1e-5;

  private record Limit(Expression flow, Expression excess, Row row) {}

  private final Program program;
  private final PowerSystem system;
  private final int t;
  private final Scope scope;
  private final Slack violations;
  private final BusInjections injections;
  private final Controls controls;
  private final Map<LineState, Limit> limits = new LinkedHashMap<>();
  private final Set<LineState> pending = new LinkedHashSet<>();
  private final Map<LineState, Double> held = new HashMap<>();

  /** The hour at the ratios at which the taps are linearised. */
  private HourNetwork hour;

  private double @Nullable [] confirmed;

  public HourGrid(
      Program program,
      PowerSystem system,
      int t,
      Scope scope,
      Supply supply,
      Controls controls,
      Slack violations) {
    this.program = program;
    this.system = system;
    this.t = t;
    this.scope = scope;
    this.violations = violations;
    this.controls = controls;
    controls.addLinksTo(supply, t);
    hour = system.hour(t, controls.tapPoint());
    injections = new BusInjections(program, hour, supply, violations);
  }

  public Controls controls() {
    return controls;
  }

  /** Builds the rows of these limits at once, where they are in scope. */
  public void watch(Collection<LineState> lines) {
    lines.stream().filter(scope::covers).filter(hour.network()::limits).forEach(pending::add);
    addPending();
  }

  /** Holds a branch's intact flow at a value. */
  public void hold(int branch, double flowMw) {
    held.put(new LineState(branch, 0), flowMw);
    pending.add(new LineState(branch, 0));
    addPending();
  }

  /** The flows of a solution on the exact network. */
  public Flows flows(Solution solution) {
    Settings settings = controls.read(solution);
    return hourAt(settings.taps()).flows(injections.supplyMw(solution), settings.shiftsDeg());
  }

  private HourNetwork hourAt(Series taps) {
    return taps.equals(controls.tapPoint()) ? hour : system.hour(t, taps);
  }

  /** The load that each island lacks; negative for a surplus. */
  public double[] shortfallsMw(Solution solution) {
    return injections.shortfallsMw(solution);
  }

  /** Gives the taps their whole range again, for a new objective. */
  public void releaseTaps() {
    controls.release();
  }

  @Override
  public boolean addViolated(Solution solution) {
    Settings settings = controls.read(solution);
    HourNetwork exact = hourAt(settings.taps());
    Flows flows = exact.flows(injections.supplyMw(solution), settings.shiftsDeg());
    double[] intact =
        IntStream.range(0, system.topology().branchCount())
            .mapToDouble(branch -> flows.mw(branch, 0))
            .toArray();
    boolean stale =
        !controls.linearised()
            || (controls.tapsMove() && !controls.converged() && inexact(solution, flows));
    if (!stale && sameAsConfirmed(intact)) {
      return false;
    }
    pending.addAll(scope.worstLimits(flows, EXACT_MW, limits.keySet(), ROWS_PER_PASS));
    if (pending.isEmpty() && (limits.isEmpty() || !stale)) {
      confirmed = intact;
      return false;
    }
    if (stale) {
      controls.linearise(settings.taps(), flows);
      hour = exact;
      pending.addAll(limits.keySet());
    }
    addPending();
    return true;
  }

  /** In a program of many hours most do not change between passes, and need no second scan. */
  private boolean sameAsConfirmed(double[] intact) {
    double[] before = confirmed;
    return before != null
        && !controls.tapsMove()
        && IntStream.range(0, intact.length)
            .allMatch(i -> Math.abs(intact[i] - before[i]) < EXACT_MW / 100);
  }

  private boolean inexact(Solution solution, Flows flows) {
    return limits.entrySet().stream()
        .anyMatch(
            entry ->
                Math.abs(
                        solution.value(entry.getValue().flow())
                            - flows.mw(entry.getKey().branch(), entry.getKey().state()))
                    > EXACT_MW);
  }

  private void addPending() {
    if (controls.linearised()) {
      pending.forEach(this::addLimit);
      pending.clear();
    }
  }

  private void addLimit(LineState line) {
    Limit old = limits.get(line);
    if (old != null) {
      old.row().drop();
    }
    FlowLimit rule = hour.limit(line);
    Expression flow =
        injections.effect(rule).add(controls.effect(line, rule)).add(rule.unsuppliedMw).build();
    Expression excess = old != null ? old.excess() : violations.add().minus(violations.add());
    double limit = Math.max(0, rule.limitMw + scope.marginMw());
    Row row =
        program.row(
            flow.minus(excess), held.getOrDefault(line, -limit), held.getOrDefault(line, limit));
    limits.put(line, new Limit(flow, excess, row));
  }

  /** The limits that have a row and that a solution loads in full. */
  public List<LineState> binding(Solution solution) {
    return limits.entrySet().stream()
        .filter(
            entry ->
                Math.abs(solution.value(entry.getValue().flow()))
                    >= hour.network().limitMw(entry.getKey().branch(), entry.getKey().state())
                        - Numbers.TOLERANCE_MW)
        .map(Map.Entry::getKey)
        .toList();
  }

  /**
   * The limit with the greatest dual, and among equals the greatest excess; empty if none has one.
   */
  public Optional<LineState> tightest(Solution solution) {
    return limits.entrySet().stream()
        .filter(entry -> Numbers.round(solution.dual(entry.getValue().row())) != 0)
        .max(
            Comparator.<Map.Entry<LineState, Limit>>comparingDouble(
                    entry -> Numbers.round(Math.abs(solution.dual(entry.getValue().row()))))
                .thenComparingDouble(entry -> Math.abs(solution.value(entry.getValue().excess()))))
        .map(Map.Entry::getKey);
  }

  /** The rise of an LP's objective for each MW more load at each bus. */
  public double[] busPrices(Solution solution) {
    double[] prices = injections.balancePrices(solution);
    lineDuals(solution)
        .forEach(
            (line, dual) -> {
              double[] sensitivities = hour.network().sensitivities(line.branch(), line.state());
              Arrays.setAll(prices, bus -> prices[bus] + dual * sensitivities[bus]);
            });
    return prices;
  }

  /** The duals of the limits that have one. */
  public Map<LineState, Double> lineDuals(Solution solution) {
    Map<LineState, Double> duals = new LinkedHashMap<>();
    limits.forEach((line, limit) -> duals.put(line, solution.dual(limit.row())));
    duals.values().removeIf(dual -> dual == 0);
    return duals;
  }

  /** The lazy rows of several hours as one. */
  public static LazyRows together(List<HourGrid> hours) {
    return solution -> {
      boolean added = false;
      for (HourGrid hour : hours) {
        added |= hour.addViolated(solution);
      }
      return added;
    };
  }
}
