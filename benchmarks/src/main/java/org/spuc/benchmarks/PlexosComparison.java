package org.spuc.benchmarks;

import static org.spuc.text.Column.text;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import org.spuc.text.Columns;
import org.spuc.text.Findings;
import org.spuc.text.Table;
import org.spuc.text.Words;

/**
 * Compares spuc's production cost and mean price for RTS-GMLC with the day-ahead solution from
 * PLEXOS that comes with the data.
 */
final class PlexosComparison {
  private static final List<String> DAYS = List.of("2020-07-05", "2020-07-10", "2020-07-15");

  private PlexosComparison() {}

  static void run(Bench bench) throws IOException, InterruptedException {
    Path source = bench.data("data/rts-gmlc");
    Bench.header(
        "Day",
        "PLEXOS cost, $",
        "`run`, $",
        "Planner, $",
        "PLEXOS mean price, $/MWh",
        "`run`, $/MWh",
        "Planner, $/MWh");
    for (String day : DAYS) {
      Path scenario =
          bench.scenario(
              "import",
              source,
              "--date",
              day,
              "--split",
              "zone",
              "--leave-out",
              "storage,reserves,solar-thermal");
      Measured market = bench.solve(1, "run", scenario);
      Measured planner = bench.solve(1, "central", scenario, "--objective", "cost", "--gap", 0.005);
      Bench.row(
          day,
          Words.number(published(source.resolve("PLEXOS_DA_solution_cost.csv"), day).sum(), 0),
          Words.number(market.productionCost(), 0),
          Words.number(planner.productionCost(), 0),
          published(source.resolve("PLEXOS_DA_solution_price.csv"), day).average().orElseThrow(),
          market.column("nodal_prices.csv", "price").average().orElseThrow(),
          planner.column("nodal_prices.csv", "price").average().orElseThrow());
    }
  }

  private static DoubleStream published(Path file, String day) {
    Table table =
        Table.read(
                file, Columns.of(text("time")).withOthers(Columns.Others.NUMBERS), new Findings())
            .orElseThrow();
    return table.rows().stream()
        .filter(row -> row.text("time").startsWith(day))
        .flatMapToDouble(row -> table.otherColumns().stream().mapToDouble(row::number));
  }
}
