package org.spuc.verify;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spuc.testing.RawCase;

class PaddedIdsTest {
  @TempDir Path path;

  @Test
  void aSoundResultOnARawFileHasNoFaults() throws IOException {
    Settled market = Settled.triangle(path);
    RawCase raw =
        new RawCase(33)
            .bus(1, 230, 3, 1)
            .bus(2, 230, 1, 1)
            .bus(3, 230, 1, 1)
            .line("1,2,'1 '", 0.1, "250,0,0", 1)
            .line("1,3,'1 '", 0.1, "130,150,0", 1)
            .line("2,3,'1 '", 0.1, "250,0,0", 1);
    Files.delete(market.scenario().path().resolve("branches.csv"));
    market
        .scenario()
        .file("grid.raw", raw.text())
        .settings("hours: 2", "network: grid.raw", "contingencies: [L-1-2-1]");
    for (String table : List.of("flows.csv", "binding_limits.csv")) {
      market
          .result()
          .file(table, market.result().text(table).replaceAll("L(\\d)(\\d)", "L-$1-$2-1 "));
    }

    assertThat(market.verify().faults()).isEmpty();

    market.result().edit("flows.csv", "L-1-3-1 ,100", "L-1-3-1,90");
    assertThat(market.verify().faults()).singleElement().asString().contains("L-1-3-1", "90");
  }
}
