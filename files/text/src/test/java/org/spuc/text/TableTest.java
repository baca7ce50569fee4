package org.spuc.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spuc.simulator.BadInputException;
import org.spuc.testing.Folder;

class TableTest {
  private static final Columns LOAD =
      Columns.of(Column.number("hour"), Column.number("mw")).withOptional(Column.text("bus"));

  @TempDir Path path;

  private final Findings findings = new Findings();

  private List<Cells> rows(String text) {
    new Folder(path).table("load", text);
    return Table.read(path.resolve("load.csv"), LOAD, findings).map(Table::rows).orElse(List.of());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          hour;mw / 1;1,234 / 2;10,5         | 1.234
          hour;mw / 1;1.234 / 2;10,5         | 1234
          hour;mw / 1;1,234 / 2;10.5         | 1234
          hour,mw / 1,1.234 / 2,10           | 1.234
          hour;mw / 1;1 234,5 / 2;10         | 1234.5
          """)
  void anAmbiguousNumberIsReadFromItsContext(String table, double expected) {
    assertThat(rows(table).get(0).number("mw")).isEqualTo(expected);
    assertThat(findings.faultCount()).isZero();
  }

  @Test
  void anIdThatLooksLikeANumberDoesNotShowTheDecimalMark() {
    rows("hour;mw;bus / 1;1,234;10,5").get(0).number("mw");

    assertThatThrownBy(findings::throwIfFaulty)
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(
            "load.csv, row 2, column mw: \"1,234\" could be 1234 or a decimal fraction");
  }

  @Test
  void aRequiredColumnMustBeThereAndAnOptionalOneNeedNot() {
    assertThat(rows("hour,mw / 1,5").get(0).has("bus")).isFalse();
    assertThat(findings.faultCount()).isZero();

    assertThat(rows("hour,bus / 1,West")).isEmpty();
    assertThatThrownBy(findings::throwIfFaulty)
        .hasMessageEndingWith("load.csv, row 1: column mw is missing");
  }

  @Test
  void rowsAreNumberedAsASpreadsheetShowsThem() {
    assertThat(rows("Monday's load /  / hour,mw / 1,5 /  / 2,6"))
        .extracting(row -> row.place().replaceFirst(".*, ", ""))
        .containsExactly("row 4", "row 6");
  }

  @Test
  void aMisspeltColumnGetsAWarningWithTheNearestName() {
    rows("hour,mw,buss / 1,5,West");

    assertThat(findings.warnings())
        .singleElement()
        .asString()
        .contains("\"buss\"", "did you mean bus?");
  }

  @ParameterizedTest
  @ValueSource(strings = {"=1+1", "@A", "+B", "-C", "'=D", "a, \"b\"; c", "#1"})
  void textThatIsWrittenIsNoFormulaAndReadsBackAsItWas(String name) {
    CsvFile csv = new CsvFile("bus", "hour", "mw");
    csv.row(name, 1, -2.5);

    assertThat(csv.toString().lines().toList().get(1))
        .doesNotMatch("\"?[=+@-].*")
        .endsWith(",1,-2.5");
    assertThat(rows(csv.toString()).get(0).text("bus")).isEqualTo(name);
  }
}
