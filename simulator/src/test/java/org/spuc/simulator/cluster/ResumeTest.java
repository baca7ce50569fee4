package org.spuc.simulator.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spuc.simulator.cli.Invocation;
import org.spuc.simulator.testing.Launched;
import org.spuc.simulator.testing.Played;
import org.spuc.testing.Folder;
import org.spuc.text.SummaryFile;

/** A study whose process is killed, and which is then resumed. */
class ResumeTest {
  @TempDir Path path;

  /** The triangle over many days, with outages, look-ahead, and forecasts and bids that learn. */
  static Folder study(Path path, int days) {
    return Folder.triangle(path)
        .settings(
            "hours: 2",
            "contingencies: [L12]",
            "days: " + days,
            "look_ahead_h: 1",
            "adjustment_order: cheapest")
        .table(
            "units",
            "unit,genco,bus,min_mw,max_mw,cost_linear,initial_h,min_up_h,forced_outage_rate,repair_h"
                + " / Coal,A,1,50,250,15,5,1,0, / Gas,B,3,20,100,40,-1,3,0.2,3 /"
                + " Oil,A,3,5,100,70,-1,1,0,")
        .table("gencos", "genco,strategy,forecast / A,lambda1,smoothing / B,roth_erev,smoothing");
  }

  static void assertSameTables(Path actual, Path expected) throws IOException {
    try (Stream<Path> files = Files.walk(expected)) {
      assertThat(files.filter(file -> file.toString().endsWith(".csv")).toList())
          .isNotEmpty()
          .allSatisfy(
              file ->
                  assertThat(actual.resolve(expected.relativize(file)))
                      .hasSameBinaryContentAs(file));
    }
  }

  private long daysOnDisk() {
    Folder out = new Folder(path.resolve("out"));
    return Files.exists(out.path().resolve("days.csv"))
        ? out.text("days.csv").lines().count() - 1
        : 0;
  }

  @Test
  @Tag("crash")
  void aKilledStudyGoesOnToTheSameBytesAndRefusesAChangedScenario() throws Exception {
    Folder scenario = study(path.resolve("in"), 40);
    try (Launched first = Launched.spuc(path, "run", scenario, "--out", "out")) {
      first.says("Study");
      Launched.until(() -> daysOnDisk() >= 3);
    }
    assertThat(daysOnDisk()).isLessThan(40);

    assertThat(
            Invocation.of("run", scenario, "--out", path.resolve("out"), "--resume", "--seed", 2)
                .exits(2)
                .err())
        .contains("resume");
    assertThat(Launched.spuc(path, "run", scenario, "--out", "out", "--resume").exits(0).output())
        .contains("Going on after day");

    assertSameTables(path.resolve("out"), Played.study(scenario).out());
    Invocation.of("verify", scenario, path.resolve("out")).exits(0);
    Invocation.of(
            "replay",
            path.resolve("out"),
            "--recompute",
            "--scenario",
            scenario,
            "--out",
            path.resolve("again"))
        .exits(0);
  }

  @Test
  void aKilledPlannerGoesOnToTheSameBytesAndRefusesAnotherGap() throws Exception {
    Folder scenario = study(path.resolve("in"), 100);
    Path out = path.resolve("out");
    try (Launched first =
        Launched.spuc(path, "central", scenario, "--objective", "cost", "--out", out)) {
      first.says("Best cost");
      Launched.until(() -> daysOnDisk() >= 3);
    }
    assertThat(daysOnDisk()).isLessThan(100);

    assertThat(
            Invocation.of(
                    "central",
                    scenario,
                    "--objective",
                    "cost",
                    "--out",
                    out,
                    "--resume",
                    "--gap",
                    0.1)
                .exits(2)
                .err())
        .contains("have changed");
    assertThat(
            Invocation.of("central", scenario, "--objective", "cost", "--out", out, "--resume")
                .exits(0)
                .err())
        .contains("Going on after day");

    Invocation.of("central", scenario, "--objective", "cost", "--out", path.resolve("whole"))
        .exits(0);
    assertSameTables(out, path.resolve("whole"));
    assertThat(SummaryFile.read(out).path("cost_bound"))
        .isEqualTo(SummaryFile.read(path.resolve("whole")).path("cost_bound"));
  }

  @Test
  void anInterruptedPlannerWritesItsBestScheduleAndSaysThatItIsShortOfTheGap() throws Exception {
    Path scenario = Folder.ROOT.resolve("examples/ieee118");
    Path out = path.resolve("out");
    try (Launched planner =
        Launched.spuc(path, "central", scenario, "--objective", "cost", "--gap", 0, "--out", out)) {
      planner.says("Best cost").interrupt();
      assertThat(planner.exits(Launched.STOPPED).output())
          .contains("The search was interrupted short of the gap");
    }

    assertThat(SummaryFile.read(out).path("interrupted").asBoolean()).isTrue();
    assertThat(SummaryFile.read(out).path("short_of_gap").asBoolean()).isTrue();
    Invocation.of("verify", scenario, out).exits(0);
  }

  @Test
  void theRollingPlannerCostsNoMoreThanTheMarket() {
    Folder scenario = study(path.resolve("in"), 6);

    Invocation.of("central", scenario, "--objective", "cost", "--out", path.resolve("plan"))
        .exits(0);

    Invocation.of("verify", scenario, path.resolve("plan")).exits(0);
    Played market = Played.study(scenario);
    assertThat(path.resolve("plan/unit_outages.csv"))
        .hasSameBinaryContentAs(market.out().resolve("unit_outages.csv"));
    assertThat(SummaryFile.read(path.resolve("plan")).path("production_cost").asDouble())
        .isPositive()
        .isLessThanOrEqualTo(market.summary().path("production_cost").asDouble());
  }
}
