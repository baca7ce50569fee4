package org.spuc.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spuc.model.Company;
import org.spuc.model.Forecast;
import org.spuc.simulator.BadInputException;
import org.spuc.testing.Folder;

/** GENCO A has 300 MW at bus 1 and 100 MW at bus 3. GENCO B has one unit, at bus 3. */
class ForecastsByBusTest {
  private static final ScenarioChecks CHECKS = ScenarioChecks.filesOnly();

  @TempDir Path path;

  private Folder market(String prices) {
    return Folder.triangle(path.resolve("in"))
        .table(
            "units", "unit,genco,bus,max_mw,initial_h / A1,A,1,300,1 / A3,A,3,100,1 / B3,B,3,50,1")
        .table("prices", "hour,genco,bus,energy / " + prices);
  }

  private static List<Double> energy(List<Forecast> forecasts) {
    return forecasts.stream().map(Forecast::energy).toList();
  }

  private Folder written(Scenario scenario) throws IOException {
    Path out = Files.createTempDirectory(path, "out");
    ScenarioWriter.write(scenario, Map.of(), out, "test", CHECKS);
    return new Folder(out);
  }

  @Test
  void aRowForGencoAndBusComesFirstThenForTheGencoThenForTheBusThenForNeither() {
    Folder folder = market("1,,,10 / 1,,3,20 / 1,A,,30 / 1,A,3,40 / 2,all,all,11 / 2,,3,21");
    List<Company> companies = ScenarioReader.read(folder.path(), CHECKS).companies();

    assertThat(energy(companies.get(0).forecastsAt("1"))).containsExactly(30.0, 11.0);
    assertThat(energy(companies.get(0).forecastsAt("3"))).containsExactly(40.0, 21.0);
    assertThat(energy(companies.get(1).forecastsAt("3"))).containsExactly(20.0, 21.0);
  }

  @Test
  void theCompanysForecastIsTheMeanOverItsUnitsWeightedByCapacity() {
    Folder folder = market("1,,1,10 / 1,,3,30 / 1,,2,999 / 2,,,0.1");
    List<Company> companies = ScenarioReader.read(folder.path(), CHECKS).companies();

    assertThat(energy(companies.get(0).forecasts()))
        .containsExactly((300 * 10 + 100 * 30) / 400.0, 0.1);
    assertThat(energy(companies.get(1).forecasts())).containsExactly(30.0, 0.1);
  }

  @Test
  void aGencoReadsItsForecastsWithoutTheGridOrItsRivalsRows() {
    Folder folder =
        market("1,,1.0,10 / 1,,3,30 / 1,,2,999 / 2,,all,20 / 2,B,9,oops").file("buses.csv", "");
    Company own =
        ScenarioReader.readForGencos(folder.path(), Set.of("A"), Overrides.NONE, CHECKS)
            .companies()
            .get(0);

    assertThat(energy(own.forecastsAt("1"))).containsExactly(10.0, 20.0);
    assertThat(energy(own.forecastsAt("3"))).containsExactly(30.0, 20.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1,,,10 / 2,,,10 / 2,,7,10           | prices.csv, row 4, column bus: "7" is not in the buses
          1,,,10 / 2,,3,10 / 2,,3.0,9 / 2,,,1 | prices.csv, row 4, column hour: "2" repeats row 3
          1,,,10 / 2,,3,10                    | prices.csv, column hour: no row for hour 2 at bus 1
          1,,3,10 / 2,,3,10                   | prices.csv, column hour: no row for hours 1 to 2 for GENCO A at bus 1
          1,,,10 / 2,B,,10 / 1,A,,10          | prices.csv, column hour: no row for hour 2 for GENCO A
          """)
  void aFaultIsNamedOnceWithItsPlaceAndCause(String prices, String message) {
    assertThatThrownBy(() -> ScenarioReader.read(market(prices).path(), CHECKS))
        .isInstanceOfSatisfying(
            BadInputException.class,
            e -> assertThat(e.faults()).singleElement().asString().contains(message));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1,A,,10 / 1,B,3,10 / 2,,,20          | hour,genco,energy / 1,,10 / 2,,20
          1,,,10 / 1,A,3,15 / 1,B,,15 / 2,,,20 | hour,bus,energy / 1,1,10 / 1,3,15 / 2,,20
          1,,,10 / 1,B,3,15 / 2,,,20           | hour,genco,energy / 1,A,10 / 1,B,15 / 2,,20
          1,,,10 / 1,A,3,15 / 2,,,20           | hour,genco,bus,energy / 1,A,1,10 / 1,A,3,15 / 1,B,3,10 / 2,,,20
          """)
  void forecastsAreWrittenInFewRowsAndReadBackTheSame(String prices, String expected)
      throws IOException {
    Scenario scenario = ScenarioReader.read(market(prices).path(), CHECKS);
    Folder out = written(scenario);

    assertThat(out.text("prices.csv")).isEqualTo(expected.replace(" / ", "\n") + "\n");
    assertThat(ScenarioReader.read(out.path(), CHECKS).companies()).isEqualTo(scenario.companies());
  }

  @Test
  void rulesAreWrittenOnlyWhereTheyAreNotTheDefault() throws IOException {
    Folder folder = market("1,,,10 / 2,,,20");
    assertThat(written(ScenarioReader.read(folder.path(), CHECKS)).text("scenario.yaml"))
        .hasLineCount(4);

    String[] settings = {
      "hours: 2",
      "rule: proportional",
      "max_rebids: 7",
      "value_of_lost_load: 500.5",
      "adjustment_order: cheapest",
      "keep_genco_totals: true",
      "outage_timing: after",
      "bid_deadline_s: 30",
      "pricing: convex_hull",
      "price_cap: 200",
      "make_whole: requested"
    };
    Scenario scenario = ScenarioReader.read(folder.settings(settings).path(), CHECKS);

    assertThat(written(scenario).text("scenario.yaml").lines()).contains(settings);
  }
}
