package org.spuc.simulator.scenario;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.spuc.scenario.Scenario;
import org.spuc.scenario.ScenarioReader;
import org.spuc.simulator.Scenarios;
import org.spuc.simulator.cli.Invocation;
import org.spuc.testing.Folder;
import org.spuc.testing.Mutation;
import org.spuc.testing.Scratch;

/** Every table, and the settings, as people and their programs save them. */
class SavedFilesTest {
  @TempDir Path path;

  static Folder full(Path path) {
    return new Folder(path)
        .settings(
            "hours: 2",
            "contingencies: [1-2]",
            "reserve_call_probability: 0.25",
            "keep_genco_totals: true")
        .table("buses", "bus,zone / 1,Süd / 2,Süd / 3,Nord")
        .table(
            "branches",
            "branch,from_bus,to_bus,reactance_pu,limit_mw,tap_min / L12,1,2,0.1,250.5,0.95 /"
                + " L13,1,3,0.15,1300, / L23,2,3,0.1,,")
        .table("load", "hour,2,3 / 1,10.5,1.234 / 2,0,210.25")
        .table("load_bids", "bus,hour,kind,mw,price / 3,2,shed,5.5,300")
        .table("prices", "hour,genco,energy,spinning / 1,,20.5,1 / 2,,-3.25,0 / 2,Énergie,30,2")
        .table("positions", "hour,genco,contract_mw,contract_price / 1,B,10.5,22")
        .table("gencos", "genco,strategy,strategy_parameter,fuel_limit / B,markup,0.2,1e6")
        .table(
            "units",
            "unit,genco,bus,min_mw,max_mw,cost_linear,initial_h,must_run /"
                + " Coal,Énergie,1,50,250.5,15.75,10,true / Gas,B,3,20,100,,-10,false")
        .table("availability", "unit,hour,max_mw / Coal,2,200.5")
        .table("cost_curves", "unit,mw,cost / Gas,20,800.5 / Gas,100,4500")
        .table("startup_costs", "unit,hours_off,cost / Gas,1,100.5 / Gas,5,200");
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
    Scenario clean = Scenarios.read(full(path).path());
    for (String file : files) {
      Folder folder = full(path);
      assertThat(Scenarios.read(folder.bytes(file, variation.apply(folder.text(file))).path()))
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

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          hour;3 / 1;1,234 / 2;10,5         | 1.234
          hour;3 / 1;1.234 / 2;10,5         | 1234
          hour;3 / 1;1,234 / 2;10.5         | 1234
          hour,3 / 1,1.234 / 2,10           | 1.234
          hour;3 / 1;1 234,5 / 2;10         | 1234.5
          """)
  void anAmbiguousNumberIsReadFromItsContext(String table, double expected) {
    assertThat(
            Scenarios.read(Folder.triangle(path).table("load", table).path())
                .demand()
                .loads()
                .get(0)
                .mw()
                .get(0))
        .isEqualTo(expected);
  }

  @Property(tries = 1200, seed = "11")
  void aDamagedScenarioIsReadOrRefusedButNeverCrashes(@ForAll long seed) throws IOException {
    try (Scratch scratch = new Scratch()) {
      Folder folder = full(scratch.path);
      int pick = Math.floorMod(seed, ScenarioReader.TABLES.size() + 1);
      String file = pick == 0 ? "scenario.yaml" : ScenarioReader.TABLES.get(pick - 1);
      Invocation check =
          Invocation.of("check", folder.file(file, Mutation.of(folder.text(file), seed)));
      assertThat(check.status()).as("%s%n%s", folder.text(file), check.err()).isIn(0, 2);
    }
  }
}
