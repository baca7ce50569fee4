package org.spuc.simulator.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.spuc.testing.Samples.UCJL_INSTANCE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spuc.results.report.Report;
import org.spuc.scenario.Scenario;
import org.spuc.simulator.Scenarios;
import org.spuc.simulator.testing.Played;
import org.spuc.testing.Folder;
import org.spuc.testing.ReportProbe;

/** Imports through the command line, and runs the markets that come out. */
class ImportCommandTest {
  @TempDir Path path;

  private Invocation run(Path source, String out, Object... options) {
    return Invocation.of(
        Stream.concat(Stream.of("import", source, "--out", path.resolve(out)), Stream.of(options))
            .toArray());
  }

  private Scenario imported(Path source, String out, Object... options) {
    run(source, out, options).exits(0);
    return Scenarios.read(path.resolve(out));
  }

  @Test
  void theOptionsReachTheImporterAndTheNotesAreKept() throws IOException {
    Path source = Files.writeString(path.resolve("instance.json"), UCJL_INSTANCE);
    new Folder(path).table("owners", "unit,genco / coal,Old / wind,New");

    Scenario scenario =
        imported(
            source,
            "out",
            "--owners",
            path.resolve("owners.csv"),
            "--forecast-error",
            0.1,
            "--seed",
            7,
            "--leave-out",
            "storage,solar-thermal");

    assertThat(scenario.gencos()).containsExactly("New", "Old");
    assertThat(new Folder(path.resolve("out")).text("import-notes.txt"))
        .contains("Left out: storage", "errs by 10% (seed 7)");
    assertThat(run(source, "out").exits(2).err()).contains("will not overwrite");
    assertThat(imported(source, "one", "--gencos", 1).gencos()).hasSize(1);
    assertThat(imported(source, "zones", "--split", "zone").gencos()).hasSize(1);
    assertThat(run(source, "less", "--leave-out", "wind").exits(2).err())
        .contains("\"wind\" must be one of storage, reserves, solar-thermal");
    assertThat(run(source, "dated", "--date", "2020-07-05").exits(2).err())
        .contains("--date is for RTS-GMLC alone");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "unitcommitment-jl/case14-2017-02-01.json.gz",
        "unitcommitment-jl/case89pegase-2017-02-01.json.gz",
        "unitcommitment-jl/case118-2017-02-01.json.gz",
        "unitcommitment-jl/fixture-case14-profiled.json.gz",
        "unitcommitment-jl/fixture-ucjl-0.3.json.gz",
        "unitcommitment-jl/fixture-case14-storage.json.gz",
        "pglib-opf/pglib_opf_case5_pjm.m",
        "pglib-opf/pglib_opf_case24_ieee_rts.m",
        "pglib-opf/pglib_opf_case73_ieee_rts.m",
        "rts-gmlc"
      })
  @Tag("large")
  void publicDataImportsRunsAndVerifies(String source) {
    assertThat(
            Played.of(
                    imported(Folder.shared("data/" + source), "in", "--gencos", 3),
                    path.resolve("out"))
                .verified()
                .status())
        .isEqualTo("secure");
  }

  @Test
  void theFiveBusFileAtItsOwnLoadHasThePublishedPrices() {
    Path shape = new Folder(path).table("shape", "hour,factor / 1,1").path().resolve("shape.csv");

    Played played =
        Played.of(
                imported(
                    Folder.shared("data/pglib-opf/pglib_opf_case5_pjm.m"),
                    "in",
                    "--load-shape",
                    shape),
                path.resolve("out"))
            .verified();

    assertThat(played.column("nodal_prices", "hour", "1", "price"))
        .zipSatisfy(
            List.of(16.98, 26.38, 30.0, 39.94, 10.0),
            (found, published) -> assertThat(found).isCloseTo(published, within(0.01)));
  }

  @Test
  void theReportOfALargeGridStaysSmallAndIsDrawn() throws IOException, InterruptedException {
    Invocation.of(
            "import",
            Folder.shared("data/unitcommitment-jl/case1354pegase-2017-02-01.json.gz"),
            "--out",
            path.resolve("in"),
            "--gencos",
            20)
        .exits(0);
    Played played = Played.of(new Folder(path.resolve("in"))).verified();

    assertThat(played.out().resolve(Report.NAME).toFile().length()).isLessThan(10_000_000);
    assertThat(ReportProbe.probe(played.out().resolve(Report.NAME), path)).contains("inked=11");
  }

  @Test
  void checkSaysWhichTablesOfAGeneratedStudyRepeat() {
    Path study = path.resolve("study");
    Invocation.of("generate", "--gencos", 2, "--network", "ieee14", "--days", 3, "--out", study)
        .exits(0);

    assertThat(Invocation.of("check", study).exits(0).out())
        .contains("Study: 3 days", "No table repeats daily.");
    assertThat(Invocation.of("check", study, "--days", 4).exits(2).err())
        .contains("load.csv, column hour: no row for hours 73 to 96");
    assertThat(
            Invocation.of("check", Folder.triangle(path.resolve("day")), "--days", 9)
                .exits(0)
                .out())
        .contains("Tables that repeat daily: load.csv, prices.csv", "Load: 2,790");
  }
}
