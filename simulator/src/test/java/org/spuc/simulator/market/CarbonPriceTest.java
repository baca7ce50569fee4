package org.spuc.simulator.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spuc.results.day.Accounts;
import org.spuc.simulator.Scenarios;
import org.spuc.simulator.central.Central;
import org.spuc.simulator.testing.Played;
import org.spuc.testing.Folder;
import org.spuc.verify.Verifier;

/** At $30 for each unit emitted, a MWh costs Coal 20 + 30 = 50, and Gas 35 + 12 = 47. */
class CarbonPriceTest {
  @TempDir Path path;

  private Folder market(String settings) {
    return new Folder(path)
        .file(
            "scenario.yaml",
            "format: 1\nadjustment_order: cheapest\nhours: 1\ncarbon_price: 30\n" + settings)
        .table("buses", "bus / 1")
        .table("load", "hour,1 / 1,150")
        .table("prices", "hour,energy / 1,60")
        .table(
            "units",
            "unit,genco,bus,max_mw,cost_linear,initial_h,emission_per_mwh / Coal,A,1,100,20,1,1 /"
                + " Gas,B,1,100,35,1,0.4");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "commitment: central", "mitigation: conduct_impact", "price_areas: one"})
  void gasRunsBeforeCoalAndBothPayForWhatTheyEmit(String design) {
    Played played = Played.of(market(design)).verified();

    assertThat(played.finalMw("Gas")).containsExactly(100.0);
    assertThat(played.summary().path("production_cost").asDouble()).isEqualTo(100 * 35 + 50 * 20);
    assertThat(played.summary().path("load_payment").asDouble()).isEqualTo(150 * 50);
    assertThat(played.summary().path("carbon_payment").asDouble()).isEqualTo(90 * 30);
    assertThat(played.column("settlement", "genco", "B", "carbon")).containsExactly(1200.0);
    assertThat(played.column("unit_results", "unit", "Gas", "profit")).containsExactly(300.0);
    assertThat(played.column("ledger", "party", "government", "dollars")).containsExactly(2700.0);
  }

  @Test
  void thePlannerMinimisesAndBoundsTheCostWithCarbon() {
    Central.Result result = Central.leastCost(Scenarios.read(market("").path()), 1e-6);

    assertThat(new Accounts(result.day()).productionCost()).isEqualTo(450_000);
    assertThat(result.bound()).isCloseTo(4500 + 2700, within(1.0));
  }

  @Test
  void verifyNamesAUnitThatPaysTooLittle() {
    Played played = Played.of(market(""));
    new Folder(played.out()).edit("ledger.csv", "Gas,carbon,-1200", "Gas,carbon,-1100");

    assertThat(Verifier.verify(played.scenario(), played.out()).faults())
        .anyMatch(fault -> fault.kind().equals("carbon") && fault.toString().contains("Gas"));
  }
}
