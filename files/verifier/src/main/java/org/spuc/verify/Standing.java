package org.spuc.verify;

import org.jspecify.annotations.Nullable;
import org.spuc.model.Company;

/** What a result says of a GENCO's part in the market, which decides what can be asked of it. */
public interface Standing {
  /** Whether it took no part, and so rightly has no schedule. */
  boolean neverBid(Company company);

  /** Whether the ISO or the planner may have overridden its company rules. */
  boolean overruled(Company company);

  /** The profit that it stated for the plan in the schedule; null if it stated none. */
  @Nullable Double expectedProfit(Company company);
}
