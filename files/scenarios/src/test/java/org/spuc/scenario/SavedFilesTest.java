package org.spuc.scenario;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.spuc.testing.Folder;

/**
 * Every table, and the settings, must read the same however people and their programs save them.
 */
class SavedFilesTest {
  @TempDir Path path;

  private static Scenario read(Path folder) {
    return ScenarioReader.read(folder, ScenarioChecks.filesOnly("markup"));
  }

  private static Arguments text(String name, UnaryOperator<String> change) {
    return Arguments.of(name, (Function<String, byte[]>) csv -> change.apply(csv).getBytes(UTF_8));
  }

  private static Arguments encoded(String charset, String mark) {
    return Arguments.of(
        charset + (mark.isEmpty() ? "" : " with a mark"),
        (Function<String, byte[]>) csv -> (mark + csv).getBytes(Charset.forName(charset)));
  }

  private static String header(String csv, UnaryOperator<String> change) {
    return change.apply(csv.substring(0, csv.indexOf('\n'))) + csv.substring(csv.indexOf('\n'));
  }

  private static String cells(String csv, UnaryOperator<List<String>> change) {
    return csv.lines()
        .map(line -> String.join(",", change.apply(List.of(line.split(",", -1)))))
        .collect(Collectors.joining("\n"));
  }

  static Stream<Arguments> forAnyFile() {
    return Stream.of(
        encoded("UTF-8", "\uFEFF"),
        encoded("UTF-16LE", "\uFEFF"),
        encoded("UTF-16BE", "\uFEFF"),
        encoded("UTF-16LE", ""),
        encoded("windows-1252", ""),
        text("CRLF", csv -> csv.replace("\n", "\r\n")),
        text("CR", csv -> csv.replace('\n', '\r')),
        text("blank lines", csv -> "\n" + csv.replace("\n", "\n\n")),
        text("TRUE", csv -> csv.replace("true", "TRUE")),
        text("yes and 0", csv -> csv.replace("true", "yes").replace("false", "0")));
  }

  static Stream<Arguments> forTables() {
    return Stream.of(
        text("semicolons", csv -> csv.replace(',', ';')),
        text("tabs", csv -> csv.replace(',', '\t')),
        text("decimal commas", csv -> csv.replace(',', ';').replace('.', ',')),
        text("sep line", csv -> "sep=;\n" + csv.replace(',', ';')),
        text(
            "capitals and spaces",
            csv -> header(csv, names -> names.toUpperCase(Locale.ROOT).replace('_', ' '))),
        text("a title", csv -> "Data for the hour, \"draft\n\n" + csv),
        text("empty rows", csv -> csv.replace("\n", "\n,,\n")),
        text(
            "reversed columns",
            csv ->
                cells(
                    csv,
                    row ->
                        IntStream.range(0, row.size())
                            .mapToObj(i -> row.get(row.size() - 1 - i))
                            .toList())),
        text(
            "quotes and padding",
            csv -> cells(csv, row -> row.stream().map(cell -> " \"" + cell + "\" ").toList())),
        text(
            "whole numbers as 3.0",
            csv ->
                cells(
                    csv,
                    row ->
                        row.stream()
                            .map(cell -> cell.matches("\\d") ? cell + ".0" : cell)
                            .toList())),
        text(
            "exponents",
            csv ->
                cells(
                    csv,
                    row ->
                        row.stream()
                            .map(cell -> cell.matches("\\d") ? cell + ".000E+00" : cell)
                            .toList())),
        text("thousands", csv -> csv.replace("1300", "\"1,300\"").replace("4500", "\"4,500.00\"")),
        text("a trailing delimiter", csv -> csv.replace("\n", ",\n")));
  }

  private void assertSame(List<String> files, Function<String, byte[]> variation) {
    Scenario clean = read(Folder.withEveryTable(path).path());
    for (String file : files) {
      Folder folder = Folder.withEveryTable(path);
      assertThat(read(folder.bytes(file, variation.apply(folder.text(file))).path()))
          .as(file)
          .usingRecursiveComparison()
          .ignoringFields("warnings")
          .isEqualTo(clean);
    }
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource({"forAnyFile", "forTables"})
  void everyTableReadsAsIfClean(String name, Function<String, byte[]> variation) {
    assertSame(ScenarioReader.TABLES, variation);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("forAnyFile")
  void theSettingsReadAsIfClean(String name, Function<String, byte[]> variation) {
    assertSame(List.of("scenario.yaml"), variation);
  }
}
