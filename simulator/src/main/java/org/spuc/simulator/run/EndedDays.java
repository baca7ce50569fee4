package org.spuc.simulator.run;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.spuc.protocol.message.Entry;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.RunEnded;
import org.spuc.results.log.LogStore;
import org.spuc.results.run.RunRecord;

/**
 * Counts the days that the ISO has ended and those that have been recorded. The recorder runs
 * behind the market, so a role that fails early in a day would otherwise take the day before with
 * it.
 */
final class EndedDays implements DayRecords {
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  private final DayRecords records;
  private final AtomicInteger ended = new AtomicInteger();
  private final Semaphore recorded = new Semaphore(0);

  EndedDays(DayRecords records) {
    this.records = records;
  }

  /** Takes each message that the ISO reads. */
  void note(Message message) {
    if (message.body() instanceof RunEnded) {
      ended.incrementAndGet();
    }
  }

  @Override
  public Entry logged(Entry entry) {
    return records.logged(entry);
  }

  @Override
  public LogStore store(int day) {
    return records.store(day);
  }

  @Override
  public void add(RunRecord day) throws IOException {
    records.add(day);
    recorded.release();
  }

  /** Waits until the days that have ended so far are recorded, or the recorder stops adding any. */
  void awaitRecorded() throws InterruptedException {
    int left = ended.get();
    while (left > 0 && recorded.tryAcquire(PATIENCE.toMillis(), TimeUnit.MILLISECONDS)) {
      left--;
    }
  }
}
