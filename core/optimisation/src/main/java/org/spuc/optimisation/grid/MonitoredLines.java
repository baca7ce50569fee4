package org.spuc.optimisation.grid;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.spuc.model.LineState;
import org.spuc.model.Series;
import org.spuc.network.PowerSystem;
import org.spuc.network.Settings;
import org.spuc.optimisation.solver.Program;
import org.spuc.optimisation.solver.Slack;
import org.spuc.optimisation.solver.Solution;

/**
 * What earlier solutions have shown about each hour: the limits that were binding, the last tap
 * ratios and the stores' last outputs. A new problem starts from these, so that it need not find
 * them again.
 */
public final class MonitoredLines {
  private final PowerSystem system;
  private final List<Set<LineState>> lines;
  private final List<Series> taps;
  private List<Series> storesMw = List.of();

  public MonitoredLines(PowerSystem system) {
    this.system = system;
    lines = Stream.<Set<LineState>>generate(LinkedHashSet::new).limit(system.hours()).toList();
    taps = new ArrayList<>(Collections.nCopies(system.hours(), system.givenTaps()));
  }

  public void learn(int t, Collection<LineState> binding, Series tapRatios) {
    lines.get(t).addAll(binding);
    taps.set(t, tapRatios);
  }

  public void learn(int t, LineState binding) {
    lines.get(t).add(binding);
  }

  public void learnStores(List<Series> outputsMw) {
    storesMw = outputsMw;
  }

  /** A store's outputs in the last solution, if there was one. */
  public Optional<Series> storeMw(int store) {
    return store < storesMw.size() ? Optional.of(storesMw.get(store)) : Optional.empty();
  }

  /** The same taps and stores, with no line yet. */
  public MonitoredLines withoutLines() {
    MonitoredLines fresh = new MonitoredLines(system);
    Collections.copy(fresh.taps, taps);
    fresh.storesMw = storesMw;
    return fresh;
  }

  /** The tap ratios of the last solution, for each hour. */
  public List<Series> taps() {
    return List.copyOf(taps);
  }

  public Set<LineState> lines(int t) {
    return Collections.unmodifiableSet(lines.get(t));
  }

  /** Learns from a solution of an hour's grid. */
  public void learn(int t, HourGrid grid, Solution solution) {
    learn(t, grid.binding(solution), grid.controls().read(solution).taps());
  }

  /** Adds an hour's whole grid to a program, starting from what is known of it. */
  public HourGrid addGrid(Program program, int t, Supply supply, Slack violations) {
    HourGrid grid =
        new HourGrid(
            program,
            system,
            t,
            Scope.all(system),
            supply,
            Controls.free(program, system, settings(t)),
            violations);
    grid.watch(lines(t));
    return grid;
  }

  /** The scenario's phase shifts and links, with the tap ratios of the last solution. */
  public Settings settings(int t) {
    Settings given = system.givenSettings();
    return new Settings(taps.get(t), given.shiftsDeg(), given.linksMw());
  }
}
