package org.spuc.protocol.message;

import java.util.List;
import org.spuc.model.UnitBid;

/** A GENCO's answer to the opening of a run, to cuts or to a direction. */
public record Bid(List<UnitBid> units, List<Miss> misses) implements Body {
  /** By how much the bid lies above a cut (positive) or below it (negative). */
  public record Miss(String cut, double amount) {}
}
