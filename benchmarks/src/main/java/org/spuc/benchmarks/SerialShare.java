package org.spuc.benchmarks;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Properties;
import java.util.function.ToDoubleFunction;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.spuc.benchmarks.ThreadSampler.Threading;
import org.spuc.benchmarks.ThreadSampler.Work;
import org.spuc.text.Words;

/** Measures the share of a large run's processor time that only one thread can do. */
final class SerialShare {
  private SerialShare() {}

  static void run(Bench bench) throws IOException, InterruptedException {
    int gencos = Bench.sized(1000, 10);
    Path scenario = bench.measure(Launcher.TODAY, "generate", "--gencos", gencos).out();
    Path folder = Files.createDirectory(bench.newFolder());
    Path times = folder.resolve("times.properties");
    Launcher sampled =
        Launcher.TODAY.withJavaOptions("-javaagent:" + agentJar(folder) + "=" + times);
    bench.solve(sampled, "run", scenario).requireSecure();
    Properties nanos = new Properties();
    try (Reader reader = Files.newBufferedReader(times)) {
      nanos.load(reader);
    }
    ToDoubleFunction<Work> seconds =
        work -> Long.parseLong(nanos.getProperty(work.name(), "0")) / 1e9;
    double total = Arrays.stream(Work.values()).mapToDouble(seconds).sum();
    System.out.println(
        "Every "
            + ThreadSampler.TICK_MS
            + " ms, each thread's processor time is charged to the work that its name and stack"
            + " show. The market is that of `gencos`.\n");
    Bench.header("Work at " + Words.count(gencos, "GENCO"), "Threads", "Processor seconds", "%");
    for (Work work : Work.values()) {
      double spent = seconds.applyAsDouble(work);
      Bench.row(
          work.label,
          work.threading == Threading.ONE ? "one" : "many",
          spent,
          Words.number(100 * spent / total, 1));
    }
    double serial =
        Arrays.stream(Work.values())
            .filter(work -> work.threading == Threading.ONE)
            .mapToDouble(seconds)
            .sum();
    Bench.figure(
        "Work that only one thread can do, % of the processor time", 100 * serial / total, 1);
  }

  /** Writes a jar that only names the agent and the folder of its classes. */
  private static Path agentJar(Path folder) throws IOException {
    Manifest manifest = new Manifest();
    Attributes attributes = manifest.getMainAttributes();
    attributes.put(Attributes.Name.MANIFEST_VERSION, "1.0");
    attributes.putValue("Premain-Class", ThreadSampler.class.getName());
    attributes.put(
        Attributes.Name.CLASS_PATH,
        ThreadSampler.class.getProtectionDomain().getCodeSource().getLocation().toString());
    Path jar = folder.resolve("sampler.jar");
    new JarOutputStream(Files.newOutputStream(jar), manifest).close();
    return jar;
  }
}
