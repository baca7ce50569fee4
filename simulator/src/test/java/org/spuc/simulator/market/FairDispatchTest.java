package org.spuc.simulator.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spuc.simulator.testing.Played;
import org.spuc.testing.Folder;

/** Which units the ISO and the GENCOs start when the first bids fall short, worked out by hand. */
class FairDispatchTest {
  @TempDir Path path;

  private Folder oneHour(double loadMw, double forecast) {
    return Folder.oneBus(path, new double[] {loadMw}, new double[] {forecast});
  }

  private static double productionCost(Played played) {
    return played.summary().path("production_cost").asDouble();
  }

  private static List<Double> prices(Played played) {
    return played.column("nodal_prices", "bus", "1", "price");
  }

  /** With one owner the rebid must choose, and with no rebids the direction must. */
  @ParameterizedTest
  @CsvSource({
    "A, B, C, allocation, 3",
    "A, B, C, allocation, 0",
    "A, A, A, allocation, 3",
    "A, A, A, proportional, 3"
  })
  void ofThreeIdleUnitsTheCheapestToRunServesTheLoad(
      String dear, String middle, String cheap, String rule, int rebids) {
    Played played =
        Played.of(
                oneHour(120, 19)
                    .settings("hours: 1", "rule: " + rule, "max_rebids: " + rebids)
                    .table(
                        "units",
                        "unit,genco,bus,max_mw,cost_linear,startup_cost,initial_h / Dear,%s,1,500,400,0,-9 / Middle,%s,1,500,45,5,-9 / Cheap,%s,1,500,20,10,-9"
                            .formatted(dear, middle, cheap)))
            .verified();

    assertThat(played.finalMw("Cheap")).containsExactly(120.0);
    assertThat(productionCost(played)).isEqualTo(120 * 20 + 10);
    assertThat(prices(played)).containsExactly(20.0);
  }

  private Played withLoadBid(String rule, int rebids, double price) {
    return Played.of(
            oneHour(200, 20)
                .settings("hours: 1", "rule: " + rule, "max_rebids: " + rebids)
                .table("load_bids", "bus,kind,mw,price / 1,dec,50," + price)
                .table(
                    "units",
                    "unit,genco,bus,min_mw,max_mw,cost_linear,startup_cost,initial_h /"
                        + " Base,A,1,0,100,10,0,1 / P1,B,1,10,60,30,50,-1 / P2,C,1,10,60,31,50,-1"))
        .verified();
  }

  @ParameterizedTest
  @CsvSource({
    "allocation, 3",
    "proportional, 3",
    "allocation, 1",
    "proportional, 1",
    "allocation, 0"
  })
  void loadIsNotCurtailedWhileAnIdleUnitCostsLessThanItsBid(String rule, int rebids) {
    Played played = withLoadBid(rule, rebids, 5000);

    assertThat(played.summary().path("adjusted_load_mwh").asDouble()).isZero();
    assertThat(productionCost(played)).isEqualTo(100 * 10 + 60 * 30 + 40 * 31 + 2 * 50);
    assertThat(prices(played)).containsExactly(31.0);
  }

  @Test
  void noUnitIsStartedForLoadThatBidsLessThanItCosts() {
    Played played = withLoadBid("allocation", 3, 25);

    assertThat(played.summary().path("adjusted_load_mwh").asDouble()).isEqualTo(50);
    assertThat(productionCost(played)).isEqualTo(100 * 10 + 50 * 30 + 50);
    assertThat(prices(played)).containsExactly(30.0);
  }

  /** Remote's minimum is above the line's limit, and the units at the load give 50 + n / 8 MW. */
  @ParameterizedTest
  @CsvSource({"0, allocation", "0, proportional", "400, allocation", "200, proportional"})
  void itShedsBeforeItOverloadsInAMarketOfAnySize(int smallUnits, String rule) {
    int hours = 12;
    String everyHour =
        IntStream.rangeClosed(1, hours)
            .mapToObj(hour -> " / " + hour + ",150")
            .collect(Collectors.joining());
    String small =
        IntStream.range(0, smallUnits)
            .mapToObj(i -> " / S" + i + ",C,2,0,0.125,12,5")
            .collect(Collectors.joining());

    Played played =
        Played.of(
                new Folder(path)
                    .settings("hours: " + hours, "rule: " + rule)
                    .table("buses", "bus / 1 / 2")
                    .table(
                        "branches", "branch,from_bus,to_bus,reactance_pu,limit_mw / L,1,2,0.1,100")
                    .table("load", "hour,2" + everyHour)
                    .table("prices", "hour,energy" + everyHour)
                    .table(
                        "units",
                        "unit,genco,bus,min_mw,max_mw,cost_linear,initial_h /"
                            + " Remote,A,1,120,200,10,5 / Local,B,2,0,50,15,5"
                            + small))
            .verified();

    assertThat(played.status()).isEqualTo("load_shed");
    assertThat(played.rows("violations")).isEmpty();
    assertThat(played.finalMw("Remote")).containsOnly(0.0);
    assertThat(played.summary().path("shed_mwh").asDouble())
        .isCloseTo(hours * (100 - smallUnits / 8.0), within(0.01));
  }

  @ParameterizedTest
  @CsvSource({"3, directed, 0", "3, requested, 5000", "0, directed, 5000"})
  void aStartIsMadeWholeIfItWasDirectedOrTheScenarioCoversRequests(
      int rebids, String makeWhole, double dollars) {
    Played played =
        Played.of(
                oneHour(120, 20)
                    .settings("hours: 1", "max_rebids: " + rebids, "make_whole: " + makeWhole)
                    .table(
                        "units",
                        "unit,genco,bus,min_mw,max_mw,cost_linear,startup_cost,initial_h /"
                            + " Base,A,1,0,100,10,0,1 / Peak,B,1,10,100,30,5000,-5"))
            .verified();

    assertThat(played.column("settlement", "genco", "B", "make_whole")).containsExactly(dollars);
    assertThat(played.column("settlement", "genco", "B", "realised_profit"))
        .containsExactly(dollars - 5000);
  }
}
