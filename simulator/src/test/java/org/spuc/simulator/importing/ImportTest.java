package org.spuc.simulator.importing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spuc.model.Availability;
import org.spuc.model.BusLoad;
import org.spuc.model.Company;
import org.spuc.model.Forecast;
import org.spuc.model.LoadBid;
import org.spuc.model.Series;
import org.spuc.model.Unit;
import org.spuc.scenario.Scenario;
import org.spuc.simulator.Scenarios;
import org.spuc.simulator.cli.Invocation;
import org.spuc.simulator.testing.Played;
import org.spuc.testing.Folder;
import org.spuc.testing.Mutation;
import org.spuc.testing.Scratch;

class ImportTest {
  private static final String INSTANCE =
      """
      {"Parameters": {"Version": "0.4", "Time horizon (h)": 2},
       "Buses": {"b1": {"Load (MW)": 0}, "b2": {"Load (MW)": [70, 130]}},
       "Generators": {
         "coal": {"Bus": "b1", "Type": "Thermal", "Production cost curve (MW)": [20, 60, [100, 90]], "Production cost curve ($)": [500, 900, [2100, 1800]],
                  "Startup delays (h)": [1, 4], "Startup costs ($)": [100, 300], "Initial status (h)": 3, "Initial power (MW)": 50, "Must run?": [true, false]},
         "wind": {"Bus": "b2", "Type": "Profiled", "Maximum power (MW)": [30, 10], "Cost ($/MW)": [1, 2], "Colour": "white"}},
       "Transmission lines": {"l1": {"Source bus": "b1", "Target bus": "b2", "Susceptance (S)": 10, "Normal flow limit (MW)": 60},
                              "l2": {"Source bus": "b1", "Target bus": "b2", "Susceptance (S)": 5}},
       "Price-sensitive loads": {"mill": {"Bus": "b2", "Revenue ($/MW)": 80, "Demand (MW)": 5}},
       "Contingencies": {"c1": {"Affected lines": ["l2"]}, "c2": {"Affected lines": ["l1", "l2"]}},
       "Storage units": {"s1": {"Bus": "b1"}}}
      """;

  @TempDir Path path;

  private Invocation run(Path source, String out, Object... options) {
    return Invocation.of(
        Stream.concat(Stream.of("import", source, "--out", path.resolve(out)), Stream.of(options))
            .toArray());
  }

  private Scenario imported(Path source, String out, Object... options) {
    run(source, out, options).exits(0);
    return Scenarios.read(path.resolve(out));
  }

  private Path instance(String text) {
    return new Folder(path).file("instance.json", text).path().resolve("instance.json");
  }

