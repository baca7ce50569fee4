package org.spuc.simulator.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spuc.simulator.compatibility.Release.SECOND;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import org.spuc.simulator.cli.Invocation;

/** A study and a private GENCO's run of 0.2.0 still open, and give the values that they gave. */
@ParameterizedClass
@ValueSource(strings = {"study", "private"})
class SecondReleaseResultsTest {
  @TempDir Path path;
  @Parameter String name;

  private Path stored() {
    return SECOND.path("results/" + name);
  }

  @Test
  void theLogReplaysToTheSameValuesAndAReport() throws IOException {
    Invocation.of("replay", stored(), "--out", path).exits(0);

    assertThat(Losses.ofResult(SECOND, "results/" + name, path)).isEmpty();
    assertThat(path.resolve("report.html")).isNotEmptyFile();
  }

  @Test
  void logPrintsTheSameFieldsAndValues() throws IOException {
    List<String> was = SECOND.text("calls/" + name + "-log.jsonl").lines().toList();

    List<String> is = Invocation.of("log", stored()).exits(0).out().lines().toList();

    assertThat(is.size()).isPositive().isEqualTo(was.size());
    for (int i = 0; i < was.size(); i++) {
      assertThat(Losses.ofValues(Release.parse(was.get(i)), Release.parse(is.get(i))))
          .as("line %d", i + 1)
          .isEmpty();
    }
  }

  @Test
  void theFolderAndItsReplayBothVerifyAndCompareAsEqual() throws IOException {
    Path scenario = SECOND.path("scenarios/" + name);
    Invocation.of("replay", stored(), "--out", path).exits(0);

    assertThat(Invocation.of("verify", scenario, stored()).exits(0).out())
        .doesNotContain("money was not checked");
    Invocation.of("verify", scenario, path).exits(0);
    JsonNode comparison =
        Release.parse(Invocation.of("compare", stored(), path, "--json").exits(0).out());

    assertThat(comparison.get("commitment")).isEmpty();
    for (String figures : List.of("profits", "prices")) {
      assertThat(comparison.get(figures))
          .isNotEmpty()
          .allSatisfy(figure -> assertThat(figure.get("b")).isEqualTo(figure.get("a")));
    }
  }
}
