package org.spuc.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.spuc.text.Words;

/** Runs a winter week of RTS-GMLC in memory under each market design. */
final class Designs {
  private Designs() {}

  static void run(Bench bench) throws IOException, InterruptedException {
    Path week =
        bench.scenario(
            "import",
            bench.data("data/rts-gmlc"),
            "--date",
            "2020-01-06",
            "--days",
            Bench.sized(7, 2));
    List<String> markups = List.of("gencos.G1.strategy=markup", "gencos.G1.strategy_parameter=4");
    List<List<String>> designs =
        List.of(
            List.of(),
            List.of("commitment=central"),
            List.of("price_areas=zones"),
            List.of("price_areas=zones", "redispatch=market"),
            List.of("price_areas=one"),
            List.of("price_areas=one", "redispatch=market"),
            List.of("payment=as_bid"),
            markups,
            Stream.concat(markups.stream(), Stream.of("mitigation=conduct_impact")).toList(),
            List.of("carbon_price=30"));
    Bench.header("Settings", "Seconds", "Production cost, $", "Loads pay, $");
    for (List<String> settings : designs) {
      Object[] options =
          Stream.concat(
                  Stream.of("--transport", "memory"),
                  settings.stream().flatMap(setting -> Stream.of("--set", setting)))
              .toArray();
      Measured run = bench.solve(1, "run", week, options);
      Bench.row(
          settings.isEmpty() ? "The default" : "`" + String.join("`, `", settings) + "`",
          run.seconds(),
          Words.number(run.productionCost(), 0),
          Words.number(run.summary().path("load_payment").asDouble(), 0));
    }
  }
}
