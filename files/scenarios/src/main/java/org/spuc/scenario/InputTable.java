package org.spuc.scenario;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.spuc.text.Columns;

/** The tables of a scenario, each with the column by which {@code --set} finds its rows. */
enum InputTable {
  BUSES("bus", GridReader.BUSES, Seen.BY_ISO),
  BRANCHES("branch", GridReader.BRANCHES, Seen.BY_ISO),
  BRANCH_LIMITS("branch", BranchLimitTable.COLUMNS, Seen.BY_ISO),
  LINKS("link", LinkReader.LINKS, Seen.BY_ISO),
  TRANSFERS("from_zone", TransferTable.COLUMNS, Seen.BY_ISO),
  LOAD("hour", DemandReader.LOAD, Seen.BY_ISO),
  LOAD_BIDS("bus", DemandReader.BIDS, Seen.BY_ISO),
  RESERVE_REQUIREMENTS("zone", RequirementReader.REQUIREMENTS, Seen.BY_ISO),
  UNITS("unit", UnitReader.UNITS, Seen.BY_OWNER),
  STORAGE("unit", StoreReader.STORES, Seen.BY_OWNER),
  AVAILABILITY("unit", UnitReader.AVAILABILITY, Seen.BY_OWNER),
  COST_CURVES("unit", CostReader.CURVES, Seen.BY_OWNER),
  STARTUP_COSTS("unit", CostReader.STARTUPS, Seen.BY_OWNER),
  PRICES("genco", ForecastReader.PRICES, Seen.BY_OWNER),
  POSITIONS("genco", CompanyReader.POSITIONS, Seen.BY_OWNER),
  GENCOS("genco", CompanyReader.GENCOS, Seen.BY_OWNER);

  /** Who may know a table's cells. */
  enum Seen {
    BY_ISO,
    BY_OWNER
  }

  final String idColumn;

  @SuppressWarnings("ImmutableEnumChecker")
  final Columns columns;

  final Seen seen;

  InputTable(String idColumn, Columns columns, Seen seen) {
    this.idColumn = idColumn;
    this.columns = columns;
    this.seen = seen;
  }

  static List<String> words() {
    return Arrays.stream(values()).map(InputTable::word).toList();
  }

  String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  String file() {
    return word() + ".csv";
  }
}
