package org.spuc.optimisation.grid;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.spuc.model.LineState;
import org.spuc.network.Flows;
import org.spuc.network.PowerSystem;

/**
 * Which limits a problem must keep.
 *
 * @param endState one past the last state
 * @param marginMw added to every limit
 */
public record Scope(int firstState, int endState, IntPredicate branches, double marginMw) {
  /**
   * With more states than this, a branch whose worst overload has a row gets no other. One that
   * must stay overloaded would get a row for nearly every outage, each in a pass of its own.
   */
  private static final int MANY_STATES = 500;

  /** Every branch in every state. */
  public static Scope all(PowerSystem system) {
    return new Scope(0, system.network().stateCount(), branch -> true, 0);
  }

  public Scope states(int first, int end) {
    return new Scope(first, end, branches, marginMw);
  }

  public Scope only(IntPredicate others) {
    return new Scope(firstState, endState, others, marginMw);
  }

  public Scope withMargin(double mw) {
    return new Scope(firstState, endState, branches, mw);
  }

  public boolean covers(LineState line) {
    return line.state() >= firstState && line.state() < endState && branches.test(line.branch());
  }

  /** The flows in scope that pass their limits, with the margin, by more than the tolerance. */
  public List<Flows.Overload> overloads(Flows flows, double toleranceMw) {
    List<Flows.Overload> found = new ArrayList<>();
    forEachOverload(flows, toleranceMw, found::add);
    return found;
  }

  /** The worst violated limits that are not known yet, at most one of each branch, worst first. */
  public List<LineState> worstLimits(
      Flows flows, double toleranceMw, Set<LineState> known, int most) {
    boolean worstOnly = endState() - firstState() > MANY_STATES;
    NavigableMap<Integer, Flows.Overload> worstOfBranch = new TreeMap<>();
    forEachOverload(
        flows,
        toleranceMw,
        overload -> {
          Flows.Overload worst = worstOfBranch.get(overload.branch());
          if ((worst == null || overload.excessMw() > worst.excessMw())
              && (worstOnly
                  || !known.contains(new LineState(overload.branch(), overload.state())))) {
            worstOfBranch.put(overload.branch(), overload);
          }
        });
    return worstOfBranch.values().stream()
        .sorted(Comparator.comparingDouble(overload -> -overload.excessMw()))
        .map(overload -> new LineState(overload.branch(), overload.state()))
        .filter(line -> !known.contains(line))
        .limit(most)
        .toList();
  }

  private void forEachOverload(Flows flows, double toleranceMw, Consumer<Flows.Overload> report) {
    for (int state = firstState; state < endState; state++) {
      flows.overloads(
          state,
          marginMw + toleranceMw,
          overload -> {
            if (branches.test(overload.branch())) {
              report.accept(overload);
            }
          });
    }
  }
}
