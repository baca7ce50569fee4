package org.spuc.simulator.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spuc.importing.Generator;
import org.spuc.model.MarketRules;
import org.spuc.model.MarketSettings;
import org.spuc.results.ResultFiles;
import org.spuc.results.log.Spool;
import org.spuc.scenario.Scenario;
import org.spuc.scenario.grid.NetworkCase;
import org.spuc.simulator.BadInputException;
import org.spuc.simulator.Scenarios;
import org.spuc.simulator.stress.Misbehaviour;
import org.spuc.simulator.stress.StressRun;
import org.spuc.text.CsvFile;
import org.spuc.text.OutputFolder;
import org.spuc.text.SummaryFile;
import org.spuc.text.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "stress",
    description =
        "Run generated markets of growing size, and tabulate outcome, time, messages and memory.",
    footer = "%nExample:%n  spuc stress --gencos 10,30,100 --seeds 1,2 --faulty 0.1")
final class StressCommand extends Subcommand {
  private static final String TABLE = "stress.csv";
  private static final List<String> SHOWN =
      List.of(
          "seed",
          "units",
          "status",
          "rebids",
          "profit_lost_percent",
          "total_s",
          "messages",
          "bytes",
          "peak_memory_mb");
  private static final double DEADLINE_WITH_SILENCE_S = 20;

  @Option(
      names = {"--gencos", "--sizes"},
      paramLabel = "N",
      split = ",",
      defaultValue = "5,20,50",
      description = "The numbers of GENCOs (default: 5,20,50).")
  List<Integer> sizes;

  @Option(
      names = {"--seeds", "--seed"},
      paramLabel = "S",
      split = ",",
      defaultValue = "1",
      description = "The seeds, each run at each size (default: 1).")
  List<Long> seeds;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where stress.csv goes (default: results/stress).")
  @Nullable Path out;

  @Option(
      names = "--slow",
      paramLabel = "SHARE",
      description = "The share of GENCOs that wait before each answer.")
  double slow;

  @Option(
      names = "--delay",
      paramLabel = "SECONDS",
      description = "How long they wait (default: 2).")
  double delayS = 2;

  @Option(
      names = "--silent",
      paramLabel = "SHARE",
      description = "The share that make a first bid and no more.")
  double silent;

  @Option(
      names = "--faulty",
      paramLabel = "SHARE",
      description = "The share that send an invalid bid before each true one.")
  double faulty;

  @Option(
      names = "--deadline",
      paramLabel = "SECONDS",
      description = "How long the ISO waits for a round (default: 600, or 20 with --silent).")
  @Nullable Double deadlineS;

  @Option(
      names = "--workers",
      paramLabel = "N",
      description = "The workers in this process (default: 2).")
  @Nullable Integer workers;

  @Mixin NetworkOption network;
  @Mixin MarketOptions market;
  @Mixin ClusterOptions cluster;

  @Mixin SetOption set;

  @Override
  int execute() throws IOException, InterruptedException {
    sizes.forEach(NetworkOption::requireSize);
    double deadline =
        Objects.requireNonNullElse(
            deadlineS, silent > 0 ? DEADLINE_WITH_SILENCE_S : MarketRules.DEFAULT.bidDeadlineS());
    if (!(slow >= 0
            && silent >= 0
            && faulty >= 0
            && slow + silent + faulty <= 1
            && delayS >= 0
            && deadline > 0)
        || sizes.isEmpty()
        || seeds.isEmpty()) {
      throw new BadInputException(
          "--slow, --silent and --faulty are shares that add up to at most 1; --delay and"
              + " --deadline are seconds");
    }
    OutputFolder folder = resultFolder(out, "stress", List.of(TABLE, SummaryFile.NAME));
    NetworkCase grid = network.load(terminal);
    BiFunction<Integer, Long, Scenario> generate =
        (size, seed) -> {
          Scenario scenario = Generator.generate(size, seed, grid);
          return set.after(market.overrides(workers))
              .applyTo(
                  scenario.with(
                      scenario.grid(),
                      scenario.rules().with(MarketSettings.BID_DEADLINE_S, deadline),
                      scenario.workers()),
                  Scenarios.CHECKS);
        };
    // Generating a tiny market first reveals an invalid option before a broker is started.
    terminal.progress("On " + Words.count(generate.apply(1, 1L).grid().buses().size(), "bus"));
    Misbehaviour misbehaviour =
        new Misbehaviour(slow, silent, faulty, Duration.ofMillis((long) (1000 * delayS)));
    List<Map<String, Object>> rows =
        cluster.withCluster(
            terminal,
            connected -> {
              List<Map<String, Object>> measured = new ArrayList<>();
              for (int size : sizes) {
                for (long seed : seeds) {
                  terminal.progress("Running " + Words.count(size, "GENCO") + ", seed " + seed);
                  terminal.stage("Generating the market");
                  Scenario scenario = generate.apply(size, seed);
                  terminal.stage("Opening the market");
                  try (Spool spool = Spool.in(folder.nearby())) {
                    measured.add(
                        StressRun.measure(
                            connected,
                            scenario,
                            seed,
                            misbehaviour,
                            spool,
                            Progress.stagesOnly(terminal)));
                  }
                }
              }
              return measured;
            });
    return tabulate(rows, folder);
  }

  private int tabulate(List<Map<String, Object>> rows, OutputFolder folder) throws IOException {
    CsvFile csv = new CsvFile(rows.get(0).keySet().toArray(String[]::new));
    TextTable table = new TextTable(Stream.concat(Stream.of("gencos"), SHOWN.stream()).toList());
    for (Map<String, Object> row : rows) {
      csv.row(row.values().toArray());
      table.row(
          String.valueOf(row.get("gencos")),
          SHOWN.stream().map(column -> String.valueOf(row.get(column))).toList());
    }
    terminal.result(
        ResultFiles.ofStress(TABLE, csv, rows).writeTo(folder, Map.of("runs", secondsSinceStart())),
        Stream.concat(
                table.lines().stream(),
                Stream.of("The time of each stage is in " + folder.path().resolve(TABLE)))
            .toList());
    return rows.stream().anyMatch(row -> "insecure".equals(row.get("status")))
        ? Exit.NOT_AS_IT_SHOULD_BE
        : Exit.DONE;
  }
}
