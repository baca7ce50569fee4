package org.spuc.simulator.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spuc.simulator.compatibility.Release.FIRST;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spuc.simulator.cli.Invocation;
import org.spuc.testing.Folder;

/** The logs and result folders of 0.1.0 still open, and give the values that they gave then. */
class StoredResultsTest {
  @TempDir Path path;

  /** A folder with a log and its tables, the scenario behind it, and what {@code log} printed. */
  record Stored(String folder, String scenario, String printed) {
    static Stored incident(String name) {
      return new Stored("logs/" + name, "scenarios/starter", "logs/" + name + "/log.jsonl");
    }

    Path log() {
      return FIRST.path(folder + "/messages.avro");
    }
  }

  static List<Stored> runs() {
    return List.of(
        new Stored("results/run", "scenarios/complete", "calls/log.jsonl"),
        Stored.incident("rejection"),
        Stored.incident("direction"),
        Stored.incident("missed-deadline"),
        Stored.incident("fragments"));
  }

  @ParameterizedTest
  @MethodSource("runs")
  void aLogReplaysToTheSameValues(Stored run) throws IOException {
    Invocation.of("replay", run.log(), "--out", path).exits(0);

    assertThat(Losses.ofResult(FIRST, run.folder(), path)).isEmpty();
    assertThat(path.resolve("report.html")).isNotEmptyFile();
  }

  @Test
  void anInsecureLogReplaysToTheSameViolations() throws IOException {
    Invocation.of("replay", FIRST.path("results/insecure/messages.avro"), "--out", path).exits(3);

    assertThat(Losses.ofResult(FIRST, "results/insecure", path)).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("runs")
  void logPrintsTheSameFieldsAndValues(Stored run) throws IOException {
    List<String> was = FIRST.text(run.printed()).lines().toList();

    List<String> is = Invocation.of("log", run.log()).exits(0).out().lines().toList();

    assertThat(is.size()).isPositive().isEqualTo(was.size());
    for (int i = 0; i < was.size(); i++) {
      assertThat(Losses.ofValues(Release.parse(was.get(i)), Release.parse(is.get(i))))
          .as("line %d", i + 1)
          .isEmpty();
    }
  }

  @ParameterizedTest
  @MethodSource("runs")
  void aStoredFolderAndItsReplayBothVerifyAndCompareAsEqual(Stored run) throws IOException {
    Path stored = FIRST.path(run.folder());
    Invocation.of("replay", run.log(), "--out", path).exits(0);

    Invocation.of("verify", FIRST.path(run.scenario()), stored).exits(0);
    Invocation.of("verify", FIRST.path(run.scenario()), path).exits(0);
    JsonNode comparison =
        Release.parse(Invocation.of("compare", stored, path, "--json").exits(0).out());

    assertThat(comparison.get("commitment")).isEmpty();
    for (String figures : List.of("profits", "prices")) {
      assertThat(comparison.get(figures))
          .isNotEmpty()
          .allSatisfy(figure -> assertThat(figure.get("b")).isEqualTo(figure.get("a")));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"results/bid", "results/central"})
  void aFolderWithNoLogVerifiesAndCompares(String folder) {
    Invocation.of("verify", FIRST.path("scenarios/complete"), FIRST.path(folder)).exits(0);
    Invocation.of("compare", FIRST.path(folder), FIRST.path("results/run")).exits(0);
  }

  @Test
  void compareGivesTheSameFigures() throws IOException {
    Invocation compare =
        Invocation.of("compare", FIRST.path("results/bid"), FIRST.path("results/run"), "--json")
            .exits(0);

    assertThat(Losses.ofValues(FIRST.json("calls/compare.json"), Release.parse(compare.out())))
        .isEmpty();
  }

  @Test
  void verifyStillChecksAStoredFolderAgainstTheGrid() throws IOException {
    Folder narrower =
        FIRST.copy("scenarios/complete", path).edit("branches.csv", "120,170", "50,60");

    assertThat(Invocation.of("verify", narrower, FIRST.path("results/run")).exits(3).out())
        .contains("outage_flow_limit");
  }

  @Test
  void aStoredFolderIsKnownAsSpucsOwnAndMayBeReplaced() throws IOException {
    Folder earlier = FIRST.copy("results/run", path);

    Invocation.of("replay", Stored.incident("direction").log(), "--out", earlier).exits(0);

    assertThat(Losses.ofResult(FIRST, "logs/direction", path)).isEmpty();
  }
}
