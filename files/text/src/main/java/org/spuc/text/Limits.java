package org.spuc.text;

import java.util.Locale;
import org.spuc.simulator.BadInputException;

/**
 * The largest input that spuc reads. Each is far above real use, and is checked before memory is
 * spent.
 */
public final class Limits {
  public static final int FILE_BYTES = 32 << 20;

  /** XML is wordy, so what goes to PowSyBl may be larger. */
  public static final int NETWORK_BYTES = 256 << 20;

  public static final int SETTINGS_BYTES = 1 << 20;
  public static final int NESTING = 32;
  public static final int CELLS = 3_000_000;
  public static final int HOURS = 744;
  public static final int BUSES = 100_000;
  public static final int BRANCHES = 200_000;
  public static final int UNITS = 50_000;
  public static final int UNIT_HOURS = 2_000_000;
  public static final int BUS_HOURS = 10_000_000;

  /** Larger MW or dollars than this would defeat the solvers' tolerances. */
  public static final double MAGNITUDE = 1e8;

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
