package org.spuc.model;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A linear constraint from the ISO on one GENCO's own unit-hours: atLeast <= sum of terms <=
 * atMost.
 *
 * @param id unique among the cuts that a GENCO receives in a run
 */
public record Cut(String id, Origin origin, List<Term> terms, double atLeast, double atMost) {
  public Cut {
    terms = List.copyOf(terms);
  }

  /**
   * What a term measures. Deliverable is an output within [low, high] that respects the ramps.
   * Spinning is the most spinning reserve that the unit offers beside that output, and reserve the
   * most of both kinds.
   */
  public enum Quantity {
    ON,
    LOW,
    HIGH,
    DELIVERABLE,
    SPINNING,
    RESERVE
  }

  /** What the bids failed. */
  public enum Cause {
    BALANCE,
    LINE,
    RAMP,
    RESERVE
  }

  /** A coefficient on one quantity of one unit in one hour (counted from 1). */
  public record Term(String unit, int hour, Quantity quantity, double coefficient) {}

  /** Why a cut was made: the hours it spans and, for a line, the branch and the outage. */
  public record Origin(
      Cause cause, int firstHour, int lastHour, @Nullable String branch, @Nullable String outage) {}

  /** The left-hand side for the bids, which are keyed by unit. */
  public double valueAt(Map<String, UnitBid> bids) {
    double value = 0;
    for (Term term : terms) {
      value +=
          term.coefficient()
              * requireNonNull(bids.get(term.unit())).quantity(term.quantity(), term.hour() - 1);
    }
    return value;
  }

  /** How far the bids lie above the cut (positive) or below it (negative); 0 if they meet it. */
  public double missAt(Map<String, UnitBid> bids) {
    double value = valueAt(bids);
    return value - Numbers.clamp(value, atLeast, atMost);
  }
}
