package org.spuc.simulator.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spuc.testing.Samples.MATPOWER_CASE;
import static org.spuc.testing.Samples.UCJL_INSTANCE;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spuc.scenario.ScenarioReader;
import org.spuc.simulator.testing.Launched;
import org.spuc.testing.Folder;
import org.spuc.testing.Mutation;
import org.spuc.testing.Scratch;
import org.spuc.text.Limits;

/** Shows how the commands answer bad input, with the checks that need the agents' own code. */
class BadInputTest {
  @TempDir Path path;

  @Test
  void checkCountsAStoreAsSupplyOnlyOnceItCanHaveCharged() {
    Folder folder =
        Folder.oneBus(path, new double[] {110, 110}, new double[] {20, 20})
            .table("units", "unit,genco,bus,max_mw,initial_h / Coal,A,1,100,1")
            .table(
                "storage",
                "unit,genco,bus,charge_mw,discharge_mw,capacity_mwh / Cell,B,1,20,20,40");

    Invocation check = Invocation.of("check", folder).exits(0);

    assertThat(check.err()).containsPattern("above all available capacity in hour 1\\R");
    assertThat(check.out()).contains("1 store of 20.0 MW and 40.0 MWh");
  }

  @Test
  void checkPrintsAWarningAndPassesButListsEveryFaultAndExitsWithTwo() {
    Folder folder = Folder.triangle(path).table("position", "hour");
    assertThat(Invocation.of("check", folder).exits(0).err())
        .contains("did you mean positions.csv?");

    folder.edit("units.csv", "50,250", "500,250").edit("prices.csv", "2,30", "2,thirty");
    assertThat(Invocation.of("check", folder).exits(2).err())
        .contains("\"500\" is above max_mw", "\"thirty\"");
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
  @Tag("large")
  void inputPastTheLimitsIsRefusedInASmallHeap() throws Exception {
    ByteArrayOutputStream bomb = new ByteArrayOutputStream();
    try (GZIPOutputStream zip = new GZIPOutputStream(bomb)) {
      zip.write(new byte[Limits.TABLE_BYTES + 1]);
    }
    new Folder(path)
        .bytes("bomb.json.gz", bomb.toByteArray())
        .file("wide.json", "{\"a\":[" + "{},".repeat(10_000_000) + "{}]}");
    Folder folder =
        Folder.triangle(path.resolve("in"))
            .file("load.csv", "hour,3\n" + "1,1\n".repeat(7_000_000))
            .file(
                "units.csv",
                "unit,genco,bus,max_mw,initial_h\n" + "U,G,1,1,1\n".repeat(Limits.UNITS + 1));

    assertThat(Launched.spuc(path, "check", folder).exits(2).output())
        .contains("7,000,001 rows, but spuc reads at most", "150,001 units");
    Files.write(folder.path().resolve("units.csv"), bomb.toByteArray());
    folder.file("load.csv", "hour,3\n" + ",".repeat(Limits.TABLE_CELLS));
    assertThat(Launched.spuc(path, "check", folder).exits(2).output())
        .contains("32,000,002 cells, but spuc reads at most", "when decompressed");
    assertThat(Launched.spuc(path, "import", "bomb.json.gz", "--out", "x").exits(2).output())
        .contains("when decompressed");
    assertThat(Launched.spuc(path, "import", "wide.json", "--out", "x").exits(2).output())
        .contains("exceeds the maximum");
  }

  @Property(tries = 1200, seed = "11")
  void aDamagedScenarioIsReadOrRefusedButNeverCrashes(@ForAll long seed) throws IOException {
    try (Scratch scratch = new Scratch()) {
      Folder folder = Folder.withEveryTable(scratch.path);
      int pick = Math.floorMod(seed, ScenarioReader.TABLES.size() + 1);
      String file = pick == 0 ? "scenario.yaml" : ScenarioReader.TABLES.get(pick - 1);
      Invocation check =
          Invocation.of("check", folder.file(file, Mutation.of(folder.text(file), seed)));
      assertThat(check.status()).as("%s%n%s", folder.text(file), check.err()).isIn(0, 2);
    }
  }

  @Property(tries = 400, seed = "9")
  void aDamagedCaseIsReadOrRefusedButNeverCrashes(@ForAll long seed) throws IOException {
    try (Scratch scratch = new Scratch()) {
      Path file =
          Files.writeString(scratch.path.resolve("case.m"), Mutation.of(MATPOWER_CASE, seed));
      assertThat(Invocation.of("flows", file).status()).isIn(0, 2);
      assertThat(Invocation.of("import", file, "--out", scratch.path.resolve("out")).status())
          .isIn(0, 2);
    }
  }

  @Property(tries = 400, seed = "10")
  void aDamagedInstanceIsImportedOrRefusedButNeverCrashes(@ForAll long seed) throws IOException {
    try (Scratch scratch = new Scratch()) {
      Invocation run =
          Invocation.of(
              "import",
              Files.writeString(
                  scratch.path.resolve("case.json"), Mutation.of(UCJL_INSTANCE, seed)),
              "--out",
              scratch.path.resolve("out"));
      assertThat(run.status()).as(run.err()).isIn(0, 2);
    }
  }
}
