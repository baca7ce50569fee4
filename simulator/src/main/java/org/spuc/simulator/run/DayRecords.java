package org.spuc.simulator.run;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.spuc.protocol.message.Entry;
import org.spuc.results.StudyFolder;
import org.spuc.results.log.LogStore;
import org.spuc.results.run.RunRecord;

/** Where the days of a run go as they end. */
public interface DayRecords {
  /** A place for the entries of a day while it goes on. */
  LogStore store(int day);

  void add(RunRecord day) throws IOException;

  /** An entry as the log keeps it. */
  default Entry logged(Entry entry) {
    return entry;
  }

  /** Keeps the one day of a run that is no study. */
  final class Only implements DayRecords {
    private final LogStore store;
    private @Nullable RunRecord record;

    public Only(LogStore store) {
      this.store = store;
    }

    @Override
    public LogStore store(int day) {
      return store;
    }

    @Override
    public void add(RunRecord day) {
      record = day;
    }

    public RunRecord record() {
      return requireNonNull(record);
    }
  }

  static DayRecords of(StudyFolder folder) {
    return new DayRecords() {
      @Override
      public LogStore store(int day) {
        return folder.store(day);
      }

      @Override
      public void add(RunRecord day) throws IOException {
        folder.add(day);
      }
    };
  }
}
