package org.spuc.simulator.market;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spuc.model.Company;
import org.spuc.model.OperatingLimits;
import org.spuc.model.Unit;
import org.spuc.simulator.testing.Played;
import org.spuc.testing.Folder;
import org.spuc.testing.RandomMarket;

/** What holds from one day into the next. Days here have two or three hours. */
class MidnightTest {
  private static final String UNITS =
      "unit,genco,bus,min_mw,max_mw,cost_linear,initial_h,initial_mw,must_run,min_up_h,min_down_h,ramp_up_mw,startup_cost"
          + " / Base,A,1,0,100,10,1,,true,,,, / ";

  @TempDir Path path;

  private Folder market(double[] loadMw, double[] prices, String unit, String... settings) {
    return Folder.oneBus(path, loadMw, prices)
        .settings(
            Stream.concat(
                    Stream.of(
                        "hours: 2", "days: " + loadMw.length / 2, "adjustment_order: cheapest"),
                    Stream.of(settings))
                .toArray(String[]::new))
        .table("units", UNITS + unit);
  }

  private static List<Double> on(Played played, String unit) {
    return played.column("schedule", "unit", unit, "on");
  }

  private static List<Double> costs(Played played) {
    return played.rows("days").stream()
        .map(day -> Double.parseDouble(day.get("production_cost")))
        .toList();
  }

  @Test
  void aMinimumUpTimeRunsOnAndAStartIsPaidOnce() {
    Played played =
        Played.study(
                market(
                    new double[] {50, 120, 50, 50, 50, 50},
                    new double[] {12, 12, 12, 12, 12, 12},
                    "Peak,B,1,10,50,40,-5,,false,4,1,,100"))
            .verified();

    assertThat(on(played, "Peak")).containsExactly(0.0, 1.0, 1.0, 1.0, 1.0, 0.0);
    assertThat(costs(played))
        .containsExactly(150 * 10 + 20 * 40 + 100.0, 80 * 10 + 20 * 40.0, 90 * 10 + 10 * 40.0);
  }

  @Test
  void aMinimumDownTimeRunsOnEvenIfLoadIsThenShed() {
    Played played =
        Played.study(
                market(
                    new double[] {50, 50, 120, 120},
                    new double[] {12, 12, 90, 90},
                    "Peak,B,1,10,50,40,5,,false,1,3,,"))
            .verified();

    assertThat(on(played, "Peak")).containsExactly(0.0, 0.0, 0.0, 1.0);
    assertThat(played.rows("days"))
        .extracting(day -> day.get("status"))
        .containsExactly("secure", "load_shed");
    assertThat(played.status()).isEqualTo("load_shed");
  }

  @Test
  void lookingAheadKeepsThatUnitOnAndIsNotSettled() {
    Played played =
        Played.study(
                market(
                    new double[] {50, 50, 120, 120},
                    new double[] {12, 12, 90, 90},
                    "Peak,B,1,10,50,40,5,,false,1,3,,",
                    "look_ahead_h: 2"))
            .verified();

    assertThat(on(played, "Peak")).containsExactly(1.0, 1.0, 1.0, 1.0);
    assertThat(costs(played)).containsExactly(80 * 10 + 20 * 40.0, 200 * 10 + 40 * 40.0);
    assertThat(played.summary().path("load_payment").asDouble()).isEqualTo(100 * 10 + 240 * 40);
  }

  /** The cheap unit would prefer 100 MW, but the ISO left it at 20. */
  @Test
  void aRampStartsFromTheFinalDispatchAndNotFromThePlan() {
    Played played =
        Played.study(
                market(
                    new double[] {20, 20, 100, 100},
                    new double[] {30, 30, 30, 30},
                    "Slow,B,1,0,100,5,5,100,true,1,1,30,"))
            .verified();

    assertThat(played.finalMw("Slow")).containsExactly(20.0, 20.0, 50.0, 80.0);
  }

