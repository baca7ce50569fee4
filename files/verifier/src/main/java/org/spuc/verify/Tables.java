package org.spuc.verify;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.spuc.text.Columns;
import org.spuc.text.Findings;

/** The rows that a result's tables hold for one day. */
interface Tables {
  Horizon horizon();

  /** What could not be read. */
  Findings findings();

  /**
   * Passes on the day's rows of a table, which is named as in the result of a single day. It is
   * asked once for each.
   */
  void read(String file, Columns columns, Consumer<SavedTable.Row> reader);

  boolean has(String file);

  /** The name that a table of schedules, bids or prices has in this stage. */
  default String nameOf(String file) {
    return file;
  }

  /** Whether they are those of the day's last stage. */
  default boolean isCarriedOut() {
    return true;
  }

  /**
   * Whether they show that the ISO priced the result, even if the schedule has no rows or has lost
   * columns.
   */
  boolean arePriced();

  /** The tables of a result of one day. */
  record OfFolder(Path folder, Horizon horizon, Findings findings) implements Tables {
    @Override
    public void read(String file, Columns columns, Consumer<SavedTable.Row> reader) {
      SavedTable.read(folder.resolve(file), columns, findings, reader);
    }

    @Override
    public boolean has(String file) {
      return Files.exists(folder.resolve(file));
    }

    @Override
    public boolean arePriced() {
      return SavedTable.header(folder.resolve("nodal_prices.csv")).contains("priced_relief_mw");
    }
  }
}
