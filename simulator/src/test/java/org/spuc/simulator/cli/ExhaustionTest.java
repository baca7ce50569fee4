package org.spuc.simulator.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CompletionException;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spuc.genco.StudyAgent;
import org.spuc.protocol.message.Outcome;
import org.spuc.results.StudyFolder;
import org.spuc.scenario.Scenario;
import org.spuc.simulator.BadInputException;
import org.spuc.simulator.Scenarios;
import org.spuc.simulator.replay.MemoryRun;
import org.spuc.simulator.run.DayRecords;
import org.spuc.simulator.run.Fingerprint;
import org.spuc.testing.Folder;

class ExhaustionTest {
  private static final long MB = 1 << 20;

  @TempDir Path path;

  private static UncheckedIOException fullDisk() {
    return new UncheckedIOException(new IOException("No space left on device"));
  }

  @Test
  void aMarketThatCannotFitIsRefusedWithWhatItNeeds() {
    String units =
        IntStream.range(0, 300)
            .mapToObj(i -> " / U" + i + ",G,1,10,20,1")
            .collect(Collectors.joining());
    double[] hours = DoubleStream.generate(() -> 30).limit(240).toArray();
    Path folder =
        Folder.oneBus(path, hours, hours)
            .table("units", "unit,genco,bus,max_mw,cost_linear,initial_h" + units)
            .path();
    Scenario scenario = Scenarios.read(folder);

    assertThatThrownBy(() -> Heap.require(folder, scenario, 32 * MB))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(
            folder.toString(), "needs at least", "may use 32 MB", "SPUC_JAVA_OPTS=-Xmx512m");
    assertThatCode(() -> Heap.require(folder, scenario, 512 * MB)).doesNotThrowAnyException();
  }

  @Test
  void memoryThatRunsOutOnAnotherThreadGetsTheAdvice() {
    assertThat(
            new Exhaustion(null, false)
                .explain(new CompletionException(new OutOfMemoryError()))
                .orElseThrow())
        .contains("out of memory", "SPUC_JAVA_OPTS=-Xmx");
    assertThat(Heap.exhausted(1500 * MB)).contains("1,500 MB", "-Xmx3g");
  }

  @Test
  void anotherFailureKeepsItsOwnWords() {
    assertThat(new Exhaustion(path, true).explain(new IOException("Input/output error"))).isEmpty();
    assertThat(new Exhaustion(path, true).explain(fullDisk()))
        .contains(path + ": the disk is full; make room on it");
  }

  @Test
  void aStudyWhoseDiskFillsIsToldToResumeAndCan() throws IOException {
    Path market = Folder.triangle(path.resolve("market")).path();
    Path out = path.resolve("out");
    Scenario scenario = Scenarios.read(market, 3);
    try (StudyFolder study =
            StudyFolder.start(
                out, StudyFolder.Kind.RUN, Fingerprint.of(market, scenario, Map.of()));
        MemoryRun run =
            new MemoryRun(
                scenario,
                scenario.companies().stream()
                    .map(own -> new StudyAgent(own, scenario.calendar()))
                    .toList())) {
      assertThatThrownBy(
              () ->
                  run.run(
                      1,
                      DayRecords.of(study),
                      message -> {
                        if (message.day() == 3 && message.body() instanceof Outcome) {
                          throw fullDisk();
                        }
                      }))
          .satisfies(
              failure ->
                  assertThat(new Exhaustion(out, true).explain(failure).orElseThrow())
                      .contains(out + ": the disk is full", "2 finished days", "--resume"));
    }

    Invocation.of("run", market, "--days=3", "--transport=memory", "--resume", "--out", out)
        .exits(0);
    Invocation.of("verify", market, out).exits(0);
  }
}
