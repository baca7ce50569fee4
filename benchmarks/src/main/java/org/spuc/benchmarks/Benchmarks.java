package org.spuc.benchmarks;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Runs the parts named on the command line, or all of them. */
public final class Benchmarks {
  private interface Part {
    void run(Bench bench) throws IOException, InterruptedException;
  }

  private Benchmarks() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    Map<String, Part> parts = new LinkedHashMap<>();
    parts.put("outages", OutageScreening::run);
    parts.put("start-up", WholeRuns::startUp);
    parts.put("transports", Transports::run);
    parts.put("central", WholeRuns::againstCentral);
    parts.put("grids", WholeRuns::importedGrids);
    parts.put("gencos", LargeMarkets::manyGencos);
    parts.put("ten-thousand", LargeMarkets::tenThousand);
    parts.put("stores", LargeMarkets::withStores);
    parts.put("scigrid", Dispatches::scigrid);
    parts.put("long-day", Dispatches::longDay);
    parts.put("big-grid", LargeMarkets::bigGrid);
    parts.put("big-gencos", LargeMarkets::bigGencos);
    parts.put("failing-bids", LargeMarkets::failingBids);
    parts.put("least-cost", LargeMarkets::leastCost);
    parts.put("search", MarketSearch::run);
    parts.put("seeds", SlowestSeed::run);
    parts.put("same-bytes", SameBytes::run);
    parts.put("serial", SerialShare::run);
    parts.put("soak", Soak::run);
    parts.put("memory", bench -> WorkerMemory.run());
    parts.put("planner", DecentralisationCost::run);
    parts.put("rules", RuleComparison::run);
    parts.put("designs", Designs::run);
    parts.put("learned-bids", Learning::bids);
    parts.put("learned-forecasts", Learning::forecasts);
    parts.put("year", LongStudies::year);
    parts.put("published-costs", BesideLastRelease::publishedCosts);
    parts.put("year-in-memory", BesideLastRelease::year);
    parts.put("pivotal-day", LongStudies::pivotalDay);
    parts.put("plexos", PlexosComparison::run);
    List<String> chosen = arguments.length == 0 ? List.copyOf(parts.keySet()) : List.of(arguments);
    if (!parts.keySet().containsAll(chosen)) {
      System.err.println("The parts are: " + String.join(", ", parts.keySet()));
      System.exit(2);
    }
    System.out.println(
        Runtime.getRuntime().availableProcessors()
            + " cores, "
            + System.getProperty("os.name")
            + ", Java "
            + Runtime.version());
    int exitCode = 0;
    for (String name : chosen) {
      System.out.println("\n## " + name + "\n");
      try (Bench bench = new Bench()) {
        requireNonNull(parts.get(name)).run(bench);
      } catch (NoSuchFileException absent) {
        System.out.println("Skipped: " + absent.getFile() + " is absent.");
      } catch (IllegalStateException failure) {
        System.out.println("\nFailed: " + failure.getMessage());
        exitCode = 1;
      }
    }
    // Open Load Flow leaves threads running, which would keep the JVM alive.
    System.exit(exitCode);
  }
}
