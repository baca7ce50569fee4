package org.spuc.simulator.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spuc.simulator.verify.Studies.places;
import static org.spuc.simulator.verify.Studies.set;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spuc.testing.Folder;
import org.spuc.verify.Fault;

/**
 * A study is run under loose rules and verified against tighter ones, which it breaks only across
 * midnight.
 *
 * <pre>
 *   hour    1    2  |  3    4  |  5    6
 *   load   90  150  | 50   50  | 150  90
 *   Base   90  100  | 50   50  | 100  90
 *   Peak    -   50  |  -    -  |  50   -
 * </pre>
 */
class MidnightFaultsTest {
  private static final String UNITS =
      "unit,genco,bus,min_mw,max_mw,cost_linear,initial_h,%s / Base,A,1,0,100,10,10,%s /"
          + " Peak,B,1,20,50,30,-10,%s";

  @TempDir Path path;

  private Folder market(String... settings) {
    return Folder.oneBus(
            path.resolve("in"),
            new double[] {90, 150, 50, 50, 150, 90},
            new double[] {20, 40, 20, 20, 40, 20})
        .settings("hours: 2", "days: 3", String.join("\n", settings))
        .table("units", UNITS.formatted("startup_cost", 0, 100));
  }

  private Folder run(Folder scenario) throws IOException {
    Folder result = Studies.run(scenario, path.resolve("out"));
    assertThat(Studies.verify(scenario, result).faults()).isEmpty();
    return result;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          min_up_h     | 1  | 2 | minimum_up_time: day 2, unit Peak, hour 3: it stops after 1 h of the 2 required
          min_down_h   | 1  | 3 | minimum_down_time: day 3, unit Peak, hour 5: it starts after 2 h of the 3 required
          ramp_down_mw | 30 | 99 | ramp_down: day 2, unit Base, hour 3: the fall of final_mw is 50, above 30
          ramp_up_mw   | 30 | 99 | ramp_up: day 3, unit Base, hour 5: the rise of final_mw is 50, above 30
          shutdown_limit_mw | 100 | 40 | shutdown_limit: day 2, unit Peak, hour 3: final_mw before it stops is 50, above 40
          startup_limit_mw  | 100 | 40 | startup_limit: day 3, unit Peak, hour 5: final_mw in its first hour is 50, above 40
          """)
  void aUnitsRulesHoldAcrossMidnight(String column, String ofBase, String ofPeak, String fault)
      throws IOException {
    Folder scenario = market();
    Folder result = run(scenario);

    scenario.table(
        "units", UNITS.formatted("startup_cost," + column, "0," + ofBase, "100," + ofPeak));

    assertThat(Studies.verify(scenario, result).faults()).map(Fault::toString).contains(fault);
  }

  @Test
  void aStartCostsWhatTheHoursOffSinceAnEarlierDayMakeIt() throws IOException {
    Folder scenario = market();
    Folder result = run(scenario);

    scenario
        .table("units", UNITS.formatted("min_up_h", 1, 1))
        .table("startup_costs", "unit,hours_off,cost / Peak,1,40 / Peak,3,100");

    // Its second start comes after two hours off: 50 MWh at $30, and $40.
    assertThat(Studies.verify(scenario, result).faults())
        .filteredOn(fault -> fault.kind().equals("cost"))
        .map(Fault::toString)
        .containsExactly("cost: day 3, GENCO B: cost is 1600, above 1540");
  }

  @Test
  void aStoreStartsWithWhatTheDayBeforeLeftIt() throws IOException {
    Folder scenario =
        market()
            .table(
                "storage",
                "unit,genco,bus,charge_mw,discharge_mw,capacity_mwh,initial_mwh,final_mwh /"
                    + " Lake,C,1,10,10,10,10,0");
    Folder result = run(scenario);

    // It is emptied on the first day, and here claims to be full again on the second.
    for (String hour : List.of("3,Lake,", "4,Lake,")) {
      set(result, "store_bids.csv", hour, "initial_mwh", "10");
      set(result, "schedule.csv", hour, "stored_mwh", "10");
    }

    assertThat(places(Studies.verify(scenario, result)))
        .contains("store_conservation: day 2, store Lake, hour 3", "bid: day 2, store Lake");
  }

  @Test
  void aFuelLimitAppliesToEachDay() throws IOException {
    Folder scenario =
        market()
            .table("units", UNITS.formatted("fuel_per_mwh", 0, 1))
            .table("gencos", "genco,fuel_limit / B,50");
    Folder result = run(scenario);

    scenario.table("gencos", "genco,fuel_limit / B,49");

    assertThat(places(Studies.verify(scenario, result)))
        .containsExactly(
            "fuel_limit: day 1, GENCO B",
            "use_limit: day 1, use_limits.csv, GENCO B, fuel, hour 1",
            "fuel_limit: day 1, use_limits.csv, GENCO B, fuel, hour 1",
            // Day 2 burns less, but its bid too names a limit that is not the scenario's.
            "use_limit: day 2, use_limits.csv, GENCO B, fuel, hour 3",
            "fuel_limit: day 3, GENCO B",
            "use_limit: day 3, use_limits.csv, GENCO B, fuel, hour 5",
            "fuel_limit: day 3, use_limits.csv, GENCO B, fuel, hour 5");
  }

  @Test
  void theLookAheadIsCheckedButLeavesNothingToTheNextDay() throws IOException {
    Folder scenario = market("look_ahead_h: 1");
    Folder result = run(scenario);

    set(result, "look_ahead/schedule.csv", "2,5,Base,", "final_mw", "95");

    assertThat(places(Studies.verify(scenario, result)))
        .contains("balance: day 2, the island of bus 1, hour 5 (look-ahead)")
        .allMatch(place -> place.contains("day 2,"));
  }

  @Test
  void aRuleThatTheAvailabilityOverridesIsExcusedAndNoOther() throws IOException {
    Folder scenario =
        market()
            .table("units", UNITS.formatted("min_up_h", 1, 2))
            .table("availability", "unit,hour,max_mw / Peak,3,0");
    Folder result = run(scenario);

    assertThat(Studies.verify(scenario, result).notes())
        .singleElement()
        .asString()
        .startsWith("Day 2: ")
        .contains("overrode a rule: minimum_up_time: unit Peak, hour 3");

    // It could have gone on for one more hour.
    scenario
        .table("units", UNITS.formatted("min_up_h", 1, 3))
        .table("availability", "unit,hour,max_mw / Peak,4,0");
    assertThat(places(Studies.verify(scenario, result)))
        .contains("minimum_up_time: day 2, unit Peak, hour 3");
  }

  @Test
  void aMustRunHourThatCouldHaveBeenKeptIsAFault() throws IOException {
    Folder scenario = market();
    Folder result = run(scenario);

    scenario.table("availability", "unit,hour,must_run / Peak,3,1");

    assertThat(places(Studies.verify(scenario, result)))
        .contains("must_run: day 2, unit Peak, hour 3");
  }
}
