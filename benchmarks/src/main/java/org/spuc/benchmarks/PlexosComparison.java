package org.spuc.benchmarks;

import static org.spuc.text.Column.number;
import static org.spuc.text.Column.text;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.spuc.importing.Importer;
import org.spuc.model.Company;
import org.spuc.model.Forecasting;
import org.spuc.model.MarketRules;
import org.spuc.model.MarketSettings;
import org.spuc.model.Unit;
import org.spuc.results.StudyFolder;
import org.spuc.scenario.Overrides;
import org.spuc.scenario.Scenario;
import org.spuc.scenario.ScenarioWriter;
import org.spuc.simulator.Scenarios;
import org.spuc.simulator.replay.InMemoryMarket;
import org.spuc.simulator.run.DayRecords;
import org.spuc.text.Columns;
import org.spuc.text.Findings;
import org.spuc.text.SummaryFile;
import org.spuc.text.Table;
import org.spuc.text.Words;

/**
 * Compares spuc's production cost and mean price for two weeks of RTS-GMLC with the day-ahead
 * solution from PLEXOS that comes with the data. It then changes one thing at a time, to measure
 * the causes of the difference apart.
 */
final class PlexosComparison {
  private static final String FIRST_DAY = "2020-07-05";

  private record UnitHour(String unit, int t) {}

  private final Bench bench;
  private final PlexosSolution plexos;
  private final Scenario imported;

  private PlexosComparison(Bench bench) throws IOException, InterruptedException {
    this.bench = bench;
    Path source = bench.data("data/rts-gmlc");
    plexos = new PlexosSolution(source);
    imported =
        Scenarios.read(
            bench.scenario(
                "import",
                source,
                "--date",
                FIRST_DAY,
                "--days",
                Bench.sized(14, 2),
                "--split",
                "zone",
                "--leave-out",
                "storage,reserves,solar-thermal"));
  }

  static void run(Bench bench) throws IOException, InterruptedException {
    new PlexosComparison(bench).compare();
  }

  private void compare() throws IOException, InterruptedException {
    PlexosSetUp setUp = new PlexosSetUp(plexos);
    Scenario edited = setUp.withInitialState(PlexosSetUp.withColdStartsAndStops(imported));
    Scenario alike = Importer.withNewForecasts(edited);
    Bench.header(
        "Case",
        "Cost, $",
        "Against PLEXOS",
        "Starts and stops, $",
        "Starts",
        "Thermal capacity on, MW",
        "Mean price, $/MWh",
        "Against PLEXOS");
    row(
        "PLEXOS",
        alike,
        plexos.cost(imported.calendar().hours()),
        plexos.meanPrice(imported.demand()),
        each -> plexos.on(each.unit(), each.t()));
    plan("Planner, held to PLEXOS's commitment", setUp.withCommitment(alike));
    plan("Planner", alike);
    play("`run`", alike);
    play("With the forecasts as imported", edited);
    play("With the forecasts as imported, and `smoothing`", smoothing(edited));
    play("With PLEXOS's prices as forecasts", setUp.withPricesAsForecasts(alike));
    play("With `smoothing`", smoothing(alike));
    Scenario hull =
        Overrides.NONE
            .with(MarketSettings.PRICING, MarketRules.Pricing.CONVEX_HULL)
            .applyTo(alike, Scenarios.CHECKS);
    play("With convex-hull prices", hull);
    play(
        "With the source's start costs, and free stops",
        Importer.withNewForecasts(setUp.withInitialState(imported)));
    play(
        "With every thermal unit on at first",
        Importer.withNewForecasts(PlexosSetUp.withAllOn(edited)));
  }

  private static Scenario smoothing(Scenario scenario) {
    return PlexosSetUp.withCompanies(
        scenario,
        company -> company.withDays(new Forecasting("smoothing", null), company.dayHours()));
  }

  private void plan(String name, Scenario scenario) throws IOException, InterruptedException {
    row(
        name,
        scenario,
        bench.solve(1, "central", written(name, scenario), "--objective", "cost").out());
  }

  private Path written(String name, Scenario scenario) throws IOException {
    Path folder = bench.newFolder();
    ScenarioWriter.write(scenario, Map.of(), folder, name, Scenarios.CHECKS);
    return folder;
  }

  /**
   * A market in memory gives the same result as {@code run}, without the time that a broker takes.
   */
  private void play(String name, Scenario scenario) throws IOException, InterruptedException {
    Path out = bench.newFolder();
    try (StudyFolder study = StudyFolder.start(out, StudyFolder.Kind.RUN, "")) {
      InMemoryMarket.study(scenario, InMemoryMarket.live(scenario), DayRecords.of(study));
      study.finish(0);
    }
    Bench.verify(written(name, scenario), out);
    row(name, scenario, out);
  }

  private void row(String name, Scenario scenario, Path result) {
    JsonNode summary = SummaryFile.read(result);
    Columns schedule =
        Columns.of(text("unit"), number("hour"), number("final_mw"))
            .withOthers(Columns.Others.IGNORE);
    // Every thermal unit has a minimum above zero.
    Set<UnitHour> on =
        Table.rowsIfPresent(result.resolve("schedule.csv"), schedule, new Findings()).stream()
            .filter(row -> row.number("final_mw") > 0)
            .map(row -> new UnitHour(row.text("unit"), row.hourIndex()))
            .collect(Collectors.toSet());
    String status = summary.path("status").asText();
    row(
        name + (status.equals("secure") ? "" : " (" + status + ")"),
        scenario,
        summary.path("production_cost").asDouble(),
        Measured.meanPrice(summary),
        on::contains);
  }

  private void row(
      String name, Scenario scenario, double cost, double meanPrice, Predicate<UnitHour> on) {
    int starts = 0;
    double switching = 0;
    double capacityOnMwh = 0;
    int hours = scenario.calendar().hours();
    for (Company company : scenario.companies()) {
      for (Unit unit : company.units()) {
        if (!PlexosSetUp.isThermal(unit)) {
          continue;
        }
        int offH = Math.max(0, -unit.limits().initialH());
        for (int t = 0; t < hours; t++) {
          boolean runs = on.test(new UnitHour(unit.id(), t));
          if (runs && offH > 0) {
            starts++;
            switching += unit.switching().startAfter(offH);
          } else if (!runs && offH == 0) {
            switching += unit.switching().shutdown();
          }
          capacityOnMwh += runs ? unit.limits().at(t).maxMw() : 0;
          offH = runs ? 0 : offH + 1;
        }
      }
    }
    Bench.row(
        name,
        Words.number(cost, 0),
        excess(cost, plexos.cost(hours)),
        Words.number(switching, 0),
        starts,
        Words.number(capacityOnMwh / hours, 0),
        meanPrice,
        excess(meanPrice, plexos.meanPrice(imported.demand())));
  }

  private static String excess(double value, double reference) {
    return String.format(Locale.ROOT, "%+.2f%%", 100 * (value / reference - 1));
  }
}
