package org.spuc.importing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.spuc.testing.Samples.MATPOWER_CASE;
import static org.spuc.testing.Samples.UCJL_INSTANCE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spuc.importing.Importer.Options;
import org.spuc.model.Availability;
import org.spuc.model.BusLoad;
import org.spuc.model.Company;
import org.spuc.model.LoadBid;
import org.spuc.model.Series;
import org.spuc.model.Unit;
import org.spuc.scenario.Scenario;
import org.spuc.scenario.ScenarioChecks;
import org.spuc.scenario.ScenarioReader;
import org.spuc.scenario.ScenarioWriter;
import org.spuc.simulator.BadInputException;
import org.spuc.testing.Csv;
import org.spuc.testing.Folder;
import org.spuc.testing.Mutation;
import org.spuc.testing.Scratch;

class ImporterTest {
  @TempDir Path path;

  private final Notes notes = new Notes();
  private int imports;

  /** Imports a source into a new folder, and reads that back. */
  private Scenario imported(Path source, Options options) throws IOException {
    return imported(source, options, path.resolve("out" + ++imports));
  }

  private Scenario imported(Path source, Options options, Path out) throws IOException {
    ScenarioChecks checks = ScenarioChecks.filesOnly();
    ScenarioWriter.write(
        Importer.convert(source, options, notes), Map.of(), out, source.toString(), checks);
    return ScenarioReader.read(out, checks);
  }

  private Path instance(String text) {
    return new Folder(path).file("instance.json", text).path().resolve("instance.json");
  }

