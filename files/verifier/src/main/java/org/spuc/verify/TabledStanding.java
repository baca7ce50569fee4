package org.spuc.verify;

import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Company;

/** The standing as the tables show it. The summary is checked against this, and grants nothing. */
final class TabledStanding implements Standing {
  private final SavedResult result;
  private final SavedAccounts saved;
  private final boolean ordered;
  private final Set<String> directed = new HashSet<>();

  /** Company rules play no part where the planner or the ISO ordered every schedule. */
  TabledStanding(SavedResult result, SavedAccounts saved, boolean ordered) {
    this.result = result;
    this.saved = saved;
    this.ordered = ordered;
    result.schedule.forEach(
        (unit, t, hour) -> {
          if (hour.directed()) {
            directed.add(hour.genco());
          }
        });
  }

  @Override
  public boolean neverBid(Company company) {
    return saved.rounds() > 0
        && !company.buses().isEmpty()
        && !saved.accounts.containsKey(company.id())
        && !saved.planners.contains(company.id())
        && Plants.ids(company).noneMatch(result.schedule::has);
  }

  @Override
  public boolean overruled(Company company) {
    return ordered || directed.contains(company.id());
  }

  /** An overruled GENCO that went silent had its order imposed, so its last plan is out of date. */
  @Override
  public @Nullable Double expectedProfit(Company company) {
    SavedAccounts.Account account = saved.accounts.get(company.id());
    return account == null
            || !result.isCarriedOut()
            || (account.cost() == null && overruled(company))
        ? null
        : account.expectedProfit();
  }
}
