package org.spuc.scenario;

import static org.spuc.text.Column.number;
import static org.spuc.text.Column.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Branch;
import org.spuc.model.BranchLimit;
import org.spuc.model.Demand;
import org.spuc.model.Grid;
import org.spuc.model.Link;
import org.spuc.model.Numbers;
import org.spuc.text.Cells;
import org.spuc.text.Columns;
import org.spuc.text.CsvFile;
import org.spuc.text.Findings;
import org.spuc.text.Words;

/** Reads and writes branch_limits.csv. */
final class BranchLimitTable {
  static final String FILE = "branch_limits.csv";
  static final Columns COLUMNS =
      Columns.of(text("branch"), number("hour"))
          .withOptional(number("limit_mw"), number("emergency_limit_mw"), text("in_service"));

  private record Key(int t, String branch) {}

  private BranchLimitTable() {}

  /** Returns the rows that change something, by hour and then by branch. */
  static List<BranchLimit> read(
      ScenarioFolder folder,
      Timeline timeline,
      Grid grid,
      ScenarioChecks checks,
      Findings findings) {
    List<BranchLimit> limits = read(folder.rowsIfPresent(FILE, COLUMNS), timeline.span(FILE), grid);
    requireSolvable(folder.resolve(FILE).toString(), limits, grid, checks, findings);
    return limits;
  }

  /** Sets cells of the rows of a demand that has no files. */
  static List<BranchLimit> amend(
      Demand demand,
      Grid grid,
      List<CellChange> changes,
      ScenarioChecks checks,
      Findings findings) {
    List<BranchLimit> limits =
        ScenarioFolder.ofChanges(changes, findings)
            .withRows(
                FILE, COLUMNS, demand.branchLimits().stream().map(BranchLimitTable::cells).toList())
            .map(
                table ->
                    read(table.rows(), new Span(demand.hours(), demand.hours(), row -> {}), grid))
            .orElse(demand.branchLimits());
    requireSolvable("the what-if's grid", limits, grid, checks, findings);
    return limits;
  }

  private static List<BranchLimit> read(List<Cells> rows, Span span, Grid grid) {
    Map<String, Branch> branches = new HashMap<>();
    grid.branches().forEach(branch -> branches.put(branch.id(), branch));
    Set<String> links = grid.links().stream().map(Link::id).collect(Collectors.toSet());
    Map<Key, Cells> seen = new HashMap<>();
    List<BranchLimit> limits = new ArrayList<>();
    for (Cells row : rows) {
      int t = span.index(row);
      row.require(
          branches.containsKey(row.text("branch")) || !links.contains(row.text("branch")),
          "branch",
          "is a DC link, whose limits are the same in every hour");
      Optional<Branch> branch =
          row.reference("branch", branches.keySet(), "the branches").map(branches::get);
      BranchLimit limit =
          new BranchLimit(
              branch.map(Branch::id).orElse(""),
              t + 1,
              limitMw(row, "limit_mw"),
              limitMw(row, "emergency_limit_mw"),
              row.flag("in_service", true));
      if (t < 0
          || branch.isEmpty()
          || !row.sound()
          || !row.claim(seen, new Key(t, limit.branch()), "hour")) {
        continue;
      }
      Branch inHour = limit.applyTo(branch.get());
      if (row.has("limit_mw")
          && limit.inService()
          && !grid.outages().isEmpty()
          && inHour.emergencyLimitMw() < inHour.limitMw()) {
        row.warn(
            "limit_mw",
            "is above the emergency limit of that hour, which is the branch's own unless"
                + " emergency_limit_mw is given");
      }
      if (row.has("limit_mw") || row.has("emergency_limit_mw") || !limit.inService()) {
        span.recurrences(t).forEach(each -> limits.add(limit.inHour(each + 1)));
      }
    }
    limits.sort(Comparator.comparingInt(BranchLimit::hour).thenComparing(BranchLimit::branch));
    return limits;
  }

  private static @Nullable Double limitMw(Cells row, String column) {
    if (!row.has(column)) {
      return null;
    }
    double mw = row.limit(column, Numbers.NO_LIMIT);
    row.require(
        mw > 0,
        column,
        "must be above 0; to take the branch out, leave it empty and set in_service to false");
    return mw;
  }

  /** Only negative reactances can make the flows undetermined once some branches are out. */
  private static void requireSolvable(
      String place, List<BranchLimit> limits, Grid grid, ScenarioChecks checks, Findings findings) {
    if (findings.faultCount() > 0
        || grid.branches().stream().allMatch(branch -> branch.reactancePu() > 0)) {
      return;
    }
    BranchLimit.hoursByOutOfService(limits)
        .forEach(
            (out, hours) ->
                checks
                    .gridFault(grid.without(out))
                    .ifPresent(
                        cause -> findings.fault(place + ", " + Words.fewHours(hours), cause)));
  }

  static CsvFile write(List<BranchLimit> limits) {
    CsvFile table = new CsvFile(COLUMNS.names().toArray(String[]::new));
    for (BranchLimit limit : limits) {
      table.row(
          limit.branch(),
          limit.hour(),
          cell(limit.limitMw()),
          cell(limit.emergencyLimitMw()),
          limit.inService() ? null : "false");
    }
    return table;
  }

  private static @Nullable Object cell(@Nullable Double mw) {
    return mw != null && mw.isInfinite() ? "none" : mw;
  }

  private static Map<String, String> cells(BranchLimit limit) {
    return Map.of(
        "branch", limit.branch(),
        "hour", String.valueOf(limit.hour()),
        "limit_mw", Objects.toString(cell(limit.limitMw()), ""),
        "emergency_limit_mw", Objects.toString(cell(limit.emergencyLimitMw()), ""),
        "in_service", String.valueOf(limit.inService()));
  }
}
