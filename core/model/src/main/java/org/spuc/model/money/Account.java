package org.spuc.model.money;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.spuc.model.DesignRules;

/** What a line of the ledger is for. */
public enum Account {
  /** A unit's preferred output, or the load that is served, at the nodal prices. */
  ENERGY(null),
  /** A unit's moves from its preferred output, at the nodal prices. */
  ADJUSTMENTS(null),
  /** What those moves would otherwise lose, as bid. */
  ADJUSTMENT_UPLIFT(Party.LOADS),
  RESERVES(Party.LOADS),
  /** Contracts at their prices, less their energy at the load-weighted mean price. */
  CONTRACTS(Party.LOADS),
  /** The loss, as bid, of a commitment that the ISO chose. */
  MAKE_WHOLE(Party.LOADS),
  /** A unit's change from its day-ahead schedule, along its costs or at the redispatch prices. */
  REDISPATCH_MOVES(Party.LOADS),
  /** A unit's true cost. */
  PRODUCTION_COST(Party.SUPPLIERS),
  /** A unit's emissions at the carbon price. */
  CARBON(Party.GOVERNMENT),
  CONGESTION_RENT(null),
  /** The part of the congestion rent that the final flows do not collect. */
  REDISPATCH(null),
  /** The value of a shortfall that nothing mended, less that of a surplus. */
  IMBALANCE(null),
  /** The few cents that are left because each account is rounded on its own. */
  ROUNDING(null);

  @SuppressWarnings("ImmutableEnumChecker") // A record of text and a flag.
  private final @Nullable Party counterparty;

  Account(@Nullable Party counterparty) {
    this.counterparty = counterparty;
  }

  /**
   * Who pays all that the GENCOs get on this account; null if the ISO's books say where its money
   * comes from.
   */
  public @Nullable Party counterparty() {
    return counterparty;
  }

  /** Whether it is a GENCO's outlay, and so no part of its revenue. */
  public boolean isCost() {
    return counterparty != null && !counterparty.equals(Party.LOADS);
  }

  /** Whether it covers what a unit would lose, as bid, at the prices. */
  public boolean isUplift() {
    return this == ADJUSTMENT_UPLIFT || this == MAKE_WHOLE;
  }

  /** Whether a design can have lines on it. */
  public boolean isIn(DesignRules design) {
    return this != REDISPATCH_MOVES || design.hasRedispatch();
  }

  /** Its name in tables and messages. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  public static Account withKey(String key) {
    return valueOf(key.toUpperCase(Locale.ROOT));
  }
}
