package org.spuc.results;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spuc.results.tables.Comparison;
import org.spuc.testing.Csv;
import org.spuc.testing.Folder;
import org.spuc.text.OutputFolder;
import org.spuc.text.SummaryFile;

class ResultFilesTest {
  @TempDir Path path;

  @Test
  void theTablesTellWhatTheMessagesSaid() throws IOException {
    Folder out = SampleMarkets.triangle().writeTo(path);

    assertThat(out.text("schedule.csv").lines().skip(1))
        .containsExactly(
            "1,Coal,A,1,250,0,0,50,250,100,15,15,1,0,1,100",
            "1,Gas,B,0,0,0,0,0,0,0,40,40,0,0,0,0",
            "2,Coal,A,1,250,0,0,50,250,150,15,15,1,0,1,150",
            "2,Gas,B,1,20,0,0,20,100,60,40,40,0,0,1,60");
    assertThat(out.text("flows.csv").lines()).contains("2,L13,1,3,100,130,L12,150,150");
    assertThat(out.text("nodal_prices.csv").lines()).contains("2,1,15,40,-25,0", "2,3,40,40,0,0");
    assertThat(out.text("rounds.csv").lines().skip(1))
        .containsExactly("0,0,4,2,60,2,1", "1,1,4,0,0,,0");
    assertThat(out.text("cuts.csv").lines().skip(1))
        .containsExactly("1,B,c1,line,2,2,L13,L12,1,60,,0");
    assertThat(out.text("profits.csv").lines().skip(1))
        .containsExactly("A,0,5000.00", "B,0,0.00", "B,1,-300.00");
  }

  @Test
  void theBidsAndTheBindingLimitsAreWrittenOut() throws IOException {
    Folder out = SampleMarkets.triangle().writeTo(path);

    // Coal's bid has no curve, so it is written as two steps at its preferred output.
    assertThat(out.text("bids.csv").lines())
        .contains(
            "2,Coal,A,50,250,0,250 250,15 15,1,0,0,250,0,0,0,0,0",
            "2,Gas,B,20,100,50,0,40,1,0,0,20,0,0,0,0,0");
    assertThat(out.text("binding_limits.csv").lines().skip(1)).containsExactly("2,L13,L12,150,25");
  }

  @Test
  void theStatementsAreJoinedWithTheTrueCosts() throws IOException {
    Folder out = SampleMarkets.triangle().writeTo(path);
    JsonNode summary = SummaryFile.read(path);

    assertThat(out.text("settlement.csv").lines())
        .contains("B,800.00,1600.00,0.00,0.00,0.00,2400.00,2500.00,-100.00,-300.00,50.00");
    assertThat(summary.path("production_cost").asDouble()).isEqualTo(1500 + 2250 + 2500);
    assertThat(summary.path("load_payment").asDouble()).isEqualTo(100 * 15 + 210 * 40);
    assertThat(summary.path("congestion_rent").asDouble()).isEqualTo(150 * 25);
  }

  @Test
  void aSurplusIsPaidInAndAStrayCentGoesToRounding() throws IOException {
    Folder out = SampleMarkets.surplusOnOneBus().writeTo(path);

    assertThat(out.text("books.csv").lines())
        .endsWith(
            "loads,redispatch,0.00,0.00", "grid,imbalance,300.00,0.00", "grid,rounding,0.00,0.01");
    assertThat(out.text("nodal_prices.csv").lines()).contains("1,1,15,15,0,-20");
  }

  @Test
  void theProductionCostIsUnknownWhileAReportIsMissing() throws IOException {
    SampleMarkets.surplusOnOneBus().writeTo(path);

    assertThat(SummaryFile.read(path).get("production_cost").isNull()).isTrue();
  }

  @Test
  void theSummaryAddsUpTheRunAndListsEveryFile() throws IOException {
    SampleMarkets.triangle().writeTo(path);
    JsonNode summary = SummaryFile.read(path);

    assertThat(summary.path("status").asText()).isEqualTo("secure");
    assertThat(summary.path("moved_mwh").asDouble()).isEqualTo(150 + 100 + 40);
    // All the load is at bus 3.
    assertThat(summary.at("/nodal_price/mean").asDouble()).isEqualTo((15 + 40) / 2.0);
    assertThat(summary.path("files").valueStream().map(JsonNode::asText))
        .containsExactlyInAnyOrder(path.toFile().list());
  }

  @Test
  void repeatedAndReorderedMessagesGiveTheSameTables() throws IOException {
    Folder orderly = SampleMarkets.triangle().writeTo(path.resolve("orderly"));
    SampleRun run = SampleMarkets.triangle();
    run.log().addAll(List.copyOf(run.log()));
    Collections.shuffle(run.log(), new Random(1));

    Folder shuffled = run.writeTo(path.resolve("shuffled"));

    assertThat(ResultFiles.OF_RUN)
        .filteredOn(name -> name.endsWith(".csv"))
        .isNotEmpty()
        .allSatisfy(name -> assertThat(shuffled.text(name)).as(name).isEqualTo(orderly.text(name)));
  }

  @Test
  void aViolationThatRemainsIsListed() throws IOException {
    assertThat(SampleMarkets.surplusOnOneBus().writeTo(path).text("violations.csv").lines().skip(1))
        .containsExactly("1,surplus,,,1,20");
  }

  @Test
  void aNameThatIsAFormulaStaysText() throws IOException {
    Folder out = SampleMarkets.triangle("test", "@A", "=1+1").writeTo(path);

    assertThat(Csv.rows(out.text("schedule.csv")).get(0))
        .containsEntry("unit", "'=1+1")
        .containsEntry("genco", "'@A");
  }

  @Test
  void theCostOfDecentralisationIsMeasuredAgainstThePlannerOnEitherSide() throws IOException {
    Path market = SampleMarkets.triangle().writeTo(path.resolve("a")).path();
    Path planner = path.resolve("b");
    ResultFiles.ofLeastCost(SampleMarkets.triangle().record().result(), 4990)
        .writeTo(OutputFolder.forResult(planner, ResultFiles.OF_CENTRAL), Map.of());
    new Folder(planner).edit("summary.json", "6250.00", "5000.00");

    assertThat(SummaryFile.read(planner).path("cost_bound").asDouble()).isEqualTo(4990);
    assertThat(List.of(Comparison.of(market, planner), Comparison.of(planner, market)))
        .map(Comparison::decentralisation)
        .containsOnly(new Comparison.Decentralisation(1250, 25.0, /* sameLoadServed= */ true));
    assertThat(Comparison.of(market, market).decentralisation()).isNull();

    new Folder(market).edit("summary.json", "\"shed_mwh\" : 0.0", "\"shed_mwh\" : 5");
    assertThat(Comparison.of(market, planner).decentralisation().sameLoadServed()).isFalse();
  }

  @Test
  void aComparisonFindsTheHoursAndProfitsThatDiffer() throws IOException {
    Folder first = SampleMarkets.triangle().writeTo(path.resolve("a"));
    Folder second =
        SampleMarkets.triangle()
            .writeTo(path.resolve("b"))
            .edit("schedule.csv", "2,Gas,B,1", "2,Gas,B,0")
            .edit("summary.json", "-300.00", "-50.00");

    Comparison comparison = Comparison.of(first.path(), second.path());

    assertThat(comparison.commitment()).containsOnlyKeys("Gas");
    assertThat(comparison.commitment().get("Gas").onlyInA()).containsExactly(2);
    assertThat(comparison.profits()).contains(new Comparison.Figure("B", -300.0, -50.0));
  }
}
