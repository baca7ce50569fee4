package org.spuc.optimisation.grid;

import java.util.function.Function;

/** The answer of a step, with the warm start that it leaves for the next. */
public record Solved<T>(T answer, WarmStart warmStart) {
  public <R> Solved<R> map(Function<T, R> change) {
    return new Solved<>(change.apply(answer), warmStart);
  }
}
