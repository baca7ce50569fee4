package org.spuc.simulator.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spuc.simulator.cli.Invocation;
import org.spuc.testing.Csv;
import org.spuc.testing.Folder;

/** A store that begins full, beside a unit that is 10 MW too small for the second hour. */
class FinalEnergyTest {
  @TempDir Path path;

  private Folder market(String finalMwh) {
    return Folder.oneBus(path.resolve("market"), new double[] {100, 130}, new double[] {10, 10})
        .table("units", "unit,genco,bus,max_mw,initial_h,cost_linear / C,G,1,120,1,10")
        .table(
            "storage",
            "unit,genco,bus,charge_mw,discharge_mw,capacity_mwh,initial_mwh,final_mwh,discharge_efficiency"
                + " / B,S,1,20,20,40,40,"
                + finalMwh
                + ",0.8");
  }

  @ParameterizedTest
  @CsvSource({
    "run, adjustment_order=cheapest", "run, adjustment_order=fewest_mw", "run, rule=proportional",
    "run, pricing=convex_hull", "run, keep_genco_totals=true", "central, pricing=marginal"
  })
  void oneLeftEmptyGivesWayByNoMoreThanTheLoadNeeds(String command, String setting) {
    Verified run = Verified.of(command, market(""), path.resolve("out"), setting);

    assertThat(run.number("shed_mwh")).isZero();
    assertThat(run.column("schedule", "unit", "B", "stored_mwh"))
        .containsExactly(new double[] {40, 27.5}, within(1e-4));
    assertThat(run.number("production_cost")).isCloseTo(2200, within(0.01));
    assertThat(run.summary().at("/stores_gave_way_mwh/B").asDouble()).isCloseTo(12.5, within(1e-4));
    assertThat(run.said()).contains("gave way to the load: store B (12.50 MWh)");
  }

  @Test
  void oneThatWasGivenHoldsAndIsNamed() {
    Verified run = Verified.of("run", market("35"), path.resolve("out"));

    assertThat(run.number("shed_mwh")).isCloseTo(6, within(1e-4));
    assertThat(run.summary().at("/stores_kept_from_load_mwh/B").asDouble())
        .isCloseTo(7.5, within(1e-4));
    assertThat(run.said()).contains("Load was shed to keep the final_mwh of store B");
  }

  @Test
  void oneThatCouldNotHaveHelpedIsNotNamed() {
    Verified run =
        Verified.of("run", market("20"), path.resolve("out"), "storage.B.discharge_mw=4");

    assertThat(run.number("shed_mwh")).isCloseTo(6, within(1e-4));
    assertThat(run.summary().has("stores_kept_from_load_mwh")).isFalse();
  }

  @Test
  void aDearUnitStartsBeforeItGivesWay() {
    Folder market =
        market("")
            .table(
                "units",
                "unit,genco,bus,max_mw,min_mw,initial_h,cost_linear / C,G,1,120,0,1,10 /"
                    + " Peak,P,1,50,5,-1,900");
    Verified run = Verified.of("run", market, path.resolve("out"));

    assertThat(run.column("schedule", "unit", "Peak", "final_mw"))
        .containsExactly(new double[] {0, 10}, within(1e-4));
    assertThat(run.summary().has("stores_gave_way_mwh")).isFalse();
  }

  @Test
  void theNextDayFillsItAgain() {
    Folder market = market("").table("load", "hour,1 / 1,100 / 2,130 / 3,100 / 4,100");
    Verified run = Verified.of("run", market, path.resolve("out"), "days=2");

    double[] storedMwh = run.column("schedule", "unit", "B", "stored_mwh");
    assertThat(run.number("shed_mwh")).isZero();
    assertThat(storedMwh[1]).isCloseTo(27.5, within(1e-4));
    assertThat(storedMwh[3]).isCloseTo(40, within(1e-4));
  }

  @Test
  void verifyRefusesOneThatWasGivenAndGaveWay() {
    Verified.of("run", market(""), path.resolve("out"));

    assertThat(Invocation.of("verify", market("40"), path.resolve("out"), "--json").exits(3).out())
        .contains("store_end_state");
  }

  @Test
  void verifyRefusesOneThatGaveWayBesideAUnitWithRoom() {
    Folder market = market("");
    Folder result = Verified.of("run", market, path.resolve("out")).result();
    List<Map<String, String>> rows = Csv.rows(result.text("schedule.csv"));
    rows.stream()
        .filter(row -> "C".equals(row.get("unit")))
        .forEach(row -> row.put("high_mw", "150"));
    result.table(
        "schedule",
        String.join(",", rows.get(0).keySet())
            + rows.stream()
                .map(row -> " / " + String.join(",", row.values()))
                .collect(Collectors.joining()));

    assertThat(
            Invocation.of("verify", market, result, "--set=units.C.max_mw=150", "--json")
                .exits(3)
                .out())
        .contains("unit C at its bus could have given more");
  }
}
