package org.spuc.protocol.message;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spuc.model.StoreBid;
import org.spuc.model.UnitBid;
import org.spuc.model.UseLimit;

/**
 * A GENCO's answer to the opening of a run, to cuts or to a direction.
 *
 * @param filed null unless the design asks for its true costs
 * @param followsDesign whether it has read the design from the opening's settings
 */
public record Bid(
    List<UnitBid> units,
    List<Miss> misses,
    List<StoreBid> stores,
    List<UseLimit> useLimits,
    @Nullable FiledCosts filed,
    boolean followsDesign)
    implements Body {

  /** The same units and stores, in the same order, as they would be bid at their true costs. */
  public record FiledCosts(List<UnitBid> units, List<StoreBid> stores) {}

  /** A bid for a design that asks no more than the paper's. */
  public Bid(
      List<UnitBid> units, List<Miss> misses, List<StoreBid> stores, List<UseLimit> useLimits) {
    this(units, misses, stores, useLimits, null, false);
  }

  /** This bid as one that follows the design, with the costs that it asks for. */
  public Bid following(@Nullable FiledCosts costs) {
    return new Bid(units, misses, stores, useLimits, costs, true);
  }

  /** A bid with no limit on fuel or emissions. */
  public Bid(List<UnitBid> units, List<Miss> misses, List<StoreBid> stores) {
    this(units, misses, stores, List.of());
  }

  /** This bid with other offers for its units, and no misses. */
  public Bid withUnits(List<UnitBid> others) {
    return new Bid(others, List.of(), stores, useLimits, filed, followsDesign);
  }

  /** A bid of units alone. */
  public Bid(List<UnitBid> units, List<Miss> misses) {
    this(units, misses, List.of());
  }

  /** By how much the bid lies above a cut (positive) or below it (negative). */
  public record Miss(String cut, double amount) {}
}
