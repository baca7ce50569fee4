package org.spuc.simulator.stress;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.spuc.protocol.Threads;

/** Samples a process to find its peak memory. On Linux this includes native memory. */
public final class MemoryWatch implements AutoCloseable {
  private static final long EVERY_MS = 50;

  private final ScheduledExecutorService timer =
      Executors.newSingleThreadScheduledExecutor(Threads.named("memory"));
  private final AtomicLong peakBytes = new AtomicLong();

  public MemoryWatch(ProcessHandle process) {
    Future<?> unused =
        timer.scheduleAtFixedRate(
            () -> peakBytes.accumulateAndGet(residentBytes(process), Math::max),
            0,
            EVERY_MS,
            TimeUnit.MILLISECONDS);
  }

  /**
   * Returns the resident set size. On systems other than Linux it returns the heap size for this
   * process, and 0 for any other.
   */
  public static long residentBytes(ProcessHandle process) {
    try (Stream<String> lines =
        Files.lines(Path.of("/proc", String.valueOf(process.pid()), "status"))) {
      return lines
          .filter(line -> line.startsWith("VmRSS:"))
          .mapToLong(line -> 1024 * Long.parseLong(line.replaceAll("\\D", "")))
          .sum();
    } catch (IOException | UncheckedIOException notLinux) {
      return process.equals(ProcessHandle.current()) ? Runtime.getRuntime().totalMemory() : 0;
    }
  }

  public long peakMegabytes() {
    return peakBytes.get() >> 20;
  }

  @Override
  public void close() {
    timer.shutdownNow();
  }
}
