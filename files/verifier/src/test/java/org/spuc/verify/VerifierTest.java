package org.spuc.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spuc.scenario.ScenarioChecks;
import org.spuc.scenario.ScenarioReader;
import org.spuc.simulator.BadInputException;
import org.spuc.testing.Folder;

/** Plants one fault of each kind in a sound result, or tightens its scenario so that it has one. */
class VerifierTest {
  @TempDir Path path;

  private Folder scenario;
  private Folder result;

  /** Coal prefers 240 MW with 10 in reserve and gives 100, 150, 100; Gas runs in hour 2 alone. */
  @BeforeEach
  void writeASoundResult() {
    scenario =
        Folder.triangle(path.resolve("in"))
            .settings("hours: 3", "contingencies: [L12]")
            .table("load", "hour,3 / 1,100 / 2,210 / 3,100")
            .table("prices", "hour,energy,spinning / 1,20,20 / 2,30,20 / 3,20,20")
            .table(
                "units",
                "unit,genco,bus,min_mw,max_mw,cost_linear,initial_h,spinning_max_mw,fuel_per_mwh,emission_per_start,"
                    + "min_up_h,min_down_h,ramp_up_mw,ramp_down_mw,startup_limit_mw,shutdown_limit_mw,adjust_down_mw,must_run"
                    + " / Coal,A,1,50,250,15,10,10,1,0,1,1,900,901,,,902,no /"
                    + " Gas,B,3,20,100,40,-10,0,0,9,1,1,,,903,904,,false");
    // A earns 240 x (5 + 15 + 5) + 3 x 10 x 20 = $6,600, and B earns 20 x (30 - 40) = -$200.
    result =
        new Folder(path.resolve("out"))
            .file(
                "schedule.csv",
                """
                hour,unit,genco,on,preferred_mw,spinning_mw,non_spinning_mw,low_mw,high_mw,final_mw
                1,Coal,A,1,240,10,0,50,240,100
                1,Gas,B,0,0,0,0,0,0,0
                2,Coal,A,1,240,10,0,50,240,150
                2,Gas,B,1,20,0,0,20,100,60
                3,Coal,A,1,240,10,0,50,240,100
                3,Gas,B,0,0,0,0,0,0,0
                """)
            .table("controls", "hour,branch,tap_ratio,shift_deg")
            .table("shedding", "hour,bus,voluntary_mw,mandatory_mw,adjusted_mw")
            .file(
                "summary.json",
                """
                {"format": 1, "kind": "run", "status": "secure", "shed_mwh": 0, "outages_studied": 1,
                 "expected_profit": {"A": 6600.00, "B": -200.00}}
                """);
  }

  private Verifier.Verdict verify(Path folder) {
    return Verifier.verify(
        ScenarioReader.read(scenario.path(), ScenarioChecks.filesOnly()), folder);
  }

  private void assertFinds(String kind, String where) {
    assertThat(verify(result.path()).faults())
        .filteredOn(fault -> fault.kind().equals(kind))
        .anySatisfy(fault -> assertThat(fault.toString()).contains(where));
  }

  @Test
  void aSoundResultOfTheFirstReleaseHasNoFaultsButItsMoneyIsNotChecked() {
    Verifier.Verdict verdict = verify(result.path());

    assertThat(verdict.faults()).isEmpty();
    assertThat(verdict.outages()).isEqualTo(1);
    assertThat(verdict.notes()).singleElement().asString().contains("the money was not checked");
  }

  @Test
  void aClearedResultCannotPassAsFirstBids() {
    result.edit("summary.json", "\"run\"", "\"bid\"");
    assertFinds("summary", "unit Coal, hour 1");
  }

  @Test
  void aLaterReleaseMustHaveTheTablesOfItsMoney() {
    result.edit("summary.json", "\"kind\"", "\"spuc_version\": \"0.2.0\", \"kind\"");
    assertFinds("rows", "priced_mw");
  }

