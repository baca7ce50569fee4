package org.spuc.protocol.message;

import java.util.List;
import org.spuc.model.StoreBid;
import org.spuc.model.UnitBid;
import org.spuc.model.UseLimit;

/** A GENCO's answer to the opening of a run, to cuts or to a direction. */
public record Bid(
    List<UnitBid> units, List<Miss> misses, List<StoreBid> stores, List<UseLimit> useLimits)
    implements Body {
  /** A bid with no limit on fuel or emissions. */
  public Bid(List<UnitBid> units, List<Miss> misses, List<StoreBid> stores) {
    this(units, misses, stores, List.of());
  }

  /** This bid with other offers for its units, and no misses. */
  public Bid withUnits(List<UnitBid> others) {
    return new Bid(others, List.of(), stores, useLimits);
  }

  /** A bid of units alone. */
  public Bid(List<UnitBid> units, List<Miss> misses) {
    this(units, misses, List.of());
  }

  /** By how much the bid lies above a cut (positive) or below it (negative). */
  public record Miss(String cut, double amount) {}
}
