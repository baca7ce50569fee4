package org.spuc.simulator.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spuc.model.BranchLimit;
import org.spuc.scenario.Scenario;
import org.spuc.scenario.ScenarioWriter;
import org.spuc.simulator.Scenarios;
import org.spuc.simulator.cli.Invocation;
import org.spuc.testing.Dice;
import org.spuc.testing.Folder;

/** Markets whose branches change from hour to hour. */
class BranchLimitsTest {
  private static final String HEADER = "branch,hour,limit_mw,emergency_limit_mw,in_service";

  @TempDir Path path;

  /**
   * A triangle of equal lines with 150 MW of load at bus 3. Coal at bus 1 costs 10 and Gas at bus 3
   * costs 40. L13 takes two thirds of what Coal gives, and all of it after the outage of L12.
   */
  private Folder triangle(String rows) {
    return new Folder(path.resolve("market"))
        .settings("hours: 5", "contingencies: [L12]", "adjustment_order: cheapest")
        .table("buses", "bus / 1 / 2 / 3")
        .table(
            "branches",
            "branch,from_bus,to_bus,reactance_pu,limit_mw,emergency_limit_mw / L12,1,2,0.1,200, /"
                + " L13,1,3,0.1,130,140 / L23,2,3,0.1,200,")
        .table("branch_limits", HEADER + " / " + rows)
        .table("load", "hour,3 / 1,150 / 2,150 / 3,150 / 4,150 / 5,150")
        .table("prices", "hour,energy / 1,20 / 2,20 / 3,20 / 4,20 / 5,20")
        .table(
            "units",
            "unit,genco,bus,max_mw,cost_linear,initial_h / Coal,A,1,250,10,5 / Gas,B,3,200,40,5")
        .table("gencos", "genco,spread / A,0 / B,0");
  }

  /**
   * Hour 1 is bound by L13's own emergency limit, and hour 2 by its limit of 60. In hour 3 L12 is
   * out, and in hour 4 L13 is, so that neither studies the outage of L12. Hour 5 has two islands.
   */
  private Folder everyKind() {
    return triangle(
        "L13,2,60,, / L12,3,,,false / L13,4,,,false / L12,4,120,50, / L13,5,,,false /"
            + " L23,5,,,false");
  }

  @ParameterizedTest
  @CsvSource({
    "run, rule=allocation",
    "run, rule=proportional",
    "run, pricing=convex_hull",
    "run, max_rebids=0",
    "run, keep_genco_totals=true",
    "central, pricing=marginal"
  })
  void eachHourKeepsItsOwnGrid(String command, String setting) {
    Verified run = Verified.of(command, everyKind(), path.resolve("out"), setting);

    assertThat(run.number("shed_mwh")).isZero();
    assertThat(run.column("schedule", "unit", "Coal", "final_mw"))
        .containsExactly(new double[] {140, 90, 130, 120, 0}, within(1e-3));
    assertThat(run.column("flows", "branch", "L13", "limit_mw"))
        .containsExactly(130, 60, 130, 0, 0);
    assertThat(run.column("flows", "branch", "L13", "flow_mw"))
        .containsExactly(new double[] {280.0 / 3, 60, 130, 0, 0}, within(1e-3));
    assertThat(run.column("nodal_prices", "bus", "3", "price"))
        .containsExactly(new double[] {40, 40, 40, 40, 40}, within(0.05));
    assertThat(run.number("production_cost")).isCloseTo(480 * 10 + 270 * 40, within(0.1));
    assertThat(run.number("congestion_rent")).isCloseTo(480 * 30, within(5.0));
  }

  @Test
  void aStudyRepeatsTheTableDailyAndLooksAhead() {
    Verified run = Verified.of("run", everyKind(), path.resolve("out"), "days=2", "look_ahead_h=3");

    assertThat(run.column("schedule", "unit", "Coal", "final_mw"))
        .containsExactly(new double[] {140, 90, 130, 120, 0, 140, 90, 130, 120, 0}, within(1e-3));
  }

  @Test
  void aStudyCutsALongerTableByDay() {
    Verified run =
        Verified.of(
            "run",
            triangle("L13,7,60,, / L12,8,,,false"),
            path.resolve("out"),
            "days=2",
            "look_ahead_h=2");

    assertThat(run.column("schedule", "unit", "Coal", "final_mw"))
        .containsExactly(
            new double[] {140, 140, 140, 140, 140, 140, 90, 130, 140, 140}, within(1e-3));
  }

  @Test
  void aRunAndAWhatIfSetItsCells() {
    Folder market = triangle("L13,2,60,, / L12,3,,,false");
    String tighter = "branch_limits.L13.limit_mw=40";
    Verified set = Verified.of("run", market, path.resolve("set"), tighter);
    Verified.of("run", market, path.resolve("out"));
    Invocation.of("replay", path.resolve("out"), "--recompute", "--out", path.resolve("again"))
        .exits(0);
    Invocation.of("replay", path.resolve("out"), "--set", tighter, "--out", path.resolve("if"))
        .exits(0);

    for (Verified result : List.of(set, new Verified(new Folder(path.resolve("if")), ""))) {
      assertThat(result.column("schedule", "unit", "Coal", "final_mw"))
          .containsExactly(new double[] {140, 60, 130, 140, 140}, within(1e-3));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "'L13,2,60,,', flow_limit",
    "'L13,2,,100,', outage_flow_limit",
    "'L13,2,,,false / L23,2,,,false', balance"
  })
  void verifyFindsAResultThatIgnoredAnHour(String rows, String fault) {
    Verified.of("run", triangle("L13,1,,,"), path.resolve("out"));

    assertThat(
            Invocation.of("verify", triangle(rows), path.resolve("out"), "--json").exits(3).out())
        .contains('"' + fault + '"', "hour 2");
  }

