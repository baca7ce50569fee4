package org.spuc.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spuc.testing.Folder;

/** A unit with a minimum of 40 MW, whose start-up or shut-down limit is 20 MW. */
class StartAndStopWarningsTest {
  @TempDir Path path;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # limit  | initial_h,initial_mw,min_up_h | minimum in hour 1 | the end of the warning
          shutdown | 5,,1   | 40 | cannot stop once it has run in hour 1 or later; with no initial_mw, it may still be off from hour 1
          shutdown | 5,40,1 | 40 | can never stop
          shutdown | 5,,6   | 40 | can never stop
          shutdown | -5,,1  | 40 | can never stop
          shutdown | 5,40,1 | 20 | can stop only after an hour in which availability.csv lowers its minimum
          shutdown | 5,20,1 | 20 | can stop only after an hour in which availability.csv lowers its minimum; from its initial_mw, it may still be off from hour 1
          startup  | -5,,1  | 40 | can never start
          startup  | -5,,1  | 20 | can start only in an hour in which availability.csv lowers its minimum
          """)
  void theWarningSaysWhatTheUnitCanStillDo(String limit, String state, int minMw, String ending) {
    Folder folder =
        Folder.oneBus(path, new double[] {150, 150}, new double[] {40, 40})
            .table(
                "units",
                "unit,genco,bus,min_mw,max_mw,initial_h,initial_mw,min_up_h,%s_limit_mw / U,G,1,40,200,%s,20"
                    .formatted(limit, state))
            .table("availability", "unit,hour,min_mw / U,1," + minMw);

    assertThat(ScenarioReader.read(folder.path(), ScenarioChecks.filesOnly()).warnings())
        .singleElement()
        .asString()
        .endsWith(
            "row 2, column " + limit + "_limit_mw: \"20\" is below min_mw, so the unit " + ending);
  }
}
