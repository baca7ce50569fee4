package org.spuc.simulator.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spuc.results.ResultFiles;
import org.spuc.simulator.testing.Launched;
import org.spuc.testing.Folder;
import org.spuc.text.OutputFolder;
import org.spuc.text.SummaryFile;

/** {@code spuc run} as a user runs it: in a JVM of its own, on its own broker. */
class RunCommandTest {
  @TempDir Path path;

  private List<String> filesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> !name.startsWith("output"))
          .sorted()
          .toList();
    }
  }

  @Test
  @Tag("large")
  void oneWorkerAndFourWriteTheSameBytesAndLeaveNothingBehind() throws Exception {
    Path example = Folder.ROOT.resolve("examples/ieee118");
    try (Launched one = Launched.spuc(path, "run", example, "--workers", 1, "--out", "one");
        Launched four = Launched.spuc(path, "run", example, "--workers", 4, "--out", "four")) {
      assertThat(one.exits(0).output()).contains("Round 0: first bids insecure", "Status: secure");
      four.exits(0);
    }

    assertThat(filesIn(path)).containsExactly("four", "one");
    assertThat(filesIn(path.resolve("one")))
        .containsExactlyInAnyOrderElementsOf(ResultFiles.OF_RUN);
    ResultFiles.OF_RUN.stream()
        .filter(name -> name.endsWith(".csv"))
        .forEach(
            name ->
                assertThat(path.resolve("one").resolve(name))
                    .hasSameBinaryContentAs(path.resolve("four").resolve(name)));
    Invocation.of("verify", example, path.resolve("one")).exits(0);
  }

  @Test
  void anInsecureMarketSaysWhereAndExitsWithThree() throws Exception {
    Folder folder =
        Folder.triangle(path.resolve("in"))
            .table("load", "hour,3 / 1,200 / 2,210")
            .table(
                "units",
                "unit,genco,bus,min_mw,max_mw,initial_h,must_run / Coal,A,1,180,250,10,true /"
                    + " Gas,B,3,0,100,-10,false");

    assertThat(Launched.spuc(path, "run", folder, "--transport", "memory").exits(3).output())
        .contains("hour 2: branch L13 is 30.00 MW over its limit after the outage of L12");
    assertThat(path.resolve("results/in/violations.csv")).exists();
  }

  @Test
  void ctrlCStopsEverythingAndWritesNothing() throws Exception {
    try (Launched run = Launched.spuc(path, "run", Folder.ROOT.resolve("examples/ieee118"))) {
      run.says("Market ieee118").interrupt();
      assertThat(run.exits(Launched.STOPPED).output())
          .contains("Stopped.")
          .doesNotContain("Exception");
    }
    assertThat(filesIn(path)).isEmpty();
  }

  @Test
  void badInputIsRefusedBeforeAnythingStarts() {
    Folder folder =
        Folder.triangle(path.resolve("in")).edit("units.csv", "Gas,B,3,20,100", "Gas,B,3,200,100");

    Invocation run = Invocation.of("run", folder, "--out", path.resolve("out")).exits(2);

    assertThat(run.err())
        .contains("units.csv, row 3, column min_mw: \"200\" is above max_mw, which is 100");
    assertThat(path.resolve("out")).doesNotExist();
  }

  @Test
  void aFileThatSpucDidNotWriteIsNeverReplaced() {
    Folder folder = Folder.triangle(path.resolve("in"));
    Folder out = new Folder(path.resolve("out")).file("schedule.csv", "mine");

    assertThat(Invocation.of("run", folder, "--out", out).exits(2).err())
        .contains("already holds schedule.csv");
    assertThat(out.text("schedule.csv")).isEqualTo("mine");
  }

  @Test
  void anEarlierResultIsReplacedAndOtherFilesStay() {
    Folder folder = Folder.triangle(path.resolve("in"));
    Folder out = new Folder(path.resolve("out")).file("notes.txt", "mine");
    Invocation.of("bid", folder, "--out", out).exits(0);

    Invocation.of("bid", folder.table("prices", "hour,energy / 1,20 / 2,20"), "--out", out)
        .exits(0);

    assertThat(SummaryFile.read(out.path()).at("/first_bid_profit/A").asDouble())
        .isEqualTo(2 * 250 * 5);
    assertThat(out.text("notes.txt")).isEqualTo("mine");
  }

  @Test
  void aWriteThatFailsLeavesNoPartOfTheResult() throws IOException {
    Map<String, OutputFolder.Content> files = new LinkedHashMap<>();
    files.put("first.csv", OutputFolder.Content.of("whole"));
    files.put(
        "second.csv",
        file -> {
          throw new IOException("disk full");
        });

    assertThatThrownBy(() -> OutputFolder.checked(path.resolve("a/b"), files.keySet()).write(files))
        .hasMessage("disk full");
    assertThat(filesIn(path)).isEmpty();
  }
}
