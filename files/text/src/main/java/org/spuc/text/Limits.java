package org.spuc.text;

import java.util.Locale;
import org.spuc.simulator.BadInputException;

/**
 * The largest input that spuc reads. Each is far above real use, and is checked before memory is
 * spent.
 */
public final class Limits {
  /** Of a JSON or MATPOWER file. */
  public static final int FILE_BYTES = 32 << 20;

  /** A table may have a row for each unit-hour, as prices.csv has at worst. */
  public static final int TABLE_BYTES = 128 << 20;

  public static final int TABLE_ROWS = 5_000_000;
  public static final int TABLE_CELLS = 32_000_000;

  /** XML is wordy, so what goes to PowSyBl may be larger. */
  public static final int NETWORK_BYTES = 256 << 20;

  public static final int SETTINGS_BYTES = 1 << 20;
  public static final int NESTING = 32;

  /** Of a JSON file, whose cells take far more memory than those of a table. */
  public static final int CELLS = 3_000_000;

  /** Enough for a solved case with the most buses and branches. */
  public static final int MATPOWER_CELLS = 8_000_000;

  /** The cells that the statements of a MATPOWER file work through. It bounds their time. */
  public static final int COMPUTED_CELLS = 5 * MATPOWER_CELLS;

  /** Of one day's market, with its look-ahead. */
  public static final int HOURS = 744;

  public static final int DAYS = 100_000;

  /** Of all the days of a study. */
  public static final int STUDY_HOURS = 1_000_000;

  public static final int BUSES = 100_000;
  public static final int BRANCHES = 200_000;
  public static final int LINKS = 1_000;

  /** Stores count as units. */
  public static final int UNITS = 150_000;

  /** Of one day's market, as is the next. */
  public static final int UNIT_HOURS = 4_000_000;

  public static final int BUS_HOURS = 10_000_000;

  /** The unit-hours, and the bus-hours, of a study's data. Data that repeat daily count once. */
  public static final int STUDY_VALUES = 20_000_000;

  /** Larger MW or prices than this would defeat the solvers' tolerances. */
  public static final double MAGNITUDE = 1e8;

  /** A cost is a price times many MW, so it may be larger. */
  public static final double COST = 1e11;

  private Limits() {}

  /** Refuses a count past its limit. */
  public static void require(String file, String what, long count, long limit) {
    if (count > limit) {
      throw new BadInputException(
          String.format(
              Locale.ROOT, "%s: %,d %s, but spuc reads at most %,d", file, count, what, limit));
    }
  }
}
