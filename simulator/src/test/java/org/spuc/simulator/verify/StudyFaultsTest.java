package org.spuc.simulator.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.spuc.simulator.verify.Studies.places;
import static org.spuc.simulator.verify.Studies.set;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spuc.model.Reliability;
import org.spuc.protocol.message.Message;
import org.spuc.results.StudyFolder;
import org.spuc.scenario.Scenario;
import org.spuc.simulator.BadInputException;
import org.spuc.simulator.Scenarios;
import org.spuc.simulator.cli.Invocation;
import org.spuc.simulator.replay.InMemoryMarket;
import org.spuc.simulator.testing.Played;
import org.spuc.testing.Csv;
import org.spuc.testing.Folder;
import org.spuc.verify.Fault;
import org.spuc.verify.Verifier;

/** Plants faults in what sums a study up, and in its forced outages. */
class StudyFaultsTest {
  private static final String UNITS =
      "unit,genco,bus,min_mw,max_mw,cost_linear,initial_h,forced_outage_rate,repair_h /"
          + " Base,A,1,0,100,10,10,%s,2 / Spare,B,1,0,100,30,10,0,2";

  @TempDir Path path;
  private Folder scenario;

  @BeforeEach
  void writeScenario() {
    scenario =
        Folder.oneBus(path.resolve("in"), new double[] {50, 80}, new double[] {40, 40})
            .settings("hours: 2", "days: 3")
            .table("units", UNITS.formatted(0));
  }

