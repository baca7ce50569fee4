package org.spuc.verify;

import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.spuc.model.Stage;
import org.spuc.text.Columns;
import org.spuc.text.Findings;

/** The tables of one stage of a day under price areas. */
record StageTables(Tables tables, Stage stage) implements Tables {
  /** The price areas have no branches of their own. */
  private static final Set<String> OF_BRANCHES =
      Set.of("controls.csv", "flows.csv", "binding_limits.csv");

  private static final Map<String, String> OF_REDISPATCH_PRICES =
      Map.of(
          "nodal_prices.csv", "redispatch_prices.csv",
          "reserve_prices.csv", "redispatch_reserve_prices.csv");

  @Override
  public String nameOf(String file) {
    if (isCarriedOut()) {
      return OF_REDISPATCH_PRICES.getOrDefault(file, file);
    }
    return OF_REDISPATCH_PRICES.containsKey(file) ? file : "day_ahead_" + file;
  }

  @Override
  public boolean isCarriedOut() {
    return stage == Stage.REDISPATCH;
  }

  @Override
  public void read(String file, Columns columns, Consumer<SavedTable.Row> reader) {
    if (isCarriedOut() || !OF_BRANCHES.contains(file)) {
      tables.read(file, columns, reader);
    }
  }

  @Override
  public Horizon horizon() {
    return tables.horizon();
  }

  @Override
  public Findings findings() {
    return tables.findings();
  }

  @Override
  public boolean has(String file) {
    return tables.has(file);
  }

  @Override
  public boolean arePriced() {
    return true;
  }
}
