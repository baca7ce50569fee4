package org.spuc.verify;

import static org.spuc.verify.Faults.GRID_TOLERANCE_MW;
import static org.spuc.verify.Faults.UNIT_TOLERANCE_MW;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.spuc.model.Branch;
import org.spuc.text.Findings;
import org.spuc.verify.SavedPricing.Flow;

/**
 * Recomputes {@code flows.csv}. A result may be verified against other outages than it was made
 * for, so a worst flow is held against the outages that the table itself names.
 */
final class FlowTableChecks {
  private final GridState grid;
  private final HourlyRows<Flow> table;
  private final Faults faults;
  private final Set<Integer> named = new TreeSet<>();
  private boolean coversScenario = true;

  /** An hour's flows as recomputed, and its rows by the position of the branch. */
  private record Hour(HourFlows flows, List<Flow> rows) {}

  FlowTableChecks(GridState grid, HourlyRows<Flow> table, Faults faults) {
    this.grid = grid;
    this.table = table;
    this.faults = faults;
  }

  void check() {
    Set<String> seen = new HashSet<>(Set.of(""));
    table.forEach(
        (id, t, row) -> {
          if (seen.add(row.worstOutage())) {
            addNamed(row.worstOutage(), grid.where("branch " + id, t));
          }
        });
    grid.forEachNetwork(this::check);
  }

  private void addNamed(String outage, String where) {
    Integer lost = grid.branchIndex.get(outage);
    if (lost == null || !grid.graph.canLose(lost)) {
      faults.add(
          "flows",
          where,
          "worst_outage " + Findings.quote(outage) + " is not an outage that can be studied");
    } else {
      named.add(lost);
    }
  }

  /** Whether no outage of the scenario gives a greater flow than the table's worst. */
  boolean coversScenario() {
    return coversScenario;
  }

  /** The outages that the result was made for, as far as its flows tell. */
  Set<Integer> studied() {
    Set<Integer> studied = new TreeSet<>(named);
    if (coversScenario) {
      studied.addAll(grid.outages);
    }
    return studied;
  }

  int namedOutages() {
    return named.size();
  }

  private void check(LoadFlow network, List<Integer> indices) {
    List<Hour> hours = new ArrayList<>();
    for (int t : indices) {
      double[] mw =
          network.flows(
              grid.balanced(t, grid.finalInjectionMw(t)),
              grid.shiftsRad(t, SavedResult.Setting::shiftDeg));
      List<Flow> rows = grid.branches.stream().map(branch -> table.at(branch.id(), t)).toList();
      hours.add(new Hour(new HourFlows(t, mw), rows));
      for (int i = 0; i < mw.length; i++) {
        checkIntact(grid.where(i, -1, t), grid.branches(t).get(i), rows.get(i), mw[i]);
        Integer lost = grid.branchIndex.get(rows.get(i).worstOutage());
        if (lost != null && named.contains(lost) && !network.canLose(lost)) {
          faults.add(
              "flows",
              grid.where(i, -1, t),
              "worst_outage "
                  + Findings.quote(rows.get(i).worstOutage())
                  + " cannot be studied in this hour");
        }
      }
    }
    Set<Integer> outages = new TreeSet<>(named);
    outages.addAll(grid.outages);
    outages.removeIf(lost -> !network.canLose(lost));
    for (int lost : outages) {
      double[] factors = network.outageFactors(lost);
      hours.forEach(hour -> checkOutage(hour, lost, factors));
    }
  }

  private void checkIntact(String where, Branch branch, Flow row, double mw) {
    faults.equal("flows", where, "flow_mw", row.intactMw(), mw, GRID_TOLERANCE_MW);
    faults.equal("flows", where, "limit_mw", row.limitMw(), branch.limitMw(), UNIT_TOLERANCE_MW);
    faults.equal(
        "flows",
        where,
        "emergency_limit_mw",
        row.emergencyLimitMw(),
        branch.emergencyLimitMw(),
        UNIT_TOLERANCE_MW);
    if (row.worstOutage().isEmpty()) {
      faults.equal("flows", where, "worst_outage_flow_mw", row.worstMw(), 0, 0);
    }
  }

  private void checkOutage(Hour hour, int lost, double[] factors) {
    String outage = grid.branches.get(lost).id();
    for (int i = 0; i < factors.length; i++) {
      Flow row = hour.rows().get(i);
      double mw = hour.flows().after(i, lost, factors);
      if (row.worstOutage().equals(outage)) {
        String where = grid.where(i, lost, hour.flows().t);
        faults.equal("flows", where, "worst_outage_flow_mw", row.worstMw(), mw, GRID_TOLERANCE_MW);
      } else if (Math.abs(mw) > Math.abs(row.worstMw()) + GRID_TOLERANCE_MW) {
        if (named.contains(lost)) {
          String where = grid.where(i, lost, hour.flows().t);
          String quantity = "the flow, which should not pass the worst in flows.csv,";
          faults.atMost("flows", where, quantity, Math.abs(mw), Math.abs(row.worstMw()), 0);
        } else {
          coversScenario = false;
        }
      }
    }
  }
}
