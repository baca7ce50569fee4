package org.spuc.simulator.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spuc.simulator.testing.Played;
import org.spuc.testing.Folder;

/**
 * Adjustments worked out by hand, on the triangle of {@link Folder#triangle} with equal reactances.
 */
class CongestionManagementTest {
  private static final String BRANCHES =
      "branch,from_bus,to_bus,reactance_pu,limit_mw,shift_min_deg,shift_max_deg,tap_min,tap_max /"
          + " L12,1,2,0.1,,,,, / L23,2,3,0.1,,,,, / L13,1,3,0.1,";
  private static final String UNITS =
      "unit,genco,bus,max_mw,cost_linear,initial_h,must_run,adjust_up_mw,adjust_down_mw";

  @TempDir Path path;

  /** Coal prefers the whole load of 150 MW, of which 100 MW take L13. */
  private Folder market(String line13, String... settings) {
    return Folder.triangle(path)
        .settings(Stream.concat(Stream.of("hours: 1"), Stream.of(settings)).toArray(String[]::new))
        .table("load", "hour,3 / 1,150")
        .table("prices", "hour,energy / 1,20")
        .table("branches", BRANCHES + line13)
        .table(
            "units",
            UNITS + " / Coal,A,1,150,10,1,1,, / Mid,A,2,150,22,1,1,, / Gas,B,3,150,50,1,1,,");
  }

  private static List<Double> dispatch(Played played) {
    return Stream.of("Coal", "Mid", "Gas").map(unit -> played.finalMw(unit).get(0)).toList();
  }

  private static double control(Played played, String column) {
    return Double.parseDouble(played.rows("controls").get(0).get(column));
  }

  @Test
  void aSecureAndBalancedScheduleIsLeftUntouched() {
    Played played = Played.of(market("100,-10,10,0.9,1.1")).verified();

    assertThat(dispatch(played)).containsExactly(150.0, 0.0, 0.0);
    assertThat(List.of(control(played, "tap_ratio"), control(played, "shift_deg")))
        .containsExactly(1.0, 0.0);
  }

  @Test
  void aShifterAloneClearsALine() {
    Played played = Played.of(market("90,-10,10,,")).verified();

    // Round the loop of 0.3 pu, 10 MW take a shift of 0.03 rad.
    assertThat(dispatch(played)).containsExactly(150.0, 0.0, 0.0);
    assertThat(control(played, "shift_deg")).isCloseTo(Math.toDegrees(0.03), within(1e-5));
  }

  @Test
  void aTapAloneClearsALineOnTheExactNetwork() {
    Played played = Played.of(market("90,,,0.8,1.5")).verified();

    // 150 x 0.2 / (0.2 + 0.1 tap) = 90. One linear step would stop at 1.3, and leave 90.9 MW.
    assertThat(dispatch(played)).containsExactly(150.0, 0.0, 0.0);
    assertThat(control(played, "tap_ratio")).isCloseTo(4.0 / 3, within(1e-5));
    assertThat(played.column("flows", "branch", "L13", "flow_mw")).containsExactly(90.0);
  }

  @Test
  void aTapAtItsEndLeavesTheRestToTheUnits() {
    // With the tap at 1.2, L13 carries 0.625 of what Coal sends.
    assertThat(dispatch(Played.of(market("90,,,0.8,1.2")).verified()))
        .containsExactly(144.0, 0.0, 6.0);
  }

  @Test
  void theFewestMwMoveUnlessCostIsPutFirst() {
    // A MW from Gas takes 2/3 MW off L13 for $40; one from Mid takes 1/3 MW off for $12.
    assertThat(dispatch(Played.of(market("90,,,,")).verified())).containsExactly(135.0, 0.0, 15.0);
    assertThat(dispatch(Played.of(market("90,,,,", "adjustment_order: cheapest")).verified()))
        .containsExactly(120.0, 30.0, 0.0);
  }

