package org.spuc.importing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spuc.model.Demand;
import org.spuc.model.LoadBid;
import org.spuc.model.Numbers;

class DispatchableLoadsTest {
  @TempDir Path path;

  /** Bus 2 has a fixed load and a dispatchable one. Hour 2 has a third of the load of hour 1. */
  private Demand demand(int fixedMw, String limits, String cost) throws IOException {
    String text =
        """
        mpc.baseMVA = 100;
        mpc.bus = [1 3 0 0 0 0 1; 2 1 FIXED 0 0 0 1];
        mpc.gen = [1 0 0 0 0 1 100 1 200 0; 2 0 0 0 0 1 100 1 LIMITS];
        mpc.branch = [1 2 0 0.1 0 0 0 0 0 0 1];
        mpc.gencost = [2 0 0 2 20 0; COST];
        """
            .replace("FIXED", String.valueOf(fixedMw))
            .replace("LIMITS", limits)
            .replace("COST", cost);
    Path shape = Files.writeString(path.resolve("shape.csv"), "hour,factor\n1,1\n2,0.3333333333\n");
    return Imported.of(
            Files.writeString(path.resolve("case.m"), text),
            Importer.Options.DEFAULT.withLoadShape(shape))
        .scenario()
        .demand();
  }

  /** The steps are those of hour 1, as MW@price. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          20  | 0 -80   | 2 0 0 2 5000 0                   | 100 | 80@5000
          20  | -30 -80 | 2 0 0 2 50 0                     | 100 | 50@50
          20  | -80 -80 | 2 0 0 2 50 0                     | 100 | ''
          0   | 0 -80   | 1 0 0 3 -80 -4500 -30 -3000 0 0  | 80  | 50@30 30@100
          -20 | 0 -80   | 1 0 0 3 -80 -4500 -30 -3000 0 0  | 60  | 50@30 10@100
          0   | 0 -20   | 2 0 0 3 0.5 40 0                 | 20  | 2@21 2@23 2@25 2@27 2@29 2@31 2@33 2@35 2@37 2@39
          """)
  void aDispatchableLoadBidsItsMarginalBenefit(
      int fixedMw, String limits, String cost, double peakMw, String steps) throws IOException {
    Demand demand = demand(fixedMw, limits, cost);

    assertThat(demand.loads().get(0).mw().toArray())
        .containsExactly(new double[] {peakMw, peakMw / 3}, within(1e-5));
    assertThat(
            demand.bids().stream()
                .filter(bid -> bid.hour() == 1)
                .map(bid -> Numbers.text(bid.mw()) + "@" + Numbers.text(bid.price()))
                .collect(Collectors.joining(" ")))
        .isEqualTo(steps);
    assertThat(bidMw(demand, 2)).isCloseTo(bidMw(demand, 1) / 3, within(1e-5));
  }

  private static double bidMw(Demand demand, int hour) {
    return demand.bids().stream().filter(bid -> bid.hour() == hour).mapToDouble(LoadBid::mw).sum();
  }
}
