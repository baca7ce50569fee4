package org.spuc.genco.strategy;

import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import org.spuc.model.Numbers;

/**
 * The learner of AMES. Each day it draws one of eleven markups, from 0 to the parameter, with a
 * chance proportional to exp(propensity / temperature).
 */
public final class RothErev implements LearningStrategy {
  private static final double DEFAULT_LARGEST_MARKUP = 1;

  @Override
  public String name() {
    return "roth_erev";
  }

  @Override
  public Decision decide(Request request) {
    Propensities learned = Propensities.parse(request.state());
    LastDay lastDay = request.lastDay();
    if (lastDay != null) {
      learned = learned.after(lastDay.profit());
    }
    learned = learned.choosing(new SplittableRandom(request.seed()).nextDouble());
    double largest = Objects.requireNonNullElse(request.parameter(), DEFAULT_LARGEST_MARKUP);
    return new Decision(
        learned.text(), Numbers.round(largest * learned.action() / (Propensities.ACTIONS - 1)), 0);
  }

  @Override
  public Optional<String> objection(double parameter) {
    return parameter >= 0 && parameter <= Decision.LARGEST_MARKUP
        ? Optional.empty()
        : Optional.of("the largest markup must be from 0 to 1000; 1 is 100%");
  }
}
