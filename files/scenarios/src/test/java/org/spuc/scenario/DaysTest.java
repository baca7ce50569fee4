package org.spuc.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spuc.model.Availability;
import org.spuc.model.Company;
import org.spuc.model.Forecast;
import org.spuc.model.Forecasting;
import org.spuc.model.LoadBid;
import org.spuc.model.Reliability;
import org.spuc.model.ReserveRequirement;
import org.spuc.model.StudyCalendar;
import org.spuc.model.Unit;
import org.spuc.simulator.BadInputException;
import org.spuc.testing.Folder;

/** The triangle's days have two hours, with loads of 100 and 210 MW and prices of $20 and $30. */
class DaysTest {
  private static final ScenarioChecks CHECKS = ScenarioChecks.filesOnly("lambda1");
  private static final String THREE_DAYS = "hour,3 / 1,101 / 2,102 / 3,103 / 4,104 / 5,105 / 6,106";

  @TempDir Path path;

  private Folder market(String... settings) {
    return Folder.triangle(path.resolve("in"))
        .settings(Stream.concat(Stream.of("hours: 2"), Stream.of(settings)).toArray(String[]::new));
  }

  /** Each table that need not have a row for every hour has one for hour 2 alone. */
  private static Folder withSparseTables(Folder folder) {
    return folder
        .table("branch_limits", "branch,hour,in_service / L12,2,false")
        .table("availability", "unit,hour,max_mw / Coal,2,200")
        .table("cost_curves", "unit,hour,mw,cost / Coal,2,0,0 / Coal,2,250,250")
        .table("positions", "hour,genco,contract_mw / 2,A,7")
        .table("load_bids", "bus,hour,mw,price / 3,2,5,99")
        .table("reserve_requirements", "hour,spinning_mw / 2,9");
  }

  private static Scenario read(Folder folder) {
    return ScenarioReader.read(folder.path(), CHECKS);
  }

  private static List<Double> load(Scenario scenario) {
    return IntStream.range(0, scenario.demand().hours())
        .mapToObj(scenario.demand()::totalMw)
        .toList();
  }

  private static List<Double> prices(Scenario scenario) {
    return scenario.companies().get(0).forecasts().stream().map(Forecast::energy).toList();
  }

  private static List<Double> coalMw(Scenario scenario) {
    return scenario.companies().get(0).units().get(0).limits().hours().stream()
        .map(Availability::maxMw)
        .toList();
  }

  private static void assertSparseRowsHoldIn(Scenario scenario, Integer... hours) {
    Company company = scenario.companies().get(0);
    Unit coal = company.units().get(0);
    List<Integer> all = IntStream.rangeClosed(1, scenario.calendar().dataHours()).boxed().toList();
    assertThat(all)
        .filteredOn(hour -> coal.limits().at(hour - 1).maxMw() == 200)
        .containsExactly(hours);
    assertThat(all)
        .filteredOn(hour -> coal.costs().get(hour - 1).cost(100) == 100)
        .containsExactly(hours);
    assertThat(all)
        .filteredOn(hour -> company.positions().get(hour - 1).contractMw() == 7)
        .containsExactly(hours);
    assertThat(scenario.demand().bids()).map(LoadBid::hour).containsExactly(hours);
    assertThat(scenario.demand().reserves()).map(ReserveRequirement::hour).containsExactly(hours);
  }

  @Test
  void whenEveryTableRepeatsTheDataAreOneDay() {
    Folder folder = withSparseTables(market("days: 300", "look_ahead_h: 3", "seed: 123456789012"));
    folder
        .table("buses", "bus,zone / 1,N / 2,N / 3,S")
        .table("transfers", "from_zone,to_zone,max_mw,hour / N,S,50,2");
    ScenarioReader.Reading reading = ScenarioReader.read(folder.path(), Overrides.NONE, CHECKS);

    assertThat(reading.scenario().calendar())
        .isEqualTo(new StudyCalendar(2, 300, 3, 2, 123456789012L));
    assertThat(reading.repeating()).containsExactlyElementsOf(Timeline.ALL);
    assertSparseRowsHoldIn(reading.scenario(), 2);
  }

  @Test
  void ifTheLoadGoesOnOnlyThePricesRepeat() {
    Folder folder = withSparseTables(market("days: 3")).table("load", THREE_DAYS);
    ScenarioReader.Reading reading = ScenarioReader.read(folder.path(), Overrides.NONE, CHECKS);

    assertThat(reading.repeating()).containsExactly("prices.csv");
    assertThat(prices(reading.scenario())).containsExactly(20.0, 30.0, 20.0, 30.0, 20.0, 30.0);
    assertSparseRowsHoldIn(reading.scenario(), 2);
  }

  @Test
  void ifTheLoadRepeatsSoDoTheOtherTablesOfOneDayAlsoIntoTheLookAhead() {
    Scenario scenario =
        read(
            withSparseTables(market("days: 2", "look_ahead_h: 2"))
                .table("prices", "hour,energy / 1,1 / 2,2 / 3,3 / 4,4 / 5,5"));

    assertThat(load(scenario)).containsExactly(100.0, 210.0, 100.0, 210.0, 100.0, 210.0);
    assertSparseRowsHoldIn(scenario, 2, 4, 6);
    assertThat(prices(scenario))
        .as("the last is the day before's")
        .containsExactly(1.0, 2.0, 3.0, 4.0, 5.0, 4.0);
  }

