package org.spuc.iso.clearing;

import java.util.Set;
import java.util.function.IntPredicate;
import org.spuc.optimisation.grid.Scope;

/**
 * What one step of congestion management may move, and what it must keep.
 *
 * @param buses where units and adjustable loads may move
 */
record Step(Scope scope, IntPredicate buses, Set<Step.Option> options) {
  enum Option {
    HOLD_TIE_FLOWS,
    HOLD_TAPS,
    SHED_LOAD,
    /** Before it sheds, a store whose final energy gives way may end with less. */
    LOWER_FINAL_ENERGY
  }

  static Step anywhere(Scope scope, Option... options) {
    return new Step(scope, bus -> true, Set.of(options));
  }

  boolean may(Option option) {
    return options.contains(option);
  }
}
