package org.spuc.verify.compatibility;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Company;
import org.spuc.verify.Standing;

/**
 * The standing in a result of release 0.1.0, where only the summary tells it.
 *
 * @param scheduled whether a GENCO has rows in the schedule
 */
public record FirstReleaseStanding(JsonNode summary, Predicate<Company> scheduled)
    implements Standing {
  @Override
  public boolean neverBid(Company company) {
    return missedDeadline(company) && !scheduled.test(company);
  }

  @Override
  public boolean overruled(Company company) {
    return summary.path("directed_unit_hours").asInt() > 0
        && (summary.path("broken_rules").has(company.id())
            || missedDeadline(company)
            || !summary.path("expected_profit").has(company.id()));
  }

  @Override
  public @Nullable Double expectedProfit(Company company) {
    JsonNode stated = summary.path("expected_profit").path(company.id());
    return stated.isNumber() && !missedDeadline(company) ? Double.valueOf(stated.asDouble()) : null;
  }

  private boolean missedDeadline(Company company) {
    return summary.path("missed_deadlines").has(company.id());
  }
}
