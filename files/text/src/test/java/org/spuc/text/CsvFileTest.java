package org.spuc.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spuc.model.Numbers;
import org.spuc.model.Series;

class CsvFileTest {
  @TempDir Path path;

  private static String row(Object... cells) {
    CsvFile csv = new CsvFile("h");
    csv.row(cells);
    return csv.toString().substring(2).stripTrailing();
  }

  @Test
  void numbersOfEverySizeHaveTheDigitsThatBigDecimalGives() {
    Random random = new Random(1);
    for (int i = 0; i < 100_000; i++) {
      double value = random.nextGaussian() * Math.pow(10, random.nextInt(20) - 8);
      assertThat(row(value)).isEqualTo(Numbers.text(value));
    }
    assertThat(row(-0.0, -4e-7, 0.05, 100.0, 0.9999999, Numbers.NO_LIMIT, 3e9))
        .isEqualTo("0,0,0.05,100,1,,3000000000");
  }

  @Test
  void severalNumbersThatStartWithAMinusAreNotLeftAsAFormula() {
    assertThat(row(Series.of(1, -2.5), Series.of(-1), Series.of(-1, 2), Series.EMPTY, "a-b", "-a"))
        .isEqualTo("1 -2.5,-1,'-1 2,,a-b,'-a");
  }

  @Test
  void aStreamedTableReachesItsFileBeforeItsLastRow() throws IOException {
    Path file = path.resolve("table.csv");

    CsvFile.streamed(
            csv -> {
              csv.row("hour", "bus");
              for (int hour = 1; hour <= 50_000; hour++) {
                csv.row(hour, "Zürich");
              }
              assertThat(file).isNotEmptyFile();
            })
        .writeTo(file);

    List<String> lines = Files.readAllLines(file);
    assertThat(lines).hasSize(50_001).startsWith("hour,bus", "1,Zürich").endsWith("50000,Zürich");
  }
}
