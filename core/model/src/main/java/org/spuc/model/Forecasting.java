package org.spuc.model;

import org.jspecify.annotations.Nullable;

/**
 * How a GENCO's forecasts change from day to day.
 *
 * @param method {@link #GIVEN}, or the name of a forecaster
 * @param parameter the forecaster's one number; null leaves it at the forecaster's default
 */
public record Forecasting(String method, @Nullable Double parameter) {
  /** The method that keeps to the scenario's forecasts. */
  public static final String GIVEN = "given";

  public static final Forecasting DEFAULT = new Forecasting(GIVEN, null);
}
