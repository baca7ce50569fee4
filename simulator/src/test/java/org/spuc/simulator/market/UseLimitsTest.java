package org.spuc.simulator.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spuc.simulator.testing.Played;
import org.spuc.testing.Folder;
import org.spuc.verify.Fault;
import org.spuc.verify.Verifier;

/** A GENCO's daily limit on fuel or emissions in the ISO's dispatch and prices. */
class UseLimitsTest {
  @TempDir Path path;

  /** Hydro, at $5, has water for 60 of the 100 MWh. Gas, at $40, gives the rest. */
  private Folder market(String measure, String setting) {
    return Folder.oneBus(path, new double[] {50, 50}, new double[] {45, 44})
        .settings("hours: 2", setting)
        .table("gencos", "genco," + measure + "_limit / H,120")
        .table(
            "units",
            "unit,genco,bus,max_mw,initial_h,cost_linear,"
                + measure
                + "_per_mwh / Hydro,H,1,100,1,5,2 / Gas,G,1,100,1,40,0");
  }

  @ParameterizedTest
  @CsvSource({
    "fuel, adjustment_order: cheapest",
    "emission, adjustment_order: cheapest",
    "fuel, adjustment_order: fewest_mw",
    "fuel, keep_genco_totals: true",
    "fuel, rule: proportional"
  })
  void theLimitBindsTheDispatchAndTheDearerUnitSetsThePrice(String measure, String setting) {
    Played played = Played.of(market(measure, setting)).verified();

    assertThat(played.finalMw("Hydro").stream().mapToDouble(mw -> mw).sum()).isLessThan(60.001);
    assertThat(played.column("nodal_prices", "bus", "1", "price")).containsExactly(40.0, 40.0);
    // A MWh takes two units of the limit, and saves 40 - 5.
    assertThat(played.column("use_limits", "genco", "H", "price")).containsExactly(17.5);
  }

  @Test
  void waterThatIsOnlyMovedToAnotherHourEarnsNoUplift() {
    Played played = Played.of(market("fuel", "adjustment_order: cheapest")).verified();

    assertThat(played.summary().path("production_cost").asDouble()).isCloseTo(1900, within(0.02));
    assertThat(played.summary().path("load_payment").asDouble()).isCloseTo(4000, within(0.02));
  }

  @Test
  void aUnitThatIsOffStartsBecauseTheOtherRunsOutOfFuel() {
    Played played =
        Played.of(
                market("fuel", "adjustment_order: cheapest")
                    .table(
                        "units",
                        "unit,genco,bus,max_mw,initial_h,cost_linear,startup_cost,fuel_per_mwh /"
                            + " Hydro,H,1,100,1,5,0,2 / Gas,G,1,100,-1,60,100,0"))
            .verified();

    assertThat(played.status()).isEqualTo("secure");
    assertThat(played.summary().path("production_cost").asDouble())
        .isCloseTo(300 + 2400 + 100, within(0.1));
  }

  @Test
  void verifyNamesAWrongPriceOrUse() {
    Played played = Played.of(market("fuel", "adjustment_order: cheapest"));
    Folder out = new Folder(played.out());
    out.file(
        "use_limits.csv",
        out.text("use_limits.csv").replaceFirst("H,fuel,1,2,120,.*", "H,fuel,1,2,120,100,3"));

    assertThat(Verifier.verify(played.scenario(), played.out()).faults())
        .map(Fault::kind)
        .contains("use_limit", "best_answer");
  }
}
