package org.spuc.simulator.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spuc.simulator.cli.Invocation;
import org.spuc.simulator.testing.Launched;
import org.spuc.testing.Folder;
import org.spuc.text.Limits;

class FaultyInputTest {
  @TempDir Path path;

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
    assertThat(
            Invocation.of(
                    "check",
                    Folder.triangle(path)
                        .edit(file, from.replace('~', '\n'), to.replace('~', '\n')))
                .exits(2)
                .err())
        .contains(message);
  }

  @Test
  void allFaultsAreListedAtOnce() {
    Folder folder =
        Folder.triangle(path)
            .settings("hours: 2", "rul: x", "contingencies: [1-3]")
            .edit("branches.csv", "L23,2,3", "L23,3,1")
            .edit("units.csv", "50,250", "500,250")
            .edit("prices.csv", "2,30", "2,thirty");

    assertThat(Invocation.of("check", folder).exits(2).err())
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
    assertThat(Invocation.of("check", folder).exits(0).err())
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
    assertThat(Invocation.of("check", folder).exits(0).err())
        .contains("no branch reaches bus (number)", "cost_curves.csv: it has a header but no rows");
  }

  @Test
  void aGencoIsToldWhichOfItsRulesCannotBeMetAndWhen() {
    assertThat(
            Invocation.of(
                    "check",
                    Folder.triangle(path)
                        .table("positions", "hour,genco,contract_mw,max_purchase_mw / 2,B,150,20"))
                .exits(2)
                .err())
        .contains(
            "positions.csv, GENCO B: its own rules cannot be met",
            "generation in hour 2 is 100, below the 130");
    assertThat(
            Invocation.of(
                    "check",
                    Folder.oneBus(path.resolve("other"), new double[2], new double[2])
                        .table("availability", "unit,hour,max_mw / U,2,30")
                        .table(
                            "units",
                            "unit,genco,bus,max_mw,initial_h,initial_mw,ramp_down_mw,must_run /"
                                + " U,G,1,100,1,100,20,1"))
                .exits(2)
                .err())
        .contains("units.csv, row 2: GENCO G, unit U: no schedule reaches hour 2: its ramps");
  }

  @Test
  void inputPastTheLimitsIsRefusedInASmallHeap() throws Exception {
    ByteArrayOutputStream bomb = new ByteArrayOutputStream();
    try (GZIPOutputStream zip = new GZIPOutputStream(bomb)) {
      zip.write(new byte[2 * Limits.FILE_BYTES]);
    }
    Folder sources =
        new Folder(path)
            .bytes("bomb.json.gz", bomb.toByteArray())
            .file("deep.json", "{\"a\":" + "[".repeat(100_000))
            .file("wide.json", "{\"a\":[" + "{},".repeat(10_000_000) + "{}]}");
    Folder folder =
        Folder.triangle(path.resolve("in"))
            .file("load.csv", "hour,3\n" + "1,1\n".repeat(7_000_000))
            .file(
                "units.csv",
                "unit,genco,bus,max_mw,initial_h\n" + "U,G,1,1,1\n".repeat(Limits.UNITS + 1));

    assertThat(Launched.spuc(path, "check", folder).exits(2).output())
        .contains("cells, but spuc reads at most", "50,001 units");
    assertThat(Launched.spuc(path, "import", "bomb.json.gz", "--out", "x").exits(2).output())
        .contains("when decompressed");
    assertThat(Launched.spuc(path, "import", "wide.json", "--out", "x").exits(2).output())
        .contains("exceeds the maximum");
    assertThat(
            Invocation.of("import", sources.path().resolve("deep.json"), "--out", path.resolve("x"))
                .exits(2)
                .err())
        .contains("nesting depth");
    assertThat(Invocation.of("check", folder.settings("hours: 100000")).exits(2).err())
        .contains("from 1 to 744");
    assertThat(
            Invocation.of("check", folder.settings("gencos: " + "[".repeat(5000))).exits(2).err())
        .contains("Nesting Depth");
  }
}
