package org.spuc.model;

import org.jspecify.annotations.Nullable;

/**
 * How a GENCO prices its bids.
 *
 * @param strategy the name of a bidding strategy
 * @param parameter the strategy's one number; null leaves it at the strategy's default
 * @param spread dollars per MWh added to each inc price and taken from each dec price
 */
public record Bidding(String strategy, @Nullable Double parameter, double spread) {
  public static final Bidding TRUTHFUL = new Bidding("marginal_cost", null, 0);
  public static final Bidding DEFAULT = new Bidding("lambda1", null, 0);
}