  @Test
  void checkSaysWhatIsOutAndWhatThatLeavesOut() {
    assertThat(Invocation.of("check", everyKind()).exits(0).out())
        .contains(
            "Hourly limits: 3 branches, in 4 hours",
            "out of service in hour 4: L13; left out then, since they would split the grid: L12",
            "the grid then has 2 islands");
  }

  @ParameterizedTest
  @CsvSource({
    "'L14,1,50,,', 'row 2, column branch', is not in the branches",
    "'L13,0,50,,', 'row 2, column hour', they count from 1",
    "'L13,1,0,,', 'row 2, column limit_mw', set in_service to false",
    "'L13,1,,-5,', 'row 2, column emergency_limit_mw', must not be negative",
    "'L13,1,,,maybe', 'row 2, column in_service', must be true or false",
    "'L13,1,50,, / L13,1,,,false', 'row 3, column hour', repeats row 2"
  })
  void aBadRowIsRefusedWithItsPlaceAndCause(String rows, String place, String cause) {
    assertThat(Invocation.of("check", triangle(rows)).exits(2).err())
        .contains("branch_limits.csv", place, cause);
  }

  @Test
  void theWriterKeepsTheTable() throws IOException {
    Scenario read = Scenarios.read(triangle("L13,2,60.5,none, / L12,3,,,false").path());
    ScenarioWriter.write(read, Map.of(), path.resolve("copy"), "test", Scenarios.CHECKS);

    assertThat(Scenarios.read(path.resolve("copy")).demand().branchLimits())
        .containsExactly(
            new BranchLimit("L13", 2, 60.5, Double.POSITIVE_INFINITY, true),
            BranchLimit.out("L12", 3));
  }

  /**
   * Nothing joins the hours, so each must cost what it does alone on a grid that was edited to
   * match.
   */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void hoursCostWhatTheyDoAsMarketsOfTheirOwn(int seed) {
    Dice dice = new Dice(seed);
    int hours = 4;
    List<String> ends = List.of("1,2", "2,3", "3,4", "4,1", "1,3", "4,5", "2,5");
    String shifter = seed % 2 == 0 ? ",-3,3" : ",,";
    String header =
        "branch,from_bus,to_bus,reactance_pu,limit_mw,emergency_limit_mw,shift_min_deg,shift_max_deg";
    StringBuilder whole = new StringBuilder(header);
    StringBuilder rows = new StringBuilder(HEADER);
    List<StringBuilder> alone =
        Stream.generate(() -> new StringBuilder(header)).limit(hours).toList();
    for (int i = 0; i < ends.size(); i++) {
      String branch = " / B" + i + "," + ends.get(i) + ",0." + dice.between(1, 3) + ",";
      String control = i == 4 ? shifter : ",,";
      String own = i == 0 ? "none,none" : "60,80";
      whole.append(branch + own + control);
      for (int t = 0; t < hours; t++) {
        if (dice.oneIn(4)) {
          rows.append(" / B" + i + "," + (t + 1) + ",,,false");
        } else if (dice.oneIn(3)) {
          String limits = dice.between(20, 40) + "," + dice.between(40, 60);
          rows.append(" / B" + i + "," + (t + 1) + "," + limits + ",");
          alone.get(t).append(branch + limits + control);
        } else {
          alone.get(t).append(branch + own + control);
        }
      }
    }
    Verified together =
        Verified.of(
            "run",
            mesh("whole", hours, whole).table("branch_limits", rows.toString()),
            path.resolve("out"));

    double cost = 0;
    for (int t = 0; t < hours; t++) {
      Verified hour =
          Verified.of("run", mesh("hour" + t, 1, alone.get(t)), path.resolve("out" + t));
      cost += hour.number("production_cost");
      for (String bus : List.of("1", "2", "3", "4", "5")) {
        assertThat(together.column("nodal_prices", "bus", bus, "price")[t])
            .isCloseTo(hour.column("nodal_prices", "bus", bus, "price")[0], within(0.01));
      }
    }
    assertThat(together.number("production_cost")).isCloseTo(cost, within(0.1));
  }

  private Folder mesh(String name, int hours, StringBuilder branches) {
    return new Folder(path.resolve(name))
        .settings("hours: " + hours, "contingencies: all", "adjustment_order: cheapest")
        .table("buses", "bus / 1 / 2 / 3 / 4 / 5")
        .table("branches", branches.toString())
        .table("load", "hour,1,2,3,4,5" + everyHour(hours, "11,53,67,41,29"))
        .table("prices", "hour,energy" + everyHour(hours, "25"))
        .table(
            "units",
            "unit,genco,bus,max_mw,cost_linear,cost_quadratic,initial_h,must_run /"
                + " U1,A,1,300,10,0.01,1,true / U2,A,2,90,31,0.02,1,true / U3,B,3,90,43,0.02,1,true"
                + " / U4,B,4,90,22,0.03,1,true / U5,C,5,90,55,0.01,1,true");
  }

  private static String everyHour(int hours, String cells) {
    return IntStream.rangeClosed(1, hours)
        .mapToObj(hour -> " / " + hour + "," + cells)
        .collect(Collectors.joining());
  }
}
