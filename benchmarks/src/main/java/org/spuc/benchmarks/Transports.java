package org.spuc.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Times the same markets over Kafka and in memory, from launch to exit. */
final class Transports {
  private static final int REPEATS = 5;

  private Transports() {}

  static void run(Bench bench) throws IOException, InterruptedException {
    Bench.header("Market", "Kafka, s", "Memory, s", "Ratio");
    for (String name : List.of("three-bus", "ieee118")) {
      Path market = Path.of("examples", name);
      double kafka = bench.solve(REPEATS, "run", market).seconds();
      double memory = bench.solve(REPEATS, "run", market, "--transport", "memory").seconds();
      Bench.row(name, kafka, memory, memory / kafka);
    }
  }
}