  private Folder run() throws IOException {
    Folder result = Studies.run(scenario, path.resolve("out"));
    assertThat(Studies.verify(scenario, result).faults()).isEmpty();
    return result;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          settlement.csv       | A,            | energy           | sum_of_days: settlement.csv, GENCO A
          books.csv            | loads,energy, | paid_in          | sum_of_days: books.csv, loads,energy
          daily_settlement.csv | 2,A,          | energy           | settlement: day 2, GENCO A
          daily_books.csv      | 3,loads,energy, | paid_in        | books: day 3, loads,energy
          days.csv             | 2,            | production_cost  | days: day 2, days.csv
          days.csv             | 2,            | mean_price       | days: day 2, days.csv
          days.csv             | 2,            | added_unit_hours | days: day 2, days.csv
          days.csv             | 2,            | forecast_error   | days: day 2, days.csv
          days.csv             | 2,            | status           | summary: day 2, days.csv
          genco_days.csv       | 3,B,          | realised_profit  | days: day 3, genco_days.csv, GENCO B
          ledger.csv           | 2,day_ahead,A,Base,energy, | dollars | ledger: day 2, ledger.csv, unit Base
          ledger.csv           | 2,day_ahead,loads, | dollars     | ledger: day 2, ledger.csv, loads
          ledger.csv           | 3,day_ahead,suppliers, | dollars | ledger: day 3, ledger.csv, suppliers
          daily_unit_results.csv | 2,Base,     | revenue          | unit_results: day 2, unit_results.csv, unit Base
          daily_unit_results.csv | 2,Base,     | emissions        | unit_results: day 2, unit_results.csv, unit Base
          daily_unit_results.csv | 2,Base,     | starts           | unit_results: day 2, unit_results.csv, unit Base
          unit_results.csv     | Base,         | energy_mwh       | sum_of_days: unit_results.csv, unit Base
          nodal_prices.csv     | 4,            | energy_part      | price: day 2, bus 1, hour 4
          """)
  void aWrongFigureIsFoundWithItsDay(String file, String row, String column, String place)
      throws IOException {
    Folder result = run();

    set(result, file, row, column, "7");

    assertThat(places(Studies.verify(scenario, result))).contains(place);
  }

  @Test
  void theSummaryHoldsTheSumsOfTheDays() throws IOException {
    // Base gives 130 MWh a day at $10.
    Folder result =
        run()
            .edit("summary.json", "\"production_cost\" : 3900.00", "\"production_cost\" : 1300.00")
            .edit("summary.json", "\"status\" : \"secure\"", "\"status\" : \"directed\"");

    assertThat(Studies.verify(scenario, result).faults())
        .map(Fault::what)
        .containsExactly(
            "production_cost is 1300, below 3900",
            "status should be that of the worst day, secure");
  }

  @Test
  void thePlannerLearnsNothingSoItsExpectedProfitIsCheckedOnEveryDay() throws IOException {
    scenario.table("gencos", "genco,forecast / A,smoothing");
    Folder result =
        Studies.plan(
            Scenarios.read(scenario.path()), StudyFolder.Kind.COST_PLANNER, path.resolve("out"));
    assertThat(Studies.verify(scenario, result).faults()).isEmpty();
    assertThat(Studies.verify(scenario, result).notes()).isEmpty();

    set(result, "daily_settlement.csv", "3,A,", "expected_profit", "7");

    assertThat(places(Studies.verify(scenario, result))).contains("profit: day 3, GENCO A");
  }

  @Test
  void rowsPastTheLastDayAreFaults() throws IOException {
    Folder result = run().edit("summary.json", "\"days\" : 3", "\"days\" : 2");

    assertThat(Studies.verify(scenario, result).faults())
        .map(Fault::what)
        .contains("it belongs to none of the study's 2 days");
  }

  @Test
  void daysOutOfOrderAreRefused() throws IOException {
    Folder result = run();
    set(result, "nodal_prices.csv", "6,", "hour", "1");

    assertThatThrownBy(() -> Studies.verify(scenario, result))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(
            "nodal_prices.csv, row 7: this row of day 1 follows one of a later day");
  }

  @Test
  void anUnfinishedStudyIsRefused() throws IOException {
    Folder result =
        run().edit("summary.json", "\"days\" : 3", "\"unfinished\" : true, \"days\" : 3");

    assertThat(Invocation.of("verify", scenario, result).exits(2).err())
        .contains("the study in it is unfinished");
  }

  @Test
  void theDaysAndTheSeedAreThoseOfTheResult() throws IOException {
    scenario.table("units", UNITS.formatted(0.5)).settings("hours: 2", "days: 5", "seed: 9");
    Folder result = run();
    scenario.settings("hours: 2");

    assertThat(Csv.rows(result.text("unit_outages.csv"))).isNotEmpty();
    assertThat(Invocation.of("verify", scenario, result).exits(0).out())
        .contains("no faults in 2 units, 5 days of 2 hours");
  }

  @Test
  void aUnitMayNotRunInAnOutageThatTheSeedGives() throws IOException {
    Folder result = run();
    scenario.table("units", UNITS.formatted(0.9));
    int hour = new Reliability(0.9, 2).outages("Base", 1, 6).get(0).firstHour();
    String where = "day " + (hour + 1) / 2 + ", unit Base, hour " + hour;

    assertThat(Studies.verify(scenario, result).faults())
        .filteredOn(fault -> fault.kind().equals("forced_outage") && fault.where().equals(where))
        .map(Fault::what)
        .satisfiesExactly(
            what -> assertThat(what).isEqualTo("it runs during a forced outage"),
            what -> assertThat(what).startsWith("unit_outages.csv lacks the outage"));
  }

  @Test
  void anOutageThatTheSeedDoesNotGiveIsAFault() throws IOException {
    Folder result = run().table("unit_outages", "unit,first_hour,last_hour / Spare,3,4");

    assertThat(Studies.verify(scenario, result).faults())
        .map(Fault::what)
        .containsExactly("seed 1 gives no such outage");
  }

  @Test
  void aSingleDayIsCheckedWithItsOutages() {
    scenario.table("units", UNITS.formatted(0.99)).settings("hours: 2");
    Scenario read = Scenarios.read(scenario.path());

    Played played = Played.of(read, InMemoryMarket.live(read), path.resolve("out")).verified();

    assertThat(played.finalMw("Spare")).containsExactly(50.0, 80.0);
  }

  @Test
  void aGencoThatMissesADayWasOffOnIt() throws IOException {
    Scenario read = Scenarios.read(scenario.path());
    Function<Message, List<Message>> gencos = InMemoryMarket.live(read);

    Folder result =
        Studies.run(
            read,
            message ->
                gencos.apply(message).stream()
                    .filter(answer -> answer.day() != 2 || !answer.sender().equals("A"))
                    .toList(),
            path.resolve("out"));

    Verifier.Verdict verdict = Studies.verify(scenario, result);
    assertThat(verdict.faults()).isEmpty();
    assertThat(verdict.notes())
        .containsExactly("Day 2: GENCO A never bid, so it has no schedule to check.");
  }

  @Test
  void itSaysWhatLearningLeavesUnchecked() throws IOException {
    scenario.table("gencos", "genco,strategy,forecast / A,roth_erev,smoothing");

    assertThat(Studies.verify(scenario, run()).notes())
        .satisfiesExactly(
            note -> assertThat(note).contains("expected profit of A was not recomputed"),
            note -> assertThat(note).contains("markups in genco_days.csv were not checked"));
  }

  @Test
  void aStrategyThatWasAProgramNeedNotBeAtHand() throws IOException {
    Folder result = run();

    scenario.table("gencos", "genco,strategy / A,my_program");

    assertThat(Invocation.of("verify", scenario, result).exits(0).out()).contains("Verified");
  }
}
