package org.spuc.simulator.verify;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spuc.results.StudyFolder;
import org.spuc.simulator.Scenarios;
import org.spuc.testing.Csv;
import org.spuc.testing.Dice;
import org.spuc.testing.Folder;
import org.spuc.testing.RandomMarket;

/** The verifier and the market must agree on random studies, which neither was written for. */
class RandomStudiesTest {
  private static final int DAYS = 4;

  /** What an insecure day rightly shows. */
  private static final Set<String> OF_INSECURE_DAYS =
      Set.of("balance", "flow_limit", "outage_flow_limit", "reserve_requirement");

  @TempDir Path path;

  /** A random market over several days, with outages, must-run hours, learning and look-ahead. */
  static Folder study(long seed, Path path) {
    Dice dice = new Dice(seed);
    int hours = dice.between(2, 4);
    int aheadH = dice.oneIn(3) ? 0 : dice.between(1, 5);
    int dataHours = dice.oneIn(4) ? hours : DAYS * hours + dice.between(0, aheadH);
    String[] settings = {
      "days: " + DAYS,
      "look_ahead_h: " + aheadH,
      "seed: " + seed,
      "pricing: " + (dice.oneIn(2) ? "marginal" : "convex_hull"),
      "make_whole: " + (dice.oneIn(2) ? "directed" : "requested"),
      "adjustment_order: " + (dice.oneIn(2) ? "cheapest" : "fewest_mw")
    };
    Folder folder =
        seed % 2 == 0
            ? RandomMarket.writeExtended(seed, path, dataHours, settings)
            : RandomMarket.write(seed, path, dataHours, settings);
    List<String> units = folder.text("units.csv").lines().toList();
    return folder
        .edit("scenario.yaml", "hours: " + dataHours, "hours: " + hours)
        .table(
            "units",
            units.get(0)
                + ",forced_outage_rate,repair_h,fuel_per_mwh"
                + units.stream()
                    .skip(1)
                    .map(
                        row ->
                            " / "
                                + row
                                + (dice.oneIn(2) ? ",0.2," : ",0,")
                                + dice.between(1, 6)
                                + ",1")
                    .collect(Collectors.joining()))
        .table(
            "availability",
            "unit,hour,must_run"
                + IntStream.rangeClosed(2, dataHours)
                    .filter(hour -> dice.oneIn(2))
                    .mapToObj(hour -> " / U1," + hour + ",1")
                    .collect(Collectors.joining()))
        .table(
            "positions",
            "hour,genco,contract_mw,contract_price,min_generation_mw / "
                + dataHours
                + ",G1,20,25,"
                + (dice.oneIn(2) ? 25 : 0))
        .table(
            "gencos",
            "genco,strategy,forecast,fuel_limit / G1,lambda1,smoothing, / G2,roth_erev,given, /"
                + " G3,lambda1,given,"
                + dice.between(100, 200) * hours);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8})
  void aMarketsDaysPassEveryCheck(long seed) throws IOException {
    Folder scenario = study(seed, path.resolve("in"));

    assertOnlyInsecurityIsFaulted(scenario, Studies.run(scenario, path.resolve("out")));
  }

  @ParameterizedTest
  @CsvSource({"1,COST_PLANNER", "2,COST_PLANNER", "3,PROFIT_PLANNER", "4,PROFIT_PLANNER"})
  void soDoThoseOfThePlanner(long seed, StudyFolder.Kind kind) throws IOException {
    Folder scenario = study(seed, path.resolve("in"));

    assertOnlyInsecurityIsFaulted(
        scenario, Studies.plan(Scenarios.read(scenario.path()), kind, path.resolve("out")));
  }

  static void assertOnlyInsecurityIsFaulted(Folder scenario, Folder result) {
    List<String> insecure =
        Csv.rows(result.text("days.csv")).stream()
            .filter(row -> row.get("status").equals("insecure"))
            .map(row -> "day " + row.get("day") + ",")
            .toList();

    assertThat(insecure)
        .as("some day is held to every check")
        .hasSizeLessThan(Csv.rows(result.text("days.csv")).size());
    assertThat(Studies.verify(scenario, result).faults())
        .filteredOn(
            fault ->
                insecure.stream().noneMatch(fault.where()::startsWith)
                    || !(OF_INSECURE_DAYS.contains(fault.kind())
                        || fault.what().equals("the status is insecure")))
        .isEmpty();
  }
}
