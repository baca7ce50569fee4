package org.spuc.verify;

import com.fasterxml.jackson.databind.JsonNode;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Company;

/** The standing in first bids: every GENCO has bid, and no ISO has answered. */
record FirstBidStanding(JsonNode summary) implements Standing {
  @Override
  public boolean neverBid(Company company) {
    return false;
  }

  @Override
  public boolean overruled(Company company) {
    return false;
  }

  @Override
  public @Nullable Double expectedProfit(Company company) {
    JsonNode stated = summary.path("expected_profit").path(company.id());
    return stated.isNumber() ? Double.valueOf(stated.asDouble()) : null;
  }
}
