package org.spuc.genco.forecast;

import java.util.Optional;

/** Exponential smoothing. The parameter is the weight of the newest day. */
public final class Smoothing implements Forecaster {
  @Override
  public String name() {
    return "smoothing";
  }

  @Override
  public double next(Situation situation, double forecast, double price) {
    return forecast + situation.parameter() * (price - forecast);
  }

  @Override
  public double defaultParameter() {
    return 0.3;
  }

  @Override
  public Optional<String> objection(double parameter) {
    return parameter >= 0 && parameter <= 1
        ? Optional.empty()
        : Optional.of("the weight of the newest day must be from 0 to 1");
  }
}
