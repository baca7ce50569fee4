package org.spuc.genco.forecast;

import java.util.Optional;

/**
 * How a GENCO revises its forecasts after each day. An implementation is a public class with a
 * public constructor without arguments, listed in {@code
 * META-INF/services/org.spuc.genco.forecast.Forecaster}. One instance may serve many threads, and
 * it must give the same answer to the same question, or runs will not repeat.
 */
public interface Forecaster {
  /** What a price is paid for. That of redispatch is asked about as a second price of energy. */
  enum Product {
    ENERGY,
    SPINNING,
    NON_SPINNING
  }

  /**
   * One price at one bus, in one hour of the day that has just ended.
   *
   * @param day counted from 1
   * @param hour of the day, counted from 1
   * @param parameter the scenario's number for this GENCO, or the forecaster's default
   */
  record Situation(
      String genco, String bus, Product product, int day, int hour, double parameter) {}

  /** The name by which a scenario chooses it. */
  String name();

  /**
   * The forecast for the same hour of the next day.
   *
   * @param forecast what the GENCO expected, which on the first day is the scenario's forecast
   * @param price what the market gave
   */
  double next(Situation situation, double forecast, double price);

  default double defaultParameter() {
    return 0;
  }

  /** Why a scenario's parameter cannot be used; empty if it can. */
  default Optional<String> objection(double parameter) {
    return Optional.empty();
  }
}
