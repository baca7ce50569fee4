package org.spuc.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.spuc.benchmarks.search.Scale;
import org.spuc.benchmarks.search.Trial;
import org.spuc.text.Folders;
import org.spuc.text.Words;

/**
 * Plays many small random markets in search of a crash, a result that fails {@code verify}, a
 * needless violation or a slow run. SPUC_SEEDS, as in 1-3000, chooses them.
 */
final class MarketSearch {
  /** Where the markets that went wrong are kept. */
  private static final Path KEPT = Path.of("target", "search");

  /** So many are played first and not timed, to warm the JVM. */
  private static final int WARM_UP = 20;

  private MarketSearch() {}

  static void run(Bench bench) throws IOException {
    String[] range =
        System.getenv().getOrDefault("SPUC_SEEDS", Bench.sized("1-3000", "1-20")).split("-", -1);
    int first = Integer.parseInt(range[0]);
    int last = Integer.parseInt(range[range.length - 1]);
    List<Trial> trials = new ArrayList<>();
    for (int seed = first; seed <= last; seed++) {
      Path folder = KEPT.resolve(String.valueOf(seed));
      Folders.deleteOwn(folder);
      Trial trial = Trial.of(seed, Scale.drawn(seed), folder);
      trials.add(trial);
      if (trial.faults().isEmpty()) {
        Folders.deleteOwn(folder);
      } else {
        System.out.println(
            folder + ", " + trial.scale() + ", " + trial.status() + ": " + trial.faults().get(0));
      }
    }
    List<Trial> timed = trials.subList(Math.min(WARM_UP, trials.size() - 1), trials.size());
    double median = Bench.median(timed.stream().mapToDouble(Trial::seconds));
    Trial slowest = Collections.max(timed, Comparator.comparingDouble(Trial::seconds));
    long faulty = trials.stream().filter(trial -> !trial.faults().isEmpty()).count();
    Bench.header(
        "Markets",
        "By status",
        "With a fault",
        "Median, s",
        "Slowest, s",
        "Its seed",
        "Over 20 times the median");
    Bench.row(
        trials.size(),
        trials.stream()
            .collect(Collectors.groupingBy(Trial::status, TreeMap::new, Collectors.counting())),
        faulty,
        median,
        slowest.seconds(),
        slowest.seed(),
        timed.stream().filter(trial -> trial.seconds() > 20 * median).count());
    if (faulty > 0) {
      throw new IllegalStateException(Words.count(faulty, "market") + " went wrong");
    }
  }
}
