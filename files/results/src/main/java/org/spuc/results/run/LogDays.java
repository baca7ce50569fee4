package org.spuc.results.run;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.RunEnded;
import org.spuc.results.log.LogReader;

/** Reads a log one day at a time, so that no more than a day is ever in memory. */
public final class LogDays {
  private final Supplier<LogReader.@Nullable Found> reader;
  private final Runnable progress;
  private LogReader.@Nullable Found next;

  /** The progress is told of each entry. */
  public LogDays(LogReader reader, Runnable progress) {
    this(reader::next, progress);
  }

  /** The same for a reader that gives null after its last entry. */
  public LogDays(Supplier<LogReader.@Nullable Found> reader, Runnable progress) {
    this.reader = reader;
    this.progress = progress;
    next = reader.get();
  }

  /**
   * The entries of the next day, which are none after the last. A day's end may overtake its other
   * messages, so the day lasts until a later one begins.
   */
  public List<Logged> next() {
    List<Logged> entries = new ArrayList<>();
    int lastDay = Integer.MAX_VALUE;
    for (; next != null && next.entry().message().day() <= lastDay; next = reader.get()) {
      Message message = next.entry().message();
      if (message.body() instanceof RunEnded ended && ended.daysFollow()) {
        lastDay = message.day();
      }
      entries.add(new Logged(next.entry(), next.stored()));
      progress.run();
    }
    return entries;
  }
}
