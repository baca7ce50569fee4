package org.spuc.genco.strategy;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Chooses a GENCO's markups and withholding once a day, and may learn from what they earned. An
 * implementation is a public class with a public constructor without arguments, listed in {@code
 * META-INF/services/org.spuc.genco.strategy.LearningStrategy}.
 *
 * <p>One instance serves many GENCOs and threads, and may be asked twice. It must therefore keep
 * all that it remembers in the state that it returns, and take all chance from the seed.
 */
public interface LearningStrategy {
  /**
   * What a strategy is told before a day's first bid.
   *
   * @param day counted from 1
   * @param seed differs for each GENCO and day, and follows from the run's seed
   * @param parameter the scenario's number for this GENCO; null if it gives none
   * @param state what the strategy returned the day before; empty on the first day
   * @param lastDay null on the first day, and after a day on which the GENCO had no dispatch
   */
  record Request(
      String genco,
      int day,
      long seed,
      @Nullable Double parameter,
      String state,
      Observation observation,
      @Nullable LastDay lastDay) {}

  /** The name by which a scenario chooses it. */
  String name();

  Decision decide(Request request);

  /** Why a scenario's parameter cannot be used; empty if it can. */
  default Optional<String> objection(double parameter) {
    return Optional.empty();
  }
}
