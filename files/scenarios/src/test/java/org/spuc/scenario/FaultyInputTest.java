package org.spuc.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Path;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spuc.simulator.BadInputException;
import org.spuc.testing.Folder;
import org.spuc.testing.Mutation;
import org.spuc.testing.Scratch;

class FaultyInputTest {
  @TempDir Path path;

  private static Scenario read(Path folder) {
    return ScenarioReader.read(folder, ScenarioChecks.filesOnly("markup"));
  }

  private static String faults(Folder folder) {
    return assertThrows(BadInputException.class, () -> read(folder.path())).getMessage();
  }

  private static String warnings(Folder folder) {
    return String.join("\n", read(folder.path()).warnings());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          scenario.yaml | hours: 2        | hours: 2~max_rebid: 1 | scenario.yaml, line 4: unknown key "max_rebid"; the nearest known key is max_rebids
          scenario.yaml | format: 1       | format: 2             | line 1, key format: "2" is not a format
          scenario.yaml | [L12]           | [L99]                 | line 4, key contingencies: "L99" is neither a branch
          branches.csv  | L23,2,3,0.1     | L23,2,3,0             | branches.csv, row 4, column reactance_pu: "0" must not be zero
          branches.csv  | L23,2,3         | L13,2,3               | branches.csv, row 4, column branch: "L13" repeats row 3
          units.csv     | Gas,B,3         | Gas,B,7               | units.csv, row 3, column bus: "7" is not in the buses
          units.csv     | Gas,B           | Coal,B                | units.csv, row 3, column unit: "Coal" repeats row 2
          units.csv     | 250,15          | 250,NaN               | units.csv, row 2, column cost_linear: "NaN" is not a number
          units.csv     | 250,15          | 250,1,5               | units.csv, row 2: it has more cells than the header
          units.csv     | 100,-10         | 100,0                 | units.csv, row 3, column initial_h: "0" must be the hours on
          units.csv     | startup_cost    | initial_mw            | units.csv, row 3, column initial_mw: "100" contradicts initial_h
          units.csv     | ,initial_h      | ,initial              | units.csv, row 1: column initial_h is missing
          load.csv      | 2,210           | ``                    | load.csv, column hour: no row for hour 2
          load.csv      | 1,100~2,210     | 0,100~1,210           | load.csv, row 2, column hour: "0" is not an hour: they count from 1
          load.csv      | 2,210           | 2,"1,234"             | load.csv, row 3, column 3: "1,234" could be 1234 or a decimal fraction
          load.csv      | hour,3          | hour,4                | load.csv, row 1: column "4" is not one of the buses
          prices.csv    | 2,30            | 2,"30                 | prices.csv, row 3: a quotation mark is not closed
          """)
  void aFaultIsNamedWithItsFilePlaceAndValue(String file, String from, String to, String message) {
    Folder folder =
        Folder.triangle(path).edit(file, from.replace('~', '\n'), to.replace('~', '\n'));
    assertThat(faults(folder)).contains(message);
  }

  @Test
  void allFaultsAreListedAtOnce() {
    Folder folder =
        Folder.triangle(path)
            .settings("hours: 2", "rul: x", "contingencies: [1-3]")
            .edit("branches.csv", "L23,2,3", "L23,3,1")
            .edit("units.csv", "50,250", "500,250")
            .edit("prices.csv", "2,30", "2,thirty");

    assertThat(faults(folder))
        .contains(
            "\"rul\"",
            "\"1-3\" is ambiguous: it joins branches L13 and L23",
            "\"500\" is above max_mw",
            "\"thirty\"");
  }

  @Test
  void aColumnOrFileThatIsNotOursGetsAWarning() {
    Folder folder =
        Folder.triangle(path)
            .edit("units.csv", "startup_cost", "startup_costs")
            .table("position", "hour");
    assertThat(warnings(folder))
        .contains(
            "column \"startup_costs\" is not one of spuc's, and is not read; did you mean"
                + " startup_cost?",
            "did you mean positions.csv?");
  }

  @Test
  void aStrayLineAmongTheBusesAndAnEmptyTableGetWarnings() {
    Folder folder =
        Folder.triangle(path)
            .table("buses", "bus / (number) / 1 / 2 / 3")
            .table("cost_curves", "unit,mw,cost");
    assertThat(warnings(folder))
        .contains("no branch reaches bus (number)", "cost_curves.csv: it has a header but no rows");
  }

  @Test
  void settingsPastTheLimitsAreRefused() {
    assertThat(faults(Folder.triangle(path).settings("hours: 100000"))).contains("from 1 to 744");
    assertThat(faults(Folder.triangle(path).settings("gencos: " + "[".repeat(5000))))
        .contains("Nesting Depth");
  }

  @Property(tries = 600, seed = "21")
  void aDamagedScenarioIsReadOrRefusedButNeverCrashes(@ForAll long seed) throws IOException {
    try (Scratch scratch = new Scratch()) {
      Folder folder = Folder.withEveryTable(scratch.path);
      int pick = Math.floorMod(seed, ScenarioReader.TABLES.size() + 1);
      String file = pick == 0 ? "scenario.yaml" : ScenarioReader.TABLES.get(pick - 1);
      folder.file(file, Mutation.of(folder.text(file), seed));
      Throwable failure = catchThrowable(() -> read(folder.path()));
      if (failure != null) {
        assertThat(failure).as(folder.text(file)).isInstanceOf(BadInputException.class);
      }
    }
  }
}