  @Test
  void aShorterStudyIsTheBeginningOfALongerOne() {
    Folder folder =
        market("days: 3").table("availability", "unit,hour,max_mw / Coal,1,60 / Coal,6,70");

    assertThat(coalMw(read(folder))).containsExactly(60.0, 250.0, 250.0, 250.0, 250.0, 70.0);
    assertThat(
            coalMw(
                ScenarioReader.read(folder.path(), Overrides.NONE.withDays(2), CHECKS).scenario()))
        .containsExactly(60.0, 250.0, 250.0, 250.0);
  }

  @ParameterizedTest
  @CsvSource({"1, 0, 2", "1, 1, 3", "2, 0, 4", "2, 1, 5", "2, 9, 6", "3, 1, 6"})
  void everyRoleLooksAheadAsFarAsTheLoadGoes(int days, int lookAheadH, int dataHours) {
    Path folder =
        market("days: 99", "look_ahead_h: " + lookAheadH).table("load", THREE_DAYS).path();
    Scenario whole = ScenarioReader.read(folder, Overrides.NONE.withDays(days), CHECKS).scenario();

    assertThat(whole.calendar()).isEqualTo(new StudyCalendar(2, days, lookAheadH, dataHours, 1));
    assertThat(load(whole)).hasSize(dataHours).endsWith(100.0 + dataHours);
    assertThat(whole.warnings()).isEmpty();
    assertThat(ScenarioReader.readForIso(folder, Overrides.NONE.withDays(days), CHECKS).calendar())
        .isEqualTo(whole.calendar());
    assertThat(
            ScenarioReader.readForGencos(folder, Set.of("A"), Overrides.NONE.withDays(days), CHECKS)
                .companies())
        .containsExactly(whole.companies().get(0));
  }

  @Test
  void laterHoursGetAWarningIfNobodyAskedForDays() {
    Scenario scenario = read(market().table("load", THREE_DAYS));

    assertThat(load(scenario)).containsExactly(101.0, 102.0);
    assertThat(scenario.warnings())
        .singleElement()
        .asString()
        .contains("load.csv, row 4, column hour: rows past hour 2 are passed over");
  }

  @Test
  void withoutTheLoadAGencosTablesRepeatIfItsPricesDo() throws IOException {
    Folder folder = market("days: 2").table("availability", "unit,hour,max_mw / Coal,1,60");
    Files.delete(folder.path().resolve("load.csv"));
    assertThat(
            ScenarioReader.readForGencos(folder.path(), Set.of("A"), Overrides.NONE, CHECKS)
                .calendar()
                .repeats())
        .isTrue();

    folder.table("prices", "hour,energy / 1,1 / 2,2 / 3,3 / 4,4");
    assertThat(
            coalMw(
                ScenarioReader.readForGencos(folder.path(), Set.of("A"), Overrides.NONE, CHECKS)))
        .containsExactly(60.0, 250.0, 250.0, 250.0);
  }

  private Folder learning() {
    return market("days: 3", "look_ahead_h: 1", "seed: -5")
        .table("load", THREE_DAYS)
        .table("gencos", "genco,forecast,forecast_parameter / A,smoothing,0.5")
        .table(
            "units",
            "unit,genco,bus,max_mw,initial_h,forced_outage_rate,repair_h / Coal,A,1,250,1,0.1,7 /"
                + " Gas,B,3,99,1,0.2,");
  }

  @Test
  void aStudyIsWrittenAsItWasRead() throws IOException {
    Scenario scenario = read(learning());
    ScenarioWriter.write(scenario, Map.of(), path.resolve("out"), "test", CHECKS);

    assertThat(scenario.companies())
        .map(Company::forecasting)
        .containsExactly(new Forecasting("smoothing", 0.5), Forecasting.DEFAULT);
    assertThat(scenario.companies())
        .map(company -> company.units().get(0).reliability())
        .containsExactly(new Reliability(0.1, 7), new Reliability(0.2, 24));
    assertThat(scenario.companies()).map(Company::dayHours).containsOnly(2);
    assertThat(ScenarioReader.read(path.resolve("out"), CHECKS)).isEqualTo(scenario);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          scenario.yaml | days: 3    | days: 0       | key days: "0" must be a whole number from 1 to 100000
          scenario.yaml | days: 3    | days: 4       | load.csv, column hour: no row for hours 7 to 8
          scenario.yaml | ahead_h: 1 | ahead_h: 743  | key look_ahead_h: "743" must be a whole number from 0 to 742
          scenario.yaml | seed: -5   | seed: 1.5     | key seed: "1.5" must be a whole number
          prices.csv    | 2,30       | 3,30          | prices.csv, column hour: no row for hours 2, 4 to 6
          gencos.csv    | smoothing  | guess         | row 2, column forecast: "guess" must be one of given, smoothing
          units.csv     | 0.1,7      | 1,7           | row 2, column forced_outage_rate: "1" must be below 1
          units.csv     | 0.1,7      | -0.1,7        | row 2, column forced_outage_rate: "-0.1" must not be negative
          units.csv     | 0.1,7      | 0.1,0         | row 2, column repair_h: "0" must be a whole number from 1
          """)
  void aFaultIsGivenWithItsPlaceAndCause(String file, String from, String to, String fault) {
    assertThatThrownBy(() -> read(learning().edit(file, from, to)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(fault);
  }

  @Test
  void theDaysOfTheCommandLineAreChecked() {
    assertThatThrownBy(
            () -> ScenarioReader.read(market().path(), Overrides.NONE.withDays(0), CHECKS))
        .hasMessageContaining("--days: \"0\" must be a whole number from 1 to 100000");
  }
}
