package org.spuc.protocol.message;

import java.util.List;
import org.spuc.model.StoreBid;
import org.spuc.model.UnitBid;

/** A GENCO's answer to the opening of a run, to cuts or to a direction. */
public record Bid(List<UnitBid> units, List<Miss> misses, List<StoreBid> stores) implements Body {
  /** A bid of units alone. */
  public Bid(List<UnitBid> units, List<Miss> misses) {
    this(units, misses, List.of());
  }

  /** By how much the bid lies above a cut (positive) or below it (negative). */
  public record Miss(String cut, double amount) {}
}
