package org.spuc.benchmarks;

import static org.spuc.text.Column.text;

import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.IntStream;
import org.spuc.model.Demand;
import org.spuc.text.Columns;
import org.spuc.text.Findings;
import org.spuc.text.Table;

/** The day-ahead solution from PLEXOS that comes with RTS-GMLC. Its tables have a row an hour. */
final class PlexosSolution {
  private final Table costs;
  private final Table prices;
  private final Table commitment;

  PlexosSolution(Path source) {
    costs = read(source, "cost");
    prices = read(source, "price");
    commitment = read(source, "commitment");
  }

  private static Table read(Path source, String what) {
    Findings findings = new Findings();
    Optional<Table> table =
        Table.read(
            source.resolve("PLEXOS_DA_solution_" + what + ".csv"),
            Columns.of(text("time")).withOthers(Columns.Others.NUMBERS),
            findings);
    findings.throwIfFaulty();
    return table.orElseThrow();
  }

  boolean on(String unit, int t) {
    return commitment.row(t).number(unit, 0) > 0;
  }

  double price(String bus, int t) {
    return prices.row(t).number(bus);
  }

  /** The cost of its first hours, with their starts and stops. */
  double cost(int hours) {
    return costs.rows().stream()
        .limit(hours)
        .flatMapToDouble(row -> costs.otherColumns().stream().mapToDouble(row::number))
        .sum();
  }

  /** The mean over the hours of the price weighted by this load. */
  double meanPrice(Demand demand) {
    return IntStream.range(0, demand.hours())
        .mapToDouble(
            t ->
                demand.loads().stream()
                        .mapToDouble(load -> load.mw().get(t) * price(load.bus(), t))
                        .sum()
                    / demand.totalMw(t))
        .average()
        .orElseThrow();
  }
}
