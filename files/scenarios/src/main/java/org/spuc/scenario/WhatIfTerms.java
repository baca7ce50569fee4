package org.spuc.scenario;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.spuc.model.Branch;
import org.spuc.model.BranchLimit;
import org.spuc.model.Demand;
import org.spuc.model.DesignRules;
import org.spuc.model.Grid;
import org.spuc.model.MarketRules;
import org.spuc.model.MarketSettings;
import org.spuc.model.Setting;
import org.spuc.model.Transfer;
import org.spuc.text.Findings;
import org.spuc.text.YamlSettings;

/** The grid, load and rules on which a what-if clears bids that were made earlier. */
public record WhatIfTerms(Grid grid, Demand demand, MarketRules rules) {
  private static final List<InputTable> OF_GRID =
      List.of(
          InputTable.BUSES,
          InputTable.BRANCHES,
          InputTable.BRANCH_LIMITS,
          InputTable.LINKS,
          InputTable.TRANSFERS);

  /** Drops the hourly limits of branches that the grid no longer has. */
  public WhatIfTerms {
    Set<String> ids = grid.branches().stream().map(Branch::id).collect(Collectors.toSet());
    demand =
        demand.withBranchLimits(
            demand.branchLimits().stream().filter(row -> ids.contains(row.branch())).toList());
  }

  /** The terms with some changes. Each that cannot follow the bids is a fault, with its reason. */
  public WhatIfTerms with(Overrides overrides, ScenarioChecks checks, Findings findings) {
    overrides
        .keys()
        .forEach(
            (key, given) ->
                objection(key)
                    .ifPresent(
                        reason ->
                            findings.fault(
                                given.place(), "a what-if cannot change it, because " + reason)));
    for (CellChange cell : overrides.cells()) {
      objection(cell.table())
          .ifPresent(
              reason ->
                  findings.fault(
                      cell.value().place(), "a what-if cannot change it, because " + reason));
    }
    findings.throwIfFaulty();
    YamlSettings yaml = overrides.over(YamlSettings.empty(findings));
    Grid amended = GridReader.amend(grid, overrides.cells(), findings);
    Grid selected =
        Outages.select(
            amended,
            overrides.keys().containsKey("contingencies")
                ? yaml.list("contingencies")
                : amended.outages(),
            yaml.has("contingencies") ? yaml.place("contingencies") : "the what-if's grid",
            checks,
            findings);
    List<BranchLimit> limits =
        BranchLimitTable.amend(demand, selected, overrides.cells(), checks, findings);
    List<Transfer> transfers = TransferTable.amend(demand, selected, overrides.cells(), findings);
    MarketRules other =
        RulesReader.read(yaml, rules).withCells(overrides.cellsSeen(InputTable.Seen.BY_ISO));
    DesignRules design = DesignRules.of(other);
    if (design.filesCosts() && !DesignRules.of(rules).filesCosts()) {
      findings.fault(
          "--set",
          design.mitigates()
              ? "mitigation needs the GENCOs' filed costs, and the recorded run filed none; use"
                  + " spuc run"
              : "cost-based redispatch needs the GENCOs' filed costs, and the recorded run filed"
                  + " none; add --set redispatch=market to redispatch along the bids, or use spuc"
                  + " run");
    }
    findings.throwIfFaulty();
    // The recorded load already has the run's own scale.
    double factor = other.get(MarketSettings.LOAD_SCALE) / rules.get(MarketSettings.LOAD_SCALE);
    return new WhatIfTerms(
        selected, demand.scaled(factor).withBranchLimits(limits).withTransfers(transfers), other);
  }

  private static Optional<String> objection(String key) {
    if (key.equals("contingencies") || key.equals(MarketSettings.LOAD_SCALE.key())) {
      return Optional.empty();
    }
    Optional<Setting<?>> setting = MarketSettings.named(key);
    if (setting.isEmpty()) {
      return Optional.of("it belongs to the run that the log records; use spuc run");
    }
    String is = "it is " + setting.get().meaning();
    return switch (setting.get().stage()) {
      case READING ->
          Optional.of(
              is + ", and the log holds only its effect; set the cells of branches instead");
      case BIDDING -> Optional.of(is + ", and the bids have been made; use spuc run");
      case CLEARING -> Optional.empty();
    };
  }

  private Optional<String> objection(InputTable table) {
    if (table.seen == InputTable.Seen.BY_OWNER) {
      return Optional.of("the GENCOs made their bids from " + table.file() + "; use spuc run");
    }
    if (table == InputTable.BUSES
        && demand.reserves().stream().anyMatch(each -> each.zone() != null)) {
      return Optional.of("the recorded reserve requirements are for the recorded zones");
    }
    return OF_GRID.contains(table)
        ? Optional.empty()
        : Optional.of(
            "the log does not hold the rows of " + table.file() + "; use load_scale, or spuc run");
  }
}