  @Test
  void aNameThatWasEscapedForSpreadsheetsIsRecognised() {
    scenario.edit("units.csv", "Coal,A", "=1+1,@A");
    result.edit("schedule.csv", "Coal,A", "'=1+1,'@A").edit("summary.json", "\"A\"", "\"@A\"");
    assertThat(verify(result.path()).faults()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          output_limit        | unit Coal, hour 1 | schedule.csv | 1,Coal,A,1,240,10,0,50,240,100 | 1,Coal,A,1,40,10,0,50,240,100
          output_while_off    | unit Gas, hour 1  | schedule.csv | 1,Gas,B,0,0,0,0,0,0,0          | 1,Gas,B,0,0,0,0,0,0,5
          reserve_limit       | unit Gas, hour 2  | schedule.csv | 2,Gas,B,1,20,0,0               | 2,Gas,B,1,20,0,3
          reserve_headroom    | unit Coal, hour 2 | schedule.csv | 2,Coal,A,1,240,10              | 2,Coal,A,1,245,10
          offered_range       | unit Coal, hour 1 | schedule.csv | 1,Coal,A,1,240,10,0,50,240     | 1,Coal,A,1,240,10,0,50,250
          final_outside_range | unit Coal, hour 3 | schedule.csv | 3,Coal,A,1,240,10,0,50,240,100 | 3,Coal,A,1,240,10,0,110,240,100
          balance             | hour 1            | schedule.csv | 1,Coal,A,1,240,10,0,50,240,100 | 1,Coal,A,1,240,10,0,50,240,100.1
          rows                | unit Gas          | schedule.csv | 3,Gas,B                        | 3,Oil,B
          rows                | duplicate         | schedule.csv | 3,Gas,B                        | 1,Gas,B
          rows                | GENCO B           | schedule.csv | 3,Gas,B                        | 3,Gas,A
          shedding            | bus 3, hour 1     | shedding.csv | adjusted_mw                    | adjusted_mw~1,3,5,0,0
          summary             | shed_mwh          | shedding.csv | adjusted_mw                    | adjusted_mw~1,3,0,5,0
          control_range       | branch L13        | controls.csv | shift_deg                      | shift_deg~2,L13,1,2
          summary             | status            | summary.json | "secure"                       | "directed"
          profit              | GENCO B           | summary.json | -200.00                        | -100.00
          """)
  void aFaultPlantedInTheResultIsNamed(
      String kind, String where, String file, String from, String to) {
    result.edit(file, from, to.replace('~', '\n'));
    assertFinds(kind, where);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          minimum_up_time   | unit Gas, hour 3  | units.csv    | 9,1,1,       | 9,2,1,
          minimum_down_time | unit Gas, hour 2  | units.csv    | 9,1,1,       | 9,1,12,
          ramp_up           | unit Coal, hour 2 | units.csv    | 900          | 49
          ramp_down         | unit Coal, hour 3 | units.csv    | 901          | 49
          offered_range     | unit Coal, hour 1 | units.csv    | 902          | 100
          startup_limit     | unit Gas, hour 2  | units.csv    | 903          | 59
          shutdown_limit    | unit Gas, hour 3  | units.csv    | 904          | 59
          must_run          | unit Gas, hour 1  | units.csv    | false        | true
          flow_limit        | branch L13, hour 2 | branches.csv | 0.1,130,150 | 0.1,99,150
          outage_flow_limit | branch L13 after the outage of L12, hour 2 | branches.csv | 0.1,130,150 | 0.1,130,149.9
          """)
  void aRuleThatTheResultBreaksIsNamed(
      String kind, String where, String file, String from, String to) {
    scenario.edit(file, from, to);
    assertFinds(kind, where);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          availability       | unit Gas, hour 2 | availability | unit,hour,max_mw / Gas,2,0
          company_generation | GENCO A, hour 1  | positions    | hour,genco,max_generation_mw / 1,A,200
          company_generation | GENCO B, hour 2  | positions    | hour,genco,min_generation_mw / 2,B,30
          company_purchase   | GENCO B, hour 1  | positions    | hour,genco,contract_mw,max_purchase_mw / 1,B,40,10
          company_reserve    | GENCO A, hour 3  | positions    | hour,genco,max_spinning_mw / 3,A,5
          fuel_limit         | GENCO A          | gencos       | genco,fuel_limit / A,700
          emission_limit     | GENCO B          | gencos       | genco,emission_limit / B,8
          """)
  void aTableThatTheResultBreaksIsNamed(String kind, String where, String table, String rows) {
    scenario.table(table, rows);
    assertFinds(kind, where);
  }

  @Test
  void aFolderWithNoResultIsBadInput() {
    assertThatThrownBy(() -> verify(path))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("summary.json: the file is missing");
  }
}
