package org.spuc.simulator.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.spuc.protocol.message.Message;
import org.spuc.results.ResultFiles;
import org.spuc.results.StudyFolder;
import org.spuc.results.log.LogStore;
import org.spuc.results.run.RunRecord;
import org.spuc.results.run.Timings;
import org.spuc.scenario.Scenario;
import org.spuc.simulator.Scenarios;
import org.spuc.simulator.replay.InMemoryMarket;
import org.spuc.simulator.run.DayRecords;
import org.spuc.simulator.run.Opening;
import org.spuc.testing.Folder;
import org.spuc.text.OutputFolder;
import org.spuc.text.SummaryFile;
import org.spuc.verify.Verifier;

/** A market played through the agents' state machines with no broker, and its result folder. */
public record Played(Scenario scenario, RunRecord record, Path out) {
  public static Played of(Folder folder) {
    return of(Scenarios.read(folder.path()), folder.path().resolve("out"));
  }

  public static Played of(Scenario scenario, Path out) {
    return of(scenario, InMemoryMarket.live(scenario.companies()), out);
  }

  public static Played of(Scenario scenario, Function<Message, List<Message>> gencos, Path out) {
    RunRecord record =
        new InMemoryMarket("test", Opening.of(scenario), gencos, message -> true)
            .record(LogStore.IN_MEMORY);
    try {
      ResultFiles.ofRun(record)
          .writeTo(OutputFolder.forResult(out, ResultFiles.OF_RUN), Timings.of(record));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new Played(scenario, record, out);
  }

  /** Plays all the days of a study. Its record is that of the last. */
  public static Played study(Folder folder) {
    Scenario scenario = Scenarios.read(folder.path());
    Path out = folder.path().resolve("out");
    List<RunRecord> days = new ArrayList<>();
    try (StudyFolder study = StudyFolder.start(out, StudyFolder.Kind.RUN, "test")) {
      InMemoryMarket.study(
          scenario,
          InMemoryMarket.live(scenario),
          new DayRecords() {
            @Override
            public LogStore store(int day) {
              return LogStore.IN_MEMORY;
            }

            @Override
            public void add(RunRecord day) throws IOException {
              study.add(day);
              days.add(day);
            }
          });
      study.finish(0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new Played(scenario, days.get(days.size() - 1), out);
  }

  /** Asserts that the verifier finds nothing. */
  public Played verified() {
    assertThat(Verifier.verify(scenario, out).faults()).isEmpty();
    return this;
  }

  public JsonNode summary() {
    return SummaryFile.read(out);
  }

  public String status() {
    return summary().path("status").asText();
  }

  public double jointProfit() {
    return SummaryFile.total(summary(), "expected_profit");
  }

  public List<Map<String, String>> rows(String table) {
    return rows(new Folder(out).text(table + ".csv"), ',');
  }

  public static List<Map<String, String>> rows(String csv, char delimiter) {
    try (CSVParser parser =
        CSVParser.parse(
            csv, CSVFormat.DEFAULT.builder().setDelimiter(delimiter).setHeader().get())) {
      return parser.stream().map(CSVRecord::toMap).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A column, rounded to 0.001, of the rows in which another column has a value. */
  public List<Double> column(String table, String keyColumn, String key, String column) {
    return rows(table).stream()
        .filter(row -> row.get(keyColumn).equals(key))
        .map(row -> Math.rint(Double.parseDouble(row.get(column)) * 1000) / 1000 + 0.0)
        .toList();
  }

  public List<Double> finalMw(String unit) {
    return column("schedule", "unit", unit, "final_mw");
  }
}