  @Test
  void anInstanceKeepsItsSeriesCostsAndLoadsAndListsWhatItLeftOut() {
    Scenario scenario = imported(instance(INSTANCE), "out", "--gencos", 1);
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
    // Coal's first piece is marginal in hour 1, and its last in hour 2, when there is too little.
    assertThat(scenario.companies().get(0).forecasts())
        .extracting(Forecast::energy)
        .containsExactly(10.0, 30.0);
    assertThat(new Folder(path.resolve("out")).text("import-notes.txt"))
        .contains(
            "Left out: storage",
            "not the loss of one line (c2)",
            "\"Colour\" of Generators (wind)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "Version": "0.4"            | "Time step (min)": 15       | sub-hourly steps
          "Version": "0.4"            | "Version": "0.9"            | formats 0.2 to 0.4
          [500, 900,                  | [500, 1900,                 | Generators, coal: non-convex costs
          (MW)": 60                   | (MW)": [60, 50]             | a limit that changes from hour to hour
          [70, 130]                   | [70]                        | it has 1 values for 2 hours
          "wind": {"Bus": "b2"        | "wind": {"Bus": "b9"        | bus "b9" is not one of the buses
          [100, 300]                  | [300, 100]                  | less than the cost after a shorter time off
          """)
  void whatCannotBeRepresentedIsRefusedByName(String from, String to, String cause) {
    assertThat(run(instance(INSTANCE.replace(from, to)), "out").exits(2).err()).contains(cause);
    assertThat(path.resolve("out")).doesNotExist();
  }

  @Test
  void ownersComeFromAFileAndForecastErrorsFromTheSeed() {
    Path source = instance(INSTANCE);
    Path owners =
        new Folder(path)
            .table("owners", "unit,genco / coal,Old / wind,New")
            .path()
            .resolve("owners.csv");
    BiFunction<String, Integer, List<Company>> seeded =
        (out, seed) ->
            imported(source, out, "--owners", owners, "--forecast-error", 0.1, "--seed", seed)
                .companies();

    List<Company> companies = seeded.apply("first", 1);

    assertThat(companies).extracting(Company::id).containsExactly("New", "Old");
    assertThat(companies.get(0).forecasts()).isNotEqualTo(companies.get(1).forecasts());
    assertThat(companies).isEqualTo(seeded.apply("same", 1)).isNotEqualTo(seeded.apply("other", 2));
    assertThat(run(source, "first").exits(2).err()).contains("will not overwrite");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "unitcommitment-jl/case14-2017-02-01.json.gz",
        "unitcommitment-jl/case89pegase-2017-02-01.json.gz",
        "unitcommitment-jl/case118-2017-02-01.json.gz",
        "unitcommitment-jl/fixture-case14-profiled.json.gz",
        "unitcommitment-jl/fixture-ucjl-0.3.json.gz",
        "pglib-opf/pglib_opf_case5_pjm.m",
        "pglib-opf/pglib_opf_case24_ieee_rts.m",
        "pglib-opf/pglib_opf_case73_ieee_rts.m",
        "rts-gmlc"
      })
  void publicDataImportsRunsAndVerifies(String source) {
    assertThat(
            Played.of(
                    imported(Folder.shared("data/" + source), "in", "--gencos", 3),
                    path.resolve("out"))
                .verified()
                .status())
        .isEqualTo("secure");
  }

  @Test
  void theFiveBusFileAtItsOwnLoadHasThePublishedPrices() {
    Path shape = new Folder(path).table("shape", "hour,factor / 1,1").path().resolve("shape.csv");

    Played played =
        Played.of(
                imported(
                    Folder.shared("data/pglib-opf/pglib_opf_case5_pjm.m"),
                    "in",
                    "--load-shape",
                    shape),
                path.resolve("out"))
            .verified();

    assertThat(played.column("nodal_prices", "hour", "1", "price"))
        .zipSatisfy(
            List.of(16.98, 26.38, 30.0, 39.94, 10.0),
            (found, published) -> assertThat(found).isCloseTo(published, within(0.01)));
  }

  @Test
  void rtsGmlcHasThreeZonesAndTheCostsThatPlexosUsed() throws IOException {
    Scenario scenario = imported(Folder.shared("data/rts-gmlc"), "in", "--split", "zone");
    Map<String, String> plexos =
        Played.rows(
                Files.readString(Folder.shared("data/rts-gmlc/PLEXOS_DA_solution_cost.csv")), ',')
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
    assertThat(run(Folder.shared("data/rts-gmlc"), "other", "--date", "2019-01-01").exits(2).err())
        .contains("0 periods for 2019-01-01");
  }

  @Property(tries = 400, seed = "10")
  void aDamagedInstanceIsImportedOrRefusedButNeverCrashes(@ForAll long seed) throws IOException {
    try (Scratch scratch = new Scratch()) {
      Invocation run =
          Invocation.of(
              "import",
              Files.writeString(scratch.path.resolve("case.json"), Mutation.of(INSTANCE, seed)),
              "--out",
              scratch.path.resolve("out"));
      assertThat(run.status()).as(run.err()).isIn(0, 2);
    }
  }
}
