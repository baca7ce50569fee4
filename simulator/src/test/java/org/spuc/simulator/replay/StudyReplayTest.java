package org.spuc.simulator.replay;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spuc.results.StudyFolder;
import org.spuc.results.log.LogFile;
import org.spuc.scenario.Scenario;
import org.spuc.simulator.Scenarios;
import org.spuc.simulator.cli.Invocation;
import org.spuc.simulator.run.DayRecords;
import org.spuc.testing.Folder;
import org.spuc.text.SummaryFile;

/**
 * The commands that read a study's log and tables, on three days of the triangle with look-ahead.
 */
class StudyReplayTest {
  @TempDir static Path shared;
  private static Path scenario;
  private static Path original;
  private static Path log;

  @TempDir Path path;

  /** Coal carries the 100 MW of each first hour, and Gas must help in the second. */
  private static Folder triangle(Path path) {
    return Folder.triangle(path)
        .settings("hours: 2", "days: 3", "look_ahead_h: 1", "contingencies: [L12]")
        .table("gencos", "genco,forecast / A,smoothing");
  }

  @BeforeAll
  static void play() throws IOException {
    scenario = triangle(shared.resolve("scenario")).path();
    original = shared.resolve("original");
    log = original.resolve(LogFile.NAME);
    Scenario read = Scenarios.read(scenario);
    try (StudyFolder study = StudyFolder.start(original, StudyFolder.Kind.RUN, "")) {
      InMemoryMarket.study(read, InMemoryMarket.live(read), DayRecords.of(study));
      study.finish(0);
    }
  }

  private static void assertSameFiles(Path folder) {
    JsonNode summary = SummaryFile.read(original);
    summary
        .path("files")
        .valueStream()
        .map(JsonNode::asText)
        .filter(name -> !name.equals(SummaryFile.NAME))
        .forEach(
            name ->
                assertThat(folder.resolve(name)).hasSameBinaryContentAs(original.resolve(name)));
    assertThat(((ObjectNode) SummaryFile.read(folder)).remove(List.of("seconds")))
        .hasToString(((ObjectNode) summary).remove(List.of("seconds")).toString());
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder(original.toFile().list());
  }

  @Test
  void aReplayGivesTheSameBytesEvenOverItsOwnLog() {
    Invocation replay = Invocation.of("replay", log, "--out", path).exits(0);
    assertSameFiles(path);
    assertThat(replay.out()).contains("3 days of 2 hours, with 1 hour of look-ahead");

    Invocation.of("replay", path, "--out", path).exits(0);
    assertSameFiles(path);
  }

  @Test
  void everyDayRecomputesWithAndWithoutTheGencos() {
    assertThat(Invocation.of("replay", log, "--out", path, "--recompute").exits(0).err())
        .contains("all are identical");
    assertThat(
            Invocation.of("replay", log, "--out", path, "--recompute", "--scenario", scenario)
                .exits(0)
                .err())
        .contains("all are identical")
        .doesNotContain("warning");
    assertSameFiles(path);
  }

  @Test
  void aChangeThatOnlyALaterDayFeelsIsFoundOnThatDay() {
    Path changed =
        triangle(path.resolve("changed"))
            .table("prices", "hour,energy / 1,20 / 2,30 / 3,20 / 4,30 / 5,20 / 6,31 / 7,20")
            .table("load", "hour,3 / 1,100 / 2,210 / 3,100 / 4,210 / 5,100 / 6,210 / 7,100")
            .path();
    Path out = path.resolve("out");

    assertThat(
            Invocation.of("replay", log, "--out", out, "--recompute", "--scenario", changed)
                .exits(3)
                .out())
        .startsWith("First difference: day 3, round 0");
    assertThat(path.toFile().list()).containsExactly("changed");
  }

  @Test
  void aScenarioWithOtherDaysIsRefused() {
    Path other = Folder.triangle(path.resolve("other")).path();

    assertThat(
            Invocation.of(
                    "replay", log, "--out", path.resolve("out"), "--recompute", "--scenario", other)
                .exits(2)
                .err())
        .contains("the log has days of 2 hours with a look-ahead of 1");
  }

  @Test
  void aTruncatedLogSaysItsLastDayAndLeavesNothing() throws IOException {
    byte[] whole = Files.readAllBytes(log);
    Path cut = Files.write(path.resolve("cut.avro"), Arrays.copyOf(whole, whole.length - 200));

    assertThat(Invocation.of("replay", cut, "--out", path.resolve("out")).exits(2).err())
        .contains("truncated", "on day 3");
    assertThat(path.toFile().list()).containsExactly("cut.avro");
  }

  @Test
  void aWhatIfNeedsADayAndGivesThatDayAlone() {
    assertThat(
            Invocation.of("replay", log, "--out", path, "--contingencies", "none").exits(2).err())
        .contains("name it with --day");
    assertThat(Invocation.of("replay", log, "--out", path, "--day", 4).exits(2).err())
        .contains("no day 4");

    Invocation.of("replay", log, "--out", path, "--contingencies", "none", "--day", 2).exits(0);

    JsonNode summary = SummaryFile.read(path);
    assertThat(summary.path("days").asInt()).isEqualTo(1);
    assertThat(summary.path("outages_studied").asInt()).isZero();
    assertThat(
            new Folder(path)
                .text("flows.csv")
                .lines()
                .filter(row -> row.contains(",L13,"))
                .map(row -> row.split(",", -1)[0]))
        .containsExactly("1", "2");
  }

  @Test
  void theLogCanBePrintedForOneDay() {
    assertThat(Invocation.of("log", log, "--day", 2, "--kind", "Outcome").exits(0).out().lines())
        .singleElement()
        .asString()
        .contains("\"day\":2,");
    assertThat(Invocation.of("log", log, "--day", 4).exits(2).err())
        .contains("no day 4 in a log of 3 days");
  }

  @Test
  void aStudyIsComparedWithTheRollingPlannerOfTheSameLength() {
    Path planner = path.resolve("planner");
    Path shorter = path.resolve("shorter");
    Invocation.of("central", scenario, "--objective", "cost", "--out", planner).exits(0);
    Invocation.of("central", scenario, "--objective", "cost", "--days", 2, "--out", shorter)
        .exits(0);

    assertThat(Invocation.of("compare", original, planner).exits(0).out())
        .contains("Cost of decentralisation")
        .doesNotContain("cannot be compared");
    assertThat(Invocation.of("compare", original, shorter).exits(0).out())
        .contains("different numbers of days", "4 unit-hours that only one")
        .doesNotContain("Cost of decentralisation");
  }

  @Test
  void bidGivesTheFirstDaysBidsWithoutTheLookAhead() {
    Invocation.of("bid", scenario, "--out", path).exits(0);

    assertThat(new Folder(path).text("schedule.csv").lines()).hasSize(1 + 2 * 2);
    assertThat(SummaryFile.byGenco(SummaryFile.read(path), "first_bid_profit"))
        .containsEntry("A", 250.0 * ((20 - 15) + (30 - 15)));
  }
}
