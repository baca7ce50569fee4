package org.spuc.simulator.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spuc.simulator.cli.Invocation;
import org.spuc.testing.Folder;

/** Three zones in a loop, whose day-ahead trade is limited by hour and by direction. */
class TransfersTest {
  @TempDir Path path;

  /**
   * A costs 10, B 20 and C 50. C takes 200 MW, but for hour 4, when A takes 400 and has only 300.
   * Where no row is given, a border carries half of its tie line's 100 MW, and line BC is out in
   * hour 3.
   */
  private Folder loop() {
    return new Folder(path.resolve("in"))
        .settings(
            "hours: 4", "price_areas: zones", "transfer_share: 0.5", "adjustment_order: cheapest")
        .table("buses", "bus,zone / a,A / b,B / c,C")
        .table(
            "branches",
            "branch,from_bus,to_bus,reactance_pu,limit_mw / AB,a,b,0.1,100 / BC,b,c,0.1,100 /"
                + " AC,a,c,0.1,100")
        .table("branch_limits", "branch,hour,in_service / BC,3,false")
        .table(
            "transfers",
            "from_zone,to_zone,max_mw,hour / A,C,90,2 / A,C,60, / A,B,30, / B,A,70, / C,A,80,")
        .table("load", "hour,a,c / 1,0,200 / 2,0,200 / 3,0,200 / 4,400,0")
        .table("prices", "hour,energy / 1,30 / 2,30 / 3,30 / 4,30")
        .table(
            "units",
            "unit,genco,bus,max_mw,cost_linear,initial_h,must_run / UA,GA,a,300,10,1,true /"
                + " UB,GB,b,300,20,1,true / UC,GC,c,300,50,1,true");
  }

  private Verified run(Folder market, String setting) {
    return Verified.of("run", market, path.resolve("out"), setting);
  }

  private static double[] dayAheadMw(Verified day, String unit) {
    return day.column("schedule", "unit", unit, "day_ahead_mw");
  }

  @ParameterizedTest
  @CsvSource({"pricing=marginal", "pricing=convex_hull", "commitment=central"})
  void eachHourTradesUpToItsOwnLimits(String setting) {
    Verified day = run(loop(), setting);

    assertThat(dayAheadMw(day, "UA"))
        .containsExactly(new double[] {90, 120, 60, 300}, within(0.01));
    assertThat(dayAheadMw(day, "UB")).containsExactly(new double[] {20, 20, 0, 100}, within(0.01));
    assertThat(dayAheadMw(day, "UC")).containsExactly(new double[] {90, 60, 140, 0}, within(0.01));
    assertThat(day.column("nodal_prices", "bus", "a", "price"))
        .containsExactly(new double[] {10, 10, 10, 20}, within(0.05));
    assertThat(day.column("nodal_prices", "bus", "c", "price"))
        .containsExactly(new double[] {50, 50, 50, 20}, within(0.05));
  }

  /** C's own unit is all that meets the rest of its load, whatever the order of the moves. */
  @Test
  void soDoesTheAdjustmentInSteps() {
    Verified day = run(loop(), "adjustment_order=fewest_mw");

    assertThat(dayAheadMw(day, "UC")).containsExactly(new double[] {90, 60, 140, 0}, within(0.01));
  }

  @Test
  void theTableRepeatsOnEachDay() {
    assertThat(dayAheadMw(run(loop(), "days=2"), "UC"))
        .containsExactly(new double[] {90, 60, 140, 0, 90, 60, 140, 0}, within(0.01));
  }

  /** With 10 MW on each border out of A, C gets those and 50 from B. */
  @Test
  void aWhatIfKeepsTheTableAndMayChangeIt() {
    Folder result = run(loop(), "days=1").result();
    Folder same = new Folder(path.resolve("same"));
    Folder less = new Folder(path.resolve("less"));

    Invocation.of("replay", result, "--set=load_scale=1", "--out", same).exits(0);
    Invocation.of("replay", result, "--set=transfers.A.max_mw=10", "--out", less).exits(0);

    assertThat(dayAheadMw(new Verified(same, ""), "UC"))
        .containsExactly(new double[] {90, 60, 140, 0}, within(0.01));
    assertThat(dayAheadMw(new Verified(less, ""), "UC"))
        .containsExactly(new double[] {140, 140, 190, 0}, within(0.01));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "A,D,5, | to_zone | not in the zones",
        "B,B,5, | to_zone | within a zone",
        "A,B,5, | to_zone | row 4",
        "A,C,5,2 | hour | row 2",
        "B,C,-5, | max_mw | negative"
      })
  void aBadRowIsNamedWithItsCause(String row, String column, String cause) {
    Folder market = loop().edit("transfers.csv", "C,A,80,", "C,A,80,\n" + row);

    assertThat(Invocation.of("check", market).err())
        .contains("transfers.csv", "row 7", column, cause);
  }
}
