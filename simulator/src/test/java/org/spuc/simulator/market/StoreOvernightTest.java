package org.spuc.simulator.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spuc.simulator.cli.Invocation;
import org.spuc.testing.Csv;
import org.spuc.testing.Dice;
import org.spuc.testing.Folder;

/** The ISO's moves leave a store no worse off, over midnight too. */
class StoreOvernightTest {
  private static final String STORES =
      "unit,genco,bus,charge_mw,discharge_mw,capacity_mwh,initial_mwh,final_mwh,charge_efficiency,"
          + "discharge_efficiency / ";

  @TempDir Path path;

  /** Day 1 charges 37.5 MWh at 10, to spare Peak 30 MWh on day 2, whose price is then 10 too. */
  private Folder overnight() {
    return Folder.oneBus(path.resolve("in"), new double[] {50, 130}, new double[] {10, 10})
        .settings("hours: 1", "days: 2", "look_ahead_h: 1", "adjustment_order: cheapest")
        .table(
            "units",
            "unit,genco,bus,max_mw,cost_linear,initial_h,must_run / Base,G1,1,100,10,1,true /"
                + " Peak,G2,1,100,80,1,true")
        .table("storage", STORES + "B,GB,1,50,50,50,0,0,1,0.8");
  }

  private static double total(Verified study, String... accounts) {
    return Csv.rows(study.result().text("ledger.csv")).stream()
        .filter(row -> "B".equals(row.get("unit")))
        .filter(row -> accounts.length == 0 || Arrays.asList(accounts).contains(row.get("account")))
        .mapToDouble(row -> Double.parseDouble(row.getOrDefault("dollars", "")))
        .sum();
  }

  @ParameterizedTest
  @CsvSource({
    "run,commitment=self",
    "run,commitment=central",
    "central,days=2",
    "run,price_areas=one"
  })
  void aLossThatTomorrowDoesNotMakeGoodIsPaidThen(String command, String setting) {
    Verified study = Verified.of(command, overnight(), path.resolve("out"), setting);

    assertThat(study.column("store_bids", "unit", "B", "unpaid"))
        .containsExactly(new double[] {0, 375}, within(0.01));
    assertThat(total(study, "adjustment_uplift", "make_whole")).isCloseTo(75, within(0.02));
    assertThat(total(study)).isCloseTo(0, within(0.02));
  }

  /** Full, it earns 40 x 80 on day 2 for 50 x 10, and loads pay it nothing more. */
  @Test
  void oneThatItMakesGoodIsNot() {
    Verified study =
        Verified.of("run", overnight().edit("load.csv", "130", "150"), path.resolve("out"));

    assertThat(total(study, "adjustment_uplift", "make_whole")).isZero();
    assertThat(total(study)).isCloseTo(2700, within(0.02));
  }

  @Test
  void verifyNamesAClaimThatTheDayBeforeDidNotLeave() {
    Folder market = overnight();
    Folder result = Verified.of("run", market, path.resolve("out")).result();
    result.edit("store_bids.csv", ",375,", ",475,");

    assertThat(Invocation.of("verify", market, result).out()).contains("store_claim", "unpaid");
  }

  /**
   * With a forecast that only falls, its own plans never buy. So it would never lose if it were
   * left alone. Under central commitment its forecast may be anything.
   */
  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
  void aStoreThatStartsEmptyNeverLosesOverAStudy(long seed) {
    Dice dice = new Dice(seed);
    int hours = dice.between(1, 3);
    boolean central = seed % 3 != 0;
    double[] loadMw = new double[5 * hours];
    double[] forecast = new double[loadMw.length];
    Arrays.setAll(loadMw, t -> dice.oneIn(2) ? dice.between(30, 80) : dice.between(105, 135));
    // There is always something to store for, over the first midnight.
    loadMw[hours - 1] = 50;
    loadMw[hours] = 130;
    Arrays.setAll(forecast, t -> central ? dice.between(5, 90) : 50 - t);
    Folder market =
        overnight()
            .settings(
                "hours: " + hours,
                "days: 5",
                "look_ahead_h: " + dice.between(1, 3),
                "adjustment_order: cheapest",
                "commitment: " + (central ? "central" : "self"))
            .table("load", "hour,1" + rows(loadMw))
            .table("prices", "hour,energy" + rows(forecast));

    Verified study = Verified.of(seed % 3 == 2 ? "central" : "run", market, path.resolve("out"));

    assertThat(Arrays.stream(study.column("schedule", "unit", "B", "final_mw")).min().orElseThrow())
        .as("it is used")
        .isNegative();
    assertThat(total(study)).isGreaterThan(-0.1);
  }

  private static String rows(double[] values) {
    return IntStream.range(0, values.length)
        .mapToObj(t -> " / " + (t + 1) + "," + values[t])
        .collect(Collectors.joining());
  }
}
