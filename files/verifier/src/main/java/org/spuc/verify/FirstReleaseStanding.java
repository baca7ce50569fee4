package org.spuc.verify;

import com.fasterxml.jackson.databind.JsonNode;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Company;

/** The standing in first bids and in a result of release 0.1.0, where the summary tells it. */
record FirstReleaseStanding(SavedResult result) implements Standing {
  @Override
  public boolean neverBid(Company company) {
    return missedDeadline(company) && Plants.ids(company).noneMatch(result.schedule::has);
  }

  @Override
  public boolean overruled(Company company) {
    JsonNode summary = result.summary;
    return !result.bidsOnly()
        && summary.path("directed_unit_hours").asInt() > 0
        && (summary.path("broken_rules").has(company.id())
            || missedDeadline(company)
            || !summary.path("expected_profit").has(company.id()));
  }

  @Override
  public @Nullable Double expectedProfit(Company company) {
    JsonNode stated = result.summary.path("expected_profit").path(company.id());
    return stated.isNumber() && !missedDeadline(company) ? Double.valueOf(stated.asDouble()) : null;
  }

  private boolean missedDeadline(Company company) {
    return !result.bidsOnly() && result.summary.path("missed_deadlines").has(company.id());
  }
}