  @Test
  void anInstanceKeepsItsSeriesCostsAndLoadsAndListsWhatItLeftOut() throws IOException {
    Scenario scenario = imported(instance(UCJL_INSTANCE), Options.DEFAULT.withGencos(1));
    Unit coal = scenario.companies().get(0).units().get(0);
    Unit wind = scenario.companies().get(0).units().get(1);

    assertThat(coal.limits().hours())
        .containsExactly(new Availability(20, 100, true), new Availability(20, 90, false));
    assertThat(
            List.of(
                coal.costs().get(1).cost(75),
                coal.switching().startAfter(3),
                coal.switching().startAfter(4)))
        .containsExactly(1350.0, 100.0, 300.0);
    assertThat(List.of(wind.costs().get(0).cost(10), wind.costs().get(1).cost(10)))
        .containsExactly(10.0, 20.0);
    assertThat(scenario.demand().loads()).containsExactly(new BusLoad("b2", Series.of(75, 135)));
    assertThat(scenario.demand().bids()).contains(new LoadBid("b2", 2, LoadBid.Kind.DEC, 5, 80));
    assertThat(scenario.grid().outages()).containsExactly("l2");
    assertThat(scenario.grid().branches().get(0).emergencyLimitMw()).isInfinite();
    assertThat(scenario.grid().branches().get(1).reactancePu())
        .isEqualTo(2 * scenario.grid().branches().get(0).reactancePu());
    // Coal's first piece is marginal in hour 1. Hour 2 has too little, so it gets twice the dearest
    // MWh. Both lean 1% high.
    assertThat(scenario.companies().get(0).forecasts().get(0).energy())
        .isCloseTo(10 * 1.01, within(0.03));
    assertThat(scenario.companies().get(0).forecasts().get(1).energy()).isEqualTo(60.6);
    assertThat(String.join("\n", notes.full()))
        .contains("not the loss of one line (c2)", "\"Colour\" of Generators (wind)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "Version": "0.4"            | "Time step (min)": 15       | sub-hourly steps
          "Version": "0.4"            | "Version": "0.9"            | formats 0.2 to 0.4
          [20, 60,                    | [70, 60,                    | Generators, coal: the cost curve's outputs must rise
          (MW)": 60                   | (MW)": [60, 50]             | a limit that changes from hour to hour
          [70, 130]                   | [70]                        | it has 1 values for 2 hours
          "wind": {"Bus": "b2"        | "wind": {"Bus": "b9"        | bus "b9" is not one of the buses
          [100, 300]                  | [-100, 300]                 | instance.json, unit coal, the start-up cost: "-100" must not be negative
          (h)": 3,                    | (h)": 0,                    | coal, "Initial status (h)": it must be the hours on
          (h)": 3,                    | (h)": 3, "Ramp up limit (MW)": -1, | instance.json, unit coal, the ramp-up limit: "-1"
          (h)": 3,                    | (h)": 3, "Commitment status": false, | coal, "Commitment status": it has the unit off in hour 1
          (MW)": 60                   | (MW)": -60                  | instance.json, branch l1, the flow limit
          """)
  void whatCannotBeRepresentedIsRefusedByName(String from, String to, String cause) {
    Path source = instance(UCJL_INSTANCE.replace(from, to));

    assertThatThrownBy(() -> imported(source, Options.DEFAULT, path.resolve("out")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause)
        .hasMessageNotContaining(".csv");
    assertThat(path.resolve("out")).doesNotExist();
  }

  @Test
  void jsonThatIsNestedTooDeeplyIsRefused() {
    assertThatThrownBy(() -> imported(instance("{\"a\":" + "[".repeat(100_000)), Options.DEFAULT))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("nesting depth");
  }

  @Test
  void ownersComeFromAFileAndForecastErrorsFromTheSeed() throws IOException {
    Path source = instance(UCJL_INSTANCE);
    new Folder(path).table("owners", "unit,genco / coal,Old / wind,New");
    Options owned = Options.DEFAULT.withOwners(path.resolve("owners.csv"));

    List<Company> companies = imported(source, owned.withForecastError(0.1, 1)).companies();

    assertThat(companies).extracting(Company::id).containsExactly("New", "Old");
    assertThat(companies.get(0).forecasts()).isNotEqualTo(companies.get(1).forecasts());
    assertThat(companies)
        .isEqualTo(imported(source, owned.withForecastError(0.1, 1)).companies())
        .isNotEqualTo(imported(source, owned.withForecastError(0.1, 2)).companies());
  }

  @Test
  void rtsGmlcHasThreeZonesAndTheCostsThatPlexosUsed() throws IOException {
    Scenario scenario =
        imported(Folder.shared("data/rts-gmlc"), Options.DEFAULT.withSplit(Importer.Split.ZONE));
    Map<String, String> plexos =
        Csv.rows(Files.readString(Folder.shared("data/rts-gmlc/PLEXOS_DA_solution_cost.csv")))
            .get(0);
    Unit steam =
        scenario.companies().get(0).units().stream()
            .filter(unit -> unit.id().equals("101_STEAM_3"))
            .findFirst()
            .orElseThrow();

    assertThat(scenario.companies())
        .hasSize(3)
        .allSatisfy(
            company ->
                assertThat(company.units().stream().map(unit -> unit.bus().charAt(0)).distinct())
                    .hasSize(1));
    assertThat(steam.costs().get(0).cost(76))
        .isCloseTo(Double.parseDouble(plexos.get("101_STEAM_3")), withinPercentage(0.1));
    assertThatThrownBy(
            () ->
                imported(
                    Folder.shared("data/rts-gmlc"),
                    Options.DEFAULT.withDate(LocalDate.of(2019, 1, 1))))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("0 periods for 2019-01-01");
  }

  @Property(tries = 300, seed = "20")
  void aDamagedSourceIsImportedOrRefusedButNeverCrashes(@ForAll long seed, @ForAll boolean matpower)
      throws IOException {
    try (Scratch scratch = new Scratch()) {
      String text = Mutation.of(matpower ? MATPOWER_CASE : UCJL_INSTANCE, seed);
      Path source =
          Files.writeString(scratch.path.resolve(matpower ? "case.m" : "case.json"), text);
      Throwable failure =
          catchThrowable(() -> imported(source, Options.DEFAULT, scratch.path.resolve("out")));
      if (failure != null) {
        assertThat(failure).as(text).isInstanceOf(BadInputException.class);
      }
    }
  }
}
