package org.spuc.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.spuc.protocol.Threads;

/**
 * A Java agent that divides the processor time of a run among kinds of work. At each tick it reads
 * every thread's processor clock, and charges the time since the last tick to the work that the
 * thread's name and stack show. Unlike a count of Java samples, this includes the native solvers
 * and leaves out waiting.
 */
public final class ThreadSampler {
  static final long TICK_MS = 20;

  /** Whether more cores or more processes could share a kind of work. */
  enum Threading {
    ONE,
    MANY
  }

  enum Work {
    MAIN("Reading the scenario, starting the broker and making the result", Threading.ONE),
    ISO("The ISO, outside its parallel loops", Threading.ONE),
    RECORDER("The recorder", Threading.ONE),
    OTHER_ROLE("The GENCOs' and workers' message loops", Threading.ONE),
    COLLECTOR("Garbage collection", Threading.ONE),
    LOOPS("Parallel loops", Threading.MANY),
    GENCOS("The GENCOs' plans", Threading.MANY),
    WORKERS("The workers' tasks", Threading.MANY),
    FILES("Writing the result's files side by side", Threading.MANY),
    KAFKA("The broker and Kafka's clients", Threading.MANY),
    OTHER_JAVA("Other Java threads", Threading.MANY),
    BACKGROUND("The JIT compiler, and threads that end between two ticks", Threading.MANY);

    final String label;
    final Threading threading;

    Work(String label, Threading threading) {
      this.label = label;
      this.threading = threading;
    }
  }

  private final ThreadMXBean threads = ManagementFactory.getThreadMXBean();
  private final Map<Long, Long> clockNanos = new HashMap<>();
  private final Map<Work, Long> workNanos = new EnumMap<>(Work.class);
  private long ownNanos;

  private ThreadSampler() {}

  /**
   * Starts sampling. At exit, the file gets the nanoseconds of each kind of work, as properties.
   */
  public static void premain(String file) {
    ThreadSampler sampler = new ThreadSampler();
    Future<?> ticks =
        Executors.newSingleThreadScheduledExecutor(Threads.named("sampler"))
            .scheduleWithFixedDelay(sampler::tick, 0, TICK_MS, TimeUnit.MILLISECONDS);
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  // The ticks can be cancelled only if none failed. After a failure, no file is
                  // written.
                  if (ticks.cancel(false)) {
                    sampler.write(Path.of(file));
                  }
                }));
  }

  private synchronized void tick() {
    ownNanos = threads.getCurrentThreadCpuTime();
    Map<Long, Long> usedNanos = new HashMap<>();
    for (long id : threads.getAllThreadIds()) {
      long now = threads.getThreadCpuTime(id);
      long before = clockNanos.getOrDefault(id, 0L);
      if (now > before) {
        clockNanos.put(id, now);
        usedNanos.put(id, now - before);
      }
    }
    long[] busy = usedNanos.keySet().stream().mapToLong(Long::longValue).toArray();
    for (ThreadInfo thread : threads.getThreadInfo(busy, Integer.MAX_VALUE)) {
      if (thread != null) {
        workNanos.merge(
            workOf(thread), usedNanos.getOrDefault(thread.getThreadId(), 0L), Long::sum);
      }
    }
  }

  private static Work workOf(ThreadInfo thread) {
    String name = thread.getThreadName();
    if (name.startsWith("spuc-genco")) {
      return Work.GENCOS;
    }
    if (name.startsWith("spuc-solver") || name.startsWith("spuc-stand-in")) {
      return Work.WORKERS;
    }
    if (name.startsWith("ForkJoinPool") || within(thread, "java.util.concurrent.ForkJoinTask")) {
      return Work.LOOPS;
    }
    if (name.equals("main")) {
      return Work.MAIN;
    }
    if (name.startsWith("spuc-iso") || within(thread, "org.spuc.iso.IsoService")) {
      return Work.ISO;
    }
    if (name.startsWith("spuc-role")) {
      return within(thread, "org.spuc.simulator.run.Recorder") ? Work.RECORDER : Work.OTHER_ROLE;
    }
    if (within(thread, "org.spuc.text.OutputFolder")) {
      return Work.FILES;
    }
    return Arrays.stream(thread.getStackTrace())
            .anyMatch(frame -> frame.getClassName().contains("kafka."))
        ? Work.KAFKA
        : Work.OTHER_JAVA;
  }

  private static boolean within(ThreadInfo thread, String className) {
    return Arrays.stream(thread.getStackTrace())
        .anyMatch(frame -> frame.getClassName().equals(className));
  }

  private synchronized void write(Path file) {
    // bin/spuc chooses the serial collector, whose pauses are the work of one thread. They are
    // timed by the wall clock, so a busy machine overstates them.
    workNanos.put(
        Work.COLLECTOR,
        TimeUnit.MILLISECONDS.toNanos(
            ManagementFactory.getGarbageCollectorMXBeans().stream()
                .mapToLong(GarbageCollectorMXBean::getCollectionTime)
                .sum()));
    long processNanos =
        ProcessHandle.current().info().totalCpuDuration().map(Duration::toNanos).orElseThrow();
    long named = workNanos.values().stream().mapToLong(Long::longValue).sum();
    workNanos.put(Work.BACKGROUND, processNanos - ownNanos - named);
    Properties nanos = new Properties();
    workNanos.forEach((work, time) -> nanos.setProperty(work.name(), time.toString()));
    try (Writer writer = Files.newBufferedWriter(file)) {
      nanos.store(writer, null);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