  @Test
  void aColdStartCountsTheHoursOffOfEarlierDays() {
    Folder folder =
        market(
                new double[] {50, 50, 50, 50, 50, 120},
                new double[] {12, 12, 12, 12, 12, 12},
                "Peak,B,1,10,50,40,-1,,false,1,1,,")
            .table("startup_costs", "unit,hours_off,cost / Peak,1,100 / Peak,6,300 / Peak,7,900");

    assertThat(costs(Played.study(folder).verified()).get(2)).isEqualTo(150 * 10 + 20 * 40 + 300);
  }

  @Test
  void aStoreCarriesItsEnergyIntoTheNextDay() {
    Folder folder =
        market(
                new double[] {90, 90, 130, 100},
                new double[] {10, 10, 40, 30},
                "Peak,B,1,0,50,40,1,,true,1,1,,",
                "look_ahead_h: 1")
            .table(
                "storage",
                "unit,genco,bus,charge_mw,discharge_mw,capacity_mwh,charge_efficiency /"
                    + " S,C,1,10,30,30,0.8");
    Played played = Played.study(folder).verified();

    assertThat(played.finalMw("S")).containsExactly(-10.0, -10.0, 16.0, 0.0);
    assertThat(played.column("schedule", "unit", "S", "stored_mwh"))
        .containsExactly(8.0, 16.0, 0.0, 0.0);
  }

  @Test
  void aForcedOutageOverridesMustRunAndTheStudyGoesOn() {
    Folder folder =
        Folder.oneBus(path, new double[] {50, 50, 50}, new double[] {30, 30, 30})
            .settings("hours: 3", "days: 20", "adjustment_order: cheapest")
            .table(
                "units",
                "unit,genco,bus,min_mw,max_mw,cost_linear,initial_h,must_run,min_up_h,shutdown_limit_mw,forced_outage_rate,repair_h"
                    + " / Frail,A,1,20,100,10,1,true,5,10,0.3,4 / Spare,B,1,0,100,20,1,true,1,,0,");
    Played played = Played.study(folder).verified();

    double[] expectedMw = new double[60];
    Arrays.fill(expectedMw, 50);
    played
        .rows("unit_outages")
        .forEach(
            row ->
                Arrays.fill(
                    expectedMw,
                    Integer.parseInt(row.get("first_hour")) - 1,
                    Integer.parseInt(row.get("last_hour")),
                    0));
    assertThat(expectedMw).contains(0, 50);
    assertThat(played.finalMw("Frail")).isEqualTo(Arrays.stream(expectedMw).boxed().toList());
  }

  /** The whole study's schedule of each unit is walked through here as if it were one long day. */
  @ParameterizedTest
  @ValueSource(ints = {0, 2})
  void inRandomMarketsEveryRuleHoldsOverTheWholeStudy(int lookAheadH) {
    for (int seed = 0; seed < 5; seed++) {
      Played played =
          Played.study(
                  RandomMarket.write(
                      seed, path.resolve("" + seed), 3, "days: 5", "look_ahead_h: " + lookAheadH))
              .verified();
      for (Company company : played.scenario().companies()) {
        for (Unit unit : company.units()) {
          assertKeepsItsRules(unit.limits(), on(played, unit.id()), played.finalMw(unit.id()));
        }
      }
    }
  }

  private static void assertKeepsItsRules(
      OperatingLimits limits, List<Double> on, List<Double> mw) {
    assertThat(on).hasSize(15);
    boolean wasOn = limits.initiallyOn();
    int sinceH = Math.abs(limits.initialH());
    for (int t = 0; t < on.size(); t++) {
      boolean runs = on.get(t) == 1;
      if (runs != wasOn) {
        assertThat(sinceH).isGreaterThanOrEqualTo(wasOn ? limits.minUpH() : limits.minDownH());
      }
      if (t > 0) {
        assertThat(mw.get(t) - mw.get(t - 1))
            .isBetween(
                -(runs ? limits.rampDownMw() : limits.shutdownLimitMw()) - 0.002,
                (wasOn ? limits.rampUpMw() : limits.startupLimitMw()) + 0.002);
      }
      sinceH = runs == wasOn ? sinceH + 1 : 1;
      wasOn = runs;
    }
  }
}