  @Test
  void gencoTotalsCanBeKept() {
    Played played = Played.of(market("90,,,,", "keep_genco_totals: true")).verified();

    assertThat(dispatch(played)).containsExactly(120.0, 30.0, 0.0);
    assertThat(played.summary().path("genco_totals_moved_mwh").asDouble()).isZero();
  }

  @Test
  void aUnitThatOffersNoAdjustmentStaysWhereItIs() {
    assertThat(
            dispatch(
                Played.of(market("90,,,,").edit("units.csv", "50,1,1,,", "50,1,1,0,0")).verified()))
        .containsExactly(120.0, 30.0, 0.0);
  }

  @Test
  void aLoadsDecBidIsUsedLikeAUnitAndTheRunIsStillSecure() {
    Played played =
        Played.of(market("90,,,,").table("load_bids", "bus,mw,price / 3,10,35")).verified();

    assertThat(dispatch(played)).containsExactly(135.0, 0.0, 5.0);
    assertThat(played.column("shedding", "bus", "3", "voluntary_mw")).containsExactly(10.0);
    assertThat(played.status()).isEqualTo("secure");
  }

  @Test
  void outagesTakenAfterwardsAdjustTheAdjustedSchedule() {
    // Intact, Coal gives up 15 MW to Gas or 30 to Mid. Without L12 it must give up 30, and Mid is
    // cheaper.
    Function<String, List<Double>> timed =
        timing ->
            dispatch(
                Played.of(
                        market("90,,,,", "contingencies: [L12]", "outage_timing: " + timing)
                            .table(
                                "branches",
                                "branch,from_bus,to_bus,reactance_pu,limit_mw,emergency_limit_mw /"
                                    + " L12,1,2,0.1,, / L23,2,3,0.1,, / L13,1,3,0.1,90,120"))
                    .verified());

    assertThat(timed.apply("during")).containsExactly(120.0, 30.0, 0.0);
    assertThat(timed.apply("after")).containsExactly(120.0, 15.0, 15.0);
  }

  /**
   * Two zones in a chain, with the load at the end.
   *
   * <pre>
   *   North: N1 --- N2 ==tie== S1 :South
   * </pre>
   */
  private Folder chain(String units) {
    return new Folder(path)
        .settings("hours: 1")
        .table("buses", "bus,zone / N1,North / N2,North / S1,South")
        .table(
            "branches",
            "branch,from_bus,to_bus,reactance_pu,limit_mw / Inner,N1,N2,0.1,70 / Tie,N2,S1,0.1,100")
        .table("load", "hour,S1 / 1,120")
        .table("prices", "hour,energy / 1,20")
        .table("units", UNITS + " / Far,A,N1,120,10,1,1,, / South,B,S1,100,30,1,1,," + units);
  }

  @Test
  void clearingAZoneLeavesTheTieFlowsAsTheyWere() {
    Played played = Played.of(chain(" / Near,A,N2,100,60,1,1,,")).verified();

    // South is the cheaper way to clear Inner, but it would change the tie's flow.
    assertThat(played.column("flows", "branch", "Tie", "flow_mw")).containsExactly(100.0);
    assertThat(List.of(played.finalMw("Far"), played.finalMw("Near"), played.finalMw("South")))
        .containsExactly(List.of(70.0), List.of(30.0), List.of(20.0));
    assertThat(played.summary().path("subproblems").asInt()).isEqualTo(2);
  }

  @Test
  void aZoneThatCannotClearItselfIsClearedWithTheOthers() {
    Played played = Played.of(chain("")).verified();

    assertThat(played.status()).isEqualTo("secure");
    assertThat(played.finalMw("South")).containsExactly(50.0);
  }

  @Test
  void equalPricesDoNotAlwaysFavourTheFirstId() {
    double[] flat = new double[24];
    Arrays.fill(flat, 20);
    Played played =
        Played.of(
            Folder.oneBus(path, flat, flat)
                .table("units", UNITS + " / A,G,1,100,30,1,1,, / B,H,1,100,30,1,1,,"));

    assertThat(played.finalMw("A")).contains(0.0, 20.0);
  }
}
