package org.spuc.optimisation.grid;

import java.util.NavigableMap;
import java.util.TreeMap;
import org.spuc.optimisation.solver.Expression;
import org.spuc.optimisation.solver.Sum;

/** Collects what can be supplied at each bus in one hour: generation, and load that gives way. */
public final class Supply {
  final NavigableMap<Integer, Sum> byBus = new TreeMap<>();

  public void add(int bus, Expression mw) {
    byBus.computeIfAbsent(bus, key -> new Sum()).add(mw);
  }
}
