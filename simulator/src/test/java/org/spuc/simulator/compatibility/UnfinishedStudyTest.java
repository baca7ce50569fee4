package org.spuc.simulator.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spuc.simulator.compatibility.Release.SECOND;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spuc.results.Version;
import org.spuc.results.log.LogReader;
import org.spuc.results.run.LogDays;
import org.spuc.results.run.RunRecord;
import org.spuc.scenario.Scenario;
import org.spuc.simulator.Scenarios;
import org.spuc.simulator.cli.Invocation;
import org.spuc.simulator.run.Fingerprint;
import org.spuc.testing.Folder;
import org.spuc.text.SummaryFile;

/** Release 0.2.0 was killed after 3 days of a study of 12. Today's goes on with it. */
@Timeout(180)
class UnfinishedStudyTest {
  private static final String STORED = "results/unfinished";
  private static final String OPTIONS = "--days 12 --pricing convex_hull";
  private static final String BLOCKS = ".spuc_study/log.blocks";

  @TempDir Path path;
  private Folder scenario;
  private Folder out;

  @BeforeEach
  void copy() throws IOException {
    scenario = SECOND.copy("scenarios/study", path.resolve("in"));
    out = SECOND.copy(STORED, path.resolve("out"));
  }

  private Invocation resume(String options) {
    return Invocation.of(
        Stream.of(
                List.of("run", scenario, "--out", out, "--resume"),
                List.of(options.split(" ", -1)),
                List.of("--transport", "memory"))
            .flatMap(List::stream)
            .toArray());
  }

  @Test
  void itKeepsItsDaysGetsEveryTableWholeAndSaysWhereTheReleaseChanged() throws IOException {
    Invocation run = resume(OPTIONS).exits(0);

    assertThat(run.err()).contains("Going on after day 3 of 12");
    assertThat(run.out()).contains("release changed to spuc " + Version.NUMBER + " from day 4");
    JsonNode summary = SummaryFile.read(out.path());
    assertThat(summary.path("spuc_version").asText()).isEqualTo("0.2.0");
    assertThat(summary.path("release_changes"))
        .isEqualTo(Release.parse("[{\"day\":4,\"spuc_version\":\"" + Version.NUMBER + "\"}]"));
    assertStoredRowsAreKept();
    assertWhole();
  }

  @Test
  void aProcessThatWasKilledWhileItMadeTheTablesAgainLosesNothing() throws IOException {
    Files.move(out.path().resolve(BLOCKS), out.path().resolve(BLOCKS + "-0.2.0"));
    out.file(BLOCKS, "half a block").file("schedule.csv", "day,ho");

    resume(OPTIONS).exits(0);

    assertStoredRowsAreKept();
    assertWhole();
  }

  private void assertStoredRowsAreKept() throws IOException {
    for (String table : SECOND.tables(STORED)) {
      String was = SECOND.text(STORED + "/" + table);
      String is =
          out.text(table).lines().limit(was.lines().count()).collect(Collectors.joining("\n"));
      assertThat(Losses.ofCells(table, was, is)).isEmpty();
    }
  }

  /** A replay writes all days in one go, so it shows what each table must hold. */
  private void assertWhole() throws IOException {
    Path again = path.resolve("again");
    Invocation.of("replay", out, "--out", again).exits(0);
    JsonNode replayed = ((ObjectNode) SummaryFile.read(again)).without(List.of("seconds", "files"));
    assertThat(Losses.ofValues(replayed, SummaryFile.read(out.path()))).isEmpty();
    try (Stream<Path> files = Files.walk(again)) {
      assertThat(files.filter(file -> file.toString().endsWith(".csv")))
          .hasSizeGreaterThan(SECOND.tables(STORED).size())
          .allSatisfy(
              file ->
                  assertThat(out.path().resolve(again.relativize(file)))
                      .hasSameBinaryContentAs(file));
    }
    assertThat(out.text("days.csv").lines()).hasSize(1 + 12);
    Invocation.of("verify", scenario, out).exits(0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--days 12",
        "--days 13 --pricing convex_hull",
        OPTIONS + " --seed 8",
        OPTIONS + " --set reserve_call_probability=0.5",
        OPTIONS + " --contingencies none"
      })
  void otherOptionsAreRefused(String options) throws IOException {
    assertThat(resume(options).exits(2).err()).contains("have changed");
    assertUntouched();
  }

  @Test
  void anotherCostIsRefusedThoughTheOpeningDoesNotShowIt() throws IOException {
    scenario.edit("units.csv", "250,15", "250,16");

    assertThat(resume(OPTIONS).exits(2).err()).contains("have changed");
    assertUntouched();
  }

  @Test
  void aDamagedLogIsRefusedBeforeAnyTableIsReplaced() throws IOException {
    byte[] blocks = Files.readAllBytes(out.path().resolve(BLOCKS));
    blocks[blocks.length - 100] ^= 1;
    out.bytes(BLOCKS, blocks);

    assertThat(resume(OPTIONS).exits(2).err()).contains("log.blocks", "corrupt");
    assertUntouched();
  }

  @Test
  void theStudyOfALaterReleaseIsRefused() throws IOException {
    out.edit(".spuc_study/checkpoint.json", "0.2.0", "99.0.0");

    assertThat(resume(OPTIONS).exits(2).err()).contains("spuc 99.0.0 wrote the study");
    assertUntouched();
  }

  /** The second part of a fingerprint is what changes when a record gains a field. */
  @Test
  void aLaterReleaseKnowsTodaysFingerprintByItsFirstPartAndTheLog() throws IOException {
    Scenario read = Scenarios.read(scenario.path());
    String saved = Fingerprint.of(scenario.path(), read, Map.of()) + "-other-fields";
    try (LogReader log = LogReader.open(SECOND.path("results/study"))) {
      RunRecord first = new RunRecord(new LogDays(log, () -> {}).next());
      Scenario reseeded = read.withCalendar(read.calendar().withSeed(8));

      assertThat(
              Fingerprint.earlier(scenario.path(), read, Map.of(), List.of())
                  .test("0.3.0", saved, first))
          .isTrue();
      assertThat(
              Fingerprint.earlier(scenario.path(), reseeded, Map.of(), List.of())
                  .test("0.3.0", saved, first))
          .isFalse();
      assertThat(
              Fingerprint.earlier(scenario.path(), read, Map.of("A", "learn"), List.of())
                  .test("0.3.0", saved, first))
          .isFalse();
    }
  }

  private void assertUntouched() throws IOException {
    for (String table : SECOND.tables(STORED)) {
      assertThat(out.text(table)).isEqualTo(SECOND.text(STORED + "/" + table));
    }
  }
}
