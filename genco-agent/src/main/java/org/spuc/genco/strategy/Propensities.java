package org.spuc.genco.strategy;

import java.util.stream.Collectors;
import org.spuc.model.Series;

/**
 * All that {@link RothErev} remembers. A day's reward is its profit less the usual profit, in
 * standard deviations, so the same settings suit a GENCO of any size, and one whose markup moves
 * only a small part of its earnings.
 *
 * @param action the one that was last chosen
 * @param days those on which it had a profit to learn from
 * @param usualProfit a running mean, in dollars
 * @param variance the running mean of the squared departures from it
 */
record Propensities(int action, long days, double usualProfit, double variance, Series values) {
  static final int ACTIONS = 11;

  /** The share that is forgotten each day. Fifty days are enough to try each action a few times. */
  private static final double RECENCY = 0.02;

  /**
   * It is below RECENCY * (ACTIONS - 1), so an action that is not chosen drifts back to neutral and
   * is tried again in the end.
   */
  private static final double EXPERIMENTATION = 0.1;

  /**
   * The weight of the newest day in the usual profit. A short memory lets success soon seem usual.
   */
  private static final double NEWEST_PROFIT = 0.1;

  /**
   * The temperature falls to 1 over so many days, so that the first markup that pays is not kept
   * before the others are tried.
   */
  private static final double COOLING_DAYS = 100;

  private static final int SCALARS = 4;

  /** Learns from the profit that the last action earned. The first only sets the usual profit. */
  Propensities after(double profit) {
    if (days == 0) {
      return new Propensities(action, 1, profit, 0, values);
    }
    double surprise = profit - usualProfit;
    double newVariance = variance + weight(RECENCY, days) * (surprise * surprise - variance);
    double reward = newVariance > 0 ? surprise / Math.sqrt(newVariance) : 0;
    return new Propensities(
        action,
        days + 1,
        usualProfit + weight(NEWEST_PROFIT, days + 1) * surprise,
        newVariance,
        Series.generate(
            ACTIONS,
            j ->
                (1 - RECENCY) * values.get(j)
                    + (j == action
                        ? (1 - EXPERIMENTATION) * reward
                        : EXPERIMENTATION * values.get(j) / (ACTIONS - 1))));
  }

  /** A running mean is a plain one until it has as many days as its memory. */
  private static double weight(double least, long count) {
    return Math.max(least, 1.0 / count);
  }

  /** Chooses by a number from 0 to 1. StrictMath gives the same choice on every machine. */
  Propensities choosing(double draw) {
    double temperature = Math.max(1, COOLING_DAYS / (days + 1));
    double highest = values.stream().max().orElseThrow();
    Series weights =
        Series.generate(ACTIONS, j -> StrictMath.exp((values.get(j) - highest) / temperature));
    int chosen = 0;
    for (double left = draw * weights.sum();
        chosen < ACTIONS - 1 && left >= weights.get(chosen);
        chosen++) {
      left -= weights.get(chosen);
    }
    return new Propensities(chosen, days, usualProfit, variance, values);
  }

  /** Its numbers in order, parted by spaces. */
  String text() {
    return action
        + " "
        + days
        + " "
        + usualProfit
        + " "
        + variance
        + " "
        + values.stream().mapToObj(Double::toString).collect(Collectors.joining(" "));
  }

  static Propensities parse(String text) {
    if (text.isEmpty()) {
      return new Propensities(0, 0, 0, 0, Series.of(new double[ACTIONS]));
    }
    String[] words = text.split(" ", -1);
    if (words.length != SCALARS + ACTIONS) {
      throw new IllegalArgumentException("another strategy made the state of the day before");
    }
    return new Propensities(
        Integer.parseInt(words[0]),
        Long.parseLong(words[1]),
        Double.parseDouble(words[2]),
        Double.parseDouble(words[3]),
        Series.generate(ACTIONS, j -> Double.parseDouble(words[SCALARS + j])));
  }
}
