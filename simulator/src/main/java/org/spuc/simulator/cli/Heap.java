package org.spuc.simulator.cli;

import java.nio.file.Path;
import org.spuc.scenario.Scenario;
import org.spuc.simulator.BadInputException;
import org.spuc.text.Words;

/** The heap that a market needs, and how to give it more. */
final class Heap {
  private static final long MB = 1 << 20;

  // What stays live at the peak of a run in memory. Each is at the low end of what was measured, so
  // that no market is refused that would have fitted. docs/performance.md has the measurements.
  private static final long BASE_BYTES = 10 * MB;
  private static final long PER_UNIT_HOUR_BYTES = 700;
  private static final long PER_BUS_OR_BRANCH_HOUR_BYTES = 100;

  /** The advice leaves room for a broker, for rebids and for the collector. */
  private static final int ROOM = 3;

  private static final long LEAST_ADVICE_MB = 512;

  private Heap() {}

  /** Refuses a market whose largest day cannot fit in a heap. */
  static void require(Path folder, Scenario scenario, long heapBytes) {
    long leastBytes = leastBytes(scenario);
    if (leastBytes > heapBytes) {
      throw new BadInputException(
          folder
              + ": this market needs at least "
              + size(leastBytes)
              + " of memory, and Java may use "
              + size(heapBytes)
              + "; "
              + advice(ROOM * leastBytes));
    }
  }

  static long leastBytes(Scenario scenario) {
    long plants = (long) scenario.unitCount() + scenario.storeCount();
    long places = (long) scenario.grid().buses().size() + scenario.grid().branches().size();
    return BASE_BYTES
        + scenario.calendar().day(1).plannedHours()
            * (plants * PER_UNIT_HOUR_BYTES + places * PER_BUS_OR_BRANCH_HOUR_BYTES);
  }

  /** What to say when a heap has run out all the same. */
  static String exhausted(long heapBytes) {
    return "out of memory, of which Java may use " + size(heapBytes) + "; " + advice(2 * heapBytes);
  }

  private static String advice(long bytes) {
    long mb = Math.max(LEAST_ADVICE_MB, (bytes + MB - 1) / MB);
    return "allow more with SPUC_JAVA_OPTS=-Xmx"
        + (mb > LEAST_ADVICE_MB ? (mb + 1023) / 1024 + "g" : mb + "m")
        + ", on a machine that has that much";
  }

  private static String size(long bytes) {
    return Words.number((double) bytes / MB, 0) + " MB";
  }
}
