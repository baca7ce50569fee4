package org.spuc.simulator.central;

import java.util.function.Supplier;

/** Hears how a planner's search goes, on the planner's thread. It may end it by throwing. */
public interface Watcher {
  Watcher NONE = best -> {};

  /**
   * The best schedule so far, with its cost or profit over the whole horizon.
   *
   * @param secure false if it is known to shed load, lack reserve or violate a limit
   * @param played clears and settles the market on it, which takes a while; any thread may call it
   */
  record Best(double dollars, double bound, boolean secure, Supplier<Central.Result> played) {}

  /** The first bound on the cost, which comes before any schedule. */
  default void bounded(double bound) {}

  void found(Best best);
}
