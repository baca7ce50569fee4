package org.spuc.simulator.replay;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spuc.results.ResultFiles;
import org.spuc.results.log.LogFile;
import org.spuc.simulator.cli.Invocation;
import org.spuc.simulator.testing.Played;
import org.spuc.testing.Folder;

/** Takes a market with a store, reserve and a DC link through the commands that read a result. */
class ExtendedReplayTest {
  @TempDir Path path;

  /**
   * The triangle, with a link of 20 MW to an island whose own unit asks $60. GENCO C has only a
   * store. Gas must start in hour 2, although it expects a loss.
   */
  private Folder market(String pricing) {
    return Folder.triangle(path.resolve("in"))
        .settings(
            "hours: 2", "contingencies: [L12]", "adjustment_order: cheapest", "pricing: " + pricing)
        .table("buses", "bus,zone / 1,N / 2,N / 3,S / 4,S")
        .table("load", "hour,3,4 / 1,100,30 / 2,210,30")
        .table("links", "link,from_bus,to_bus,max_mw / DC,1,4,20")
        .table(
            "storage",
            "unit,genco,bus,charge_mw,discharge_mw,capacity_mwh,charge_efficiency /"
                + " S,C,3,10,10,20,0.8")
        .table(
            "reserve_requirements",
            "hour,zone,spinning_mw,non_spinning_mw / 1,,20,10 / 2,,20,10 / 2,S,15,0")
        .table(
            "units",
            "unit,genco,bus,min_mw,max_mw,cost_linear,startup_cost,initial_h,spinning_max_mw,non_spinning_max_mw"
                + " / Coal,A,1,50,250,15,0,10,30,0 / Gas,B,3,20,100,40,100,-10,10,20 /"
                + " Oil,B,4,0,40,60,0,10,10,0");
  }

  @ParameterizedTest
  @ValueSource(strings = {"marginal", "convex_hull"})
  void itIsVerifiedRecomputedAndRebuiltByteForByte(String pricing) {
    Folder scenario = market(pricing);
    Path first = Played.of(scenario).verified().out();
    Path again = path.resolve("again");

    Invocation replay =
        Invocation.of(
                "replay",
                first.resolve(LogFile.NAME),
                "--out",
                again,
                "--recompute",
                "--scenario",
                scenario)
            .exits(0);

    assertThat(replay.err()).contains("all are identical").doesNotContain("earlier result");
    assertThat(replay.out())
        .contains("Stores, MWh: charged 10.00; discharged 8.00", "DC links, MWh: carried 40.00");
    Stream.concat(ResultFiles.OF_RUN.stream(), ResultFiles.OF_EXTENDED.stream())
        .forEach(
            name -> assertThat(again.resolve(name)).hasSameBinaryContentAs(first.resolve(name)));
  }

  @Test
  void aWhatIfKeepsTheStoreTheLinkAndTheRequirements() {
    Folder scenario = market("marginal");
    Path log = Played.of(scenario).out().resolve(LogFile.NAME);
    Folder out = new Folder(path.resolve("if"));
    scenario.table("same", "branch,limit_mw / L13,130");

    Invocation whatIf =
        Invocation.of(
                "replay",
                log,
                "--out",
                out,
                "--round",
                0,
                "--branches",
                scenario.path().resolve("same.csv"))
            .exits(0);

    assertThat(whatIf.out()).contains("Status: directed", "discharged 8.00", "carried 40.00");
    assertThat(Invocation.of("verify", scenario, out).exits(0).out()).contains("3 units, 1 store");
  }

  @Test
  void firstBidsHoldTheStoresPlan() {
    Folder scenario = market("marginal");
    Folder out = new Folder(path.resolve("bids"));

    Invocation.of("bid", scenario, "--out", out).exits(0);

    assertThat(out.text("schedule.csv").lines())
        .contains("1,S,C,1,-10,0,0,-10,10,-10,0,0,1,0,0,0,8");
    Invocation.of("verify", scenario, out).exits(0);
  }

  /** The units of zone S can spin only 20 MW. */
  @Test
  void aShortageIsPrintedAndIsTheOnlyFault() {
    Folder scenario = market("marginal").edit("reserve_requirements.csv", "2,S,15", "2,S,25");
    Path out = Played.of(scenario).out();

    assertThat(
            Invocation.of("replay", out.resolve(LogFile.NAME), "--out", path.resolve("again"))
                .out())
        .contains("hour 2: zone S is 5.00 MW short of spinning reserve");
    assertThat(Invocation.of("verify", scenario, out).exits(3).out())
        .contains(
            "reserve_requirement: zone S, hour 2: the spinning reserve is 20, below 25",
            "the status is insecure",
            "Found 2 faults");
  }

  @Test
  void theTablesThatAPlainResultLeavesInPlaceArePointedOutAndPassedOver() {
    Path out = Played.of(market("marginal")).out();
    Folder plain = Folder.triangle(path.resolve("plain"));
    Path log = Played.of(plain).out().resolve(LogFile.NAME);

    assertThat(Invocation.of("replay", log, "--out", out).exits(0).err())
        .contains("link_flows.csv", "from an earlier result");
    Invocation.of("verify", plain, out).exits(0);
  }
}
