package org.spuc.optimisation.grid;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.spuc.model.LineState;
import org.spuc.model.Series;
import org.spuc.network.PowerSystem;
import org.spuc.network.Settings;
import org.spuc.optimisation.solver.Program;
import org.spuc.optimisation.solver.Slack;
import org.spuc.optimisation.solver.Solution;

/**
 * What earlier solutions have shown, from which a new problem starts so that it need not find it
 * again. A step takes one and returns the next.
 *
 * @param lines for each hour, the limits that have been binding. They keep the order in which they
 *     were found, since the order of a program's rows decides among its equal optima.
 * @param taps for each hour, the tap ratios of the last solution
 * @param storesMw each store's outputs in the last solution; empty if there was none
 */
public record WarmStart(List<Set<LineState>> lines, List<Series> taps, List<Series> storesMw) {
  public WarmStart {
    lines = List.copyOf(lines);
    taps = List.copyOf(taps);
    storesMw = List.copyOf(storesMw);
  }

  /** The start before any solution: no limits, and the scenario's taps. */
  public static WarmStart cold(PowerSystem system) {
    return new WarmStart(
        Collections.nCopies(system.hours(), Set.of()),
        Collections.nCopies(system.hours(), system.givenTaps()),
        List.of());
  }

  public Set<LineState> lines(int t) {
    return lines.get(t);
  }

  /** A store's outputs in the last solution, if there was one. */
  public Optional<Series> storeMw(int store) {
    return store < storesMw.size() ? Optional.of(storesMw.get(store)) : Optional.empty();
  }

  /** The scenario's phase shifts and links, with the tap ratios of the last solution. */
  public Settings settings(PowerSystem system, int t) {
    Settings given = system.givenSettings();
    return new Settings(taps.get(t), given.shiftsDeg(), given.linksMw());
  }

  public WarmStart plusLines(int t, Collection<LineState> binding) {
    if (lines(t).containsAll(binding)) {
      return this;
    }
    Set<LineState> hour = new LinkedHashSet<>(lines(t));
    hour.addAll(binding);
    return new WarmStart(replaced(lines, t, Collections.unmodifiableSet(hour)), taps, storesMw);
  }

  public WarmStart withoutLines() {
    return new WarmStart(Collections.nCopies(lines.size(), Set.of()), taps, storesMw);
  }

  public WarmStart withTaps(int t, Series ratios) {
    return new WarmStart(lines, replaced(taps, t, ratios), storesMw);
  }

  public WarmStart withStores(List<Series> outputsMw) {
    return new WarmStart(lines, taps, outputsMw);
  }

  /** The start that follows a solution of the grids of some hours, from index {@code first} on. */
  public WarmStart after(Solution solution, int first, List<HourGrid> grids) {
    WarmStart next = this;
    for (int i = 0; i < grids.size(); i++) {
      HourGrid grid = grids.get(i);
      next =
          next.plusLines(first + i, grid.binding(solution))
              .withTaps(first + i, grid.controls().read(solution).taps());
    }
    return next;
  }

  /** Adds an hour's whole grid to a program, starting from what is known of it. */
  public HourGrid addGrid(
      Program program, PowerSystem system, int t, Supply supply, Slack violations) {
    Controls controls = Controls.free(program, system, settings(system, t));
    HourGrid grid =
        new HourGrid(program, system, t, Scope.all(system), supply, controls, violations);
    grid.watch(lines(t));
    return grid;
  }

  private static <T> List<T> replaced(List<T> hours, int t, T value) {
    List<T> copy = new ArrayList<>(hours);
    copy.set(t, value);
    return copy;
  }
}
