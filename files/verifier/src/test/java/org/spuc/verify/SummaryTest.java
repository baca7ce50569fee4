package org.spuc.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spuc.simulator.BadInputException;
import org.spuc.text.SummaryFile;

/** The summary of a settled result is checked against the tables, and excuses nothing. */
class SummaryTest {
  @TempDir Path path;

  private Settled market;

  @BeforeEach
  void writeASoundResult() {
    market = Settled.triangle(path);
  }

  private void editSummary(String from, String to) {
    market.result().edit(SummaryFile.NAME, from, to);
  }

  /** Breaks a rule of GENCO A, which was not directed, and the settlement of B. */
  private void plantFaults() {
    market
        .scenario()
        .edit("positions.csv", "price\n1,A,50,22", "price,max_generation_mw\n1,A,50,22,200");
    market.result().edit("settlement.csv", "B,800", "B,900");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "kind",
        "status",
        "hours",
        "days",
        "pricing",
        "price_cap",
        "make_whole",
        "outages_studied",
        "violations",
        "shed_mwh",
        "adjusted_load_mwh",
        "directed_unit_hours",
        "moved_mwh",
        "production_cost",
        "load_payment",
        "congestion_rent",
        "redispatch",
        "imbalance",
        "nodal_price",
        "first_bid_profit",
        "expected_profit",
        "realised_profit"
      })
  void aKeyThatIsRemovedIsAFaultAndHidesNoOther(String key) {
    plantFaults();
    ObjectNode summary = (ObjectNode) SummaryFile.read(market.result().path());
    market.result().file(SummaryFile.NAME, SummaryFile.text(summary.without(key)));

    assertThat(market.faults("summary")).anyMatch(fault -> fault.contains(key));
    assertThat(market.verify().faults())
        .map(Fault::kind)
        .contains("company_generation", "settlement");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "missed_deadlines": {} | "missed_deadlines": {"A": [0, 1], "B": [1]}
          "broken_rules": {}     | "broken_rules": {"A": ["generation"]}
          "broken_rules": {}     | "objective": "cost"
          _unit_hours": 1        | _unit_hours": 4
          "kind": "run"          | "kind": "bid"
          "kind": "run"          | "kind": "central", "objective": "cost"
          "0.2.0"                | "0.1.0"
          "marginal"             | "convex_hull"
          """)
  void anEditOfTheSummaryHidesNoFault(String from, String to) {
    plantFaults();
    editSummary(from, to);

    assertThat(market.verify().faults())
        .map(Fault::kind)
        .contains("company_generation", "settlement");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          production_cost     | 6250                   | 6250.01
          load_payment        | 10750                  | 10751
          congestion_rent     | 3750                   | 3700
          nodal_price.mean    | 27.5                   | 27.4
          realised_profit     | "A": 750               | "A": 751
          expected_profit     | -300                   | -200
          price_cap           | 10000                  | 20000
          directed_unit_hours | _unit_hours": 1        | _unit_hours": 2
          missed_deadlines    | "missed_deadlines": {} | "missed_deadlines": {"A": [0]}
          broken_rules        | "broken_rules": {}     | "broken_rules": {"A": ["generation"]}
          cost_bound          | "broken_rules": {}     | "cost_bound": 6251
          """)
  void aFigureThatTheTablesDoNotBearOutIsNamed(String key, String from, String to) {
    editSummary(from, to);

    assertThat(market.faults("summary")).singleElement().asString().contains(key);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "schedule",
        "controls",
        "shedding",
        "bids",
        "flows",
        "nodal_prices",
        "binding_limits",
        "settlement",
        "books",
        "profits",
        "rounds",
        "violations"
      })
  void aTableThatIsDeletedIsMissed(String table) throws IOException {
    editSummary("0.2.0", "0.1.0");
    Files.delete(market.result().path().resolve(table + ".csv"));

    assertThatThrownBy(market::verify)
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(table + ".csv: the file is missing");
  }

  @Test
  void aDirectionInTheScheduleExcusesACompanyRule() {
    market
        .scenario()
        .edit(
            "positions.csv", "price\n1,A,50,22", "price,max_generation_mw\n1,A,50,22,\n2,B,0,0,10");

    assertThat(market.verify().faults()).isEmpty();
    assertThat(market.verify().notes()).singleElement().asString().contains("GENCO B, hour 2");
  }

  @Test
  void aMissedDeadlineDoesNotExcuseRowsThatOtherTablesHave() {
    editSummary("\"missed_deadlines\": {}", "\"missed_deadlines\": {\"B\": [0]}");
    String schedule = market.result().text("schedule.csv");
    market
        .result()
        .file(
            "schedule.csv",
            schedule.lines().filter(row -> !row.contains("Gas")).collect(Collectors.joining("\n")));

    assertThat(market.faults("rows")).anyMatch(fault -> fault.contains("unit Gas"));
  }

  @Test
  void aGencoThatIsInNoTableNeverBid() {
    market.scenario().edit("units.csv", "Gas,B", "Oil,C,3,0,10,90,0,-1,0\nGas,B");
    assertThat(market.faults("summary")).singleElement().asString().contains("GENCO C");

    editSummary("\"missed_deadlines\": {}", "\"missed_deadlines\": {\"C\": [0]}");
    assertThat(market.verify().faults()).isEmpty();
  }
}
