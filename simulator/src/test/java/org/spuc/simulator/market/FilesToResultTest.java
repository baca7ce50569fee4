package org.spuc.simulator.market;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spuc.model.Bidding;
import org.spuc.model.CostCurve;
import org.spuc.model.Series;
import org.spuc.model.Usage;
import org.spuc.simulator.Scenarios;
import org.spuc.simulator.testing.Played;
import org.spuc.testing.CompanyBuilder;
import org.spuc.testing.Folder;
import org.spuc.testing.UnitBuilder;

/**
 * Settings and columns reach the agents, and what the agents decide reaches a result that verifies.
 * The agents' own tests show how the figures arise.
 */
class FilesToResultTest {
  @TempDir Path path;

  /** Coal prefers the whole load of 150 MW, of which 100 MW take L13, whose limit is 90. */
  private Folder congested(String controlsOfL13, String... settings) {
    return Folder.triangle(path)
        .settings(Stream.concat(Stream.of("hours: 1"), Stream.of(settings)).toArray(String[]::new))
        .table("load", "hour,3 / 1,150")
        .table("prices", "hour,energy / 1,20")
        .table(
            "branches",
            "branch,from_bus,to_bus,reactance_pu,limit_mw,emergency_limit_mw,shift_min_deg,shift_max_deg,tap_min,tap_max"
                + " / L12,1,2,0.1,,,,,, / L23,2,3,0.1,,,,,, / L13,1,3,0.1,90,120,"
                + controlsOfL13)
        .table(
            "units",
            "unit,genco,bus,max_mw,cost_linear,initial_h,must_run / Coal,A,1,150,10,1,1 /"
                + " Mid,A,2,150,22,1,1 / Gas,B,3,150,50,1,1");
  }

  @ParameterizedTest
  @CsvSource({
    "'', '', 0, 15",
    "adjustment_order: cheapest, '', 30, 0",
    "keep_genco_totals: true, '', 30, 0",
    "outage_timing: during, 'contingencies: [L12]', 30, 0",
    "outage_timing: after, 'contingencies: [L12]', 15, 15"
  })
  void eachSettingOfTheAdjustmentTakesEffect(
      String setting, String outages, double midMw, double gasMw) {
    Played played = Played.of(congested(",,,", setting, outages)).verified();

    assertThat(played.finalMw("Mid")).containsExactly(midMw);
    assertThat(played.finalMw("Gas")).containsExactly(gasMw);
    // What B gains, A gives up.
    assertThat(played.summary().path("genco_totals_moved_mwh").asDouble()).isEqualTo(2 * gasMw);
  }

  @ParameterizedTest
  @CsvSource({"'-10,10,,', shift_deg, 1.719", "',,0.8,1.5', tap_ratio, 1.333"})
  void aControlThatClearsALineIsWrittenWithItsFlow(String range, String column, double setting) {
    Played played = Played.of(congested(range)).verified();

    assertThat(played.column("controls", "branch", "L13", column)).containsExactly(setting);
    assertThat(played.column("flows", "branch", "L13", "flow_mw")).containsExactly(90.0);
  }

  @Test
  void aLoadsDecBidIsWrittenAsVoluntaryAndTheRunIsStillSecure() {
    Played played =
        Played.of(congested(",,,").table("load_bids", "bus,mw,price / 3,10,35")).verified();

    assertThat(played.column("shedding", "bus", "3", "voluntary_mw")).containsExactly(10.0);
    assertThat(played.status()).isEqualTo("secure");
  }

  @Test
  void zonesAddASubproblemForTheTieLines() {
    Played played =
        Played.of(congested(",,,").table("buses", "bus,zone / 1,North / 2,North / 3,South"))
            .verified();

    assertThat(played.summary().path("subproblems").asInt()).isEqualTo(2);
  }

  @Test
  void theTablesOfAGencoGiveTheCompanyThatItsAgentIsTestedOn() {
    Folder folder =
        Folder.oneBus(path, new double[2], new double[] {20, 28})
            .table("prices", "hour,energy,spinning / 1,20,3 / 2,28,4")
            .table(
                "units",
                "unit,genco,bus,max_mw,initial_h,spinning_max_mw,adjust_up_mw,adjust_down_mw,fuel_per_mwh,emission_per_hour"
                    + " / U,G,1,100,1,10,25,40,2,5")
            .table("cost_curves", "unit,mw,cost / U,0,0 / U,50,500 / U,100,1500")
            .table(
                "positions",
                "hour,genco,max_generation_mw,contract_mw,contract_price,max_purchase_mw /"
                    + " 1,G,60,,, / 2,G,,80,21,30")
            .table(
                "gencos",
                "genco,strategy,strategy_parameter,spread,fuel_limit,emission_limit /"
                    + " G,markup,0.25,1.5,300,12");
    UnitBuilder unit =
        UnitBuilder.unit("U", "1")
            .initialH(1)
            .reserves(10, 0)
            .adjustable(25, 40)
            .fuel(new Usage(0, 2, 0))
            .emission(new Usage(5, 0, 0))
            .cost(new CostCurve.Piecewise(Series.of(0, 50, 100), Series.of(0, 500, 1500)));

    assertThat(Scenarios.read(folder.path()).companies())
        .containsExactly(
            CompanyBuilder.company("G", 20, 28)
                .spinningPrices(3, 4)
                .owning(unit)
                .maxGeneration(1, 60)
                .contract(2, 80, 21, 30)
                .bidding(new Bidding("markup", 0.25, 1.5))
                .fuelLimit(300)
                .emissionLimit(12)
                .build());
  }
}
