package org.spuc.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spuc.results.log.LogFile;
import org.spuc.results.log.LogReader;
import org.spuc.results.run.LogDays;
import org.spuc.results.run.Logged;
import org.spuc.results.run.RunRecord;
import org.spuc.simulator.BadInputException;
import org.spuc.testing.Folder;
import org.spuc.text.SummaryFile;

class StudyTablesTest {
  @TempDir Path path;

  private Folder twoTriangles(int lookAheadH) throws IOException {
    return SampleStudy.write(
        SampleStudy.of(lookAheadH, SampleMarkets.triangle(), SampleMarkets.triangle()), path);
  }

  @Test
  void hoursCountOnAndRoundsGainTheirDay() throws IOException {
    Folder out = twoTriangles(0);

    assertThat(out.text("flows.csv").lines())
        .contains("2,L13,1,3,100,130,L12,150,150", "4,L13,1,3,100,130,L12,150,150")
        .hasSize(1 + 4 * 3);
    assertThat(out.text("genco_hours.csv").lines()).contains("B,4,20,0,0,0,0,0");
    assertThat(out.text("rounds.csv").lines())
        .containsExactly(
            "day,round,secure,subproblems,violated_subproblems,violation_mw,insecure_hours,cuts_sent",
            "1,0,0,4,2,60,2,1",
            "1,1,1,4,0,0,,0",
            "2,0,0,4,2,60,4,1",
            "2,1,1,4,0,0,,0");
    assertThat(out.text("cuts.csv").lines()).endsWith("2,1,B,c1,line,4,4,L13,L12,1,60,,0");
    assertThat(out.text("profits.csv").lines()).endsWith("2,B,1,-300.00");
    assertThat(path.resolve("look_ahead")).doesNotExist();
  }

  @Test
  void moneyIsSummedAndAlsoGivenByDay() throws IOException {
    Folder out = twoTriangles(0);
    JsonNode summary = SummaryFile.read(path);

    assertThat(out.text("settlement.csv").lines())
        .contains("B,1600.00,3200.00,0.00,0.00,0.00,4800.00,5000.00,-200.00,-600.00,100.00");
    assertThat(out.text("daily_settlement.csv").lines())
        .contains("2,B,800.00,1600.00,0.00,0.00,0.00,2400.00,2500.00,-100.00,-300.00,50.00");
    assertThat(out.text("books.csv").lines())
        .startsWith("party,item,paid_in,paid_out", "loads,energy,19800.00,0.00");
    assertThat(out.text("daily_books.csv").lines()).contains("2,loads,energy,9900.00,0.00");
    assertThat(out.text("summary.json"))
        .contains(
            "\"production_cost\" : 12500.00",
            "\"moved_mwh\" : 580.000",
            "\"days\" : 2,",
            "\"hours\" : 2,",
            "\"rebids\" : 2,",
            "\"seed\" : 7,");
    assertThat(summary.at("/realised_profit/B").asDouble()).isEqualTo(-200);
    assertThat(summary.path("files").valueStream().map(JsonNode::asText))
        .containsExactlyInAnyOrder(path.toFile().list());
  }

  @Test
  void eachDayHasItsRows() throws IOException {
    Folder out = twoTriangles(0);

    // Gas is off in its first bid, and on in the end for one hour.
    assertThat(out.text("days.csv").lines().skip(1))
        .containsExactly("1,secure,1,6250.00,27.5,0,1,2.5", "2,secure,1,6250.00,27.5,0,1,2.5");
    assertThat(out.text("genco_days.csv").lines())
        .endsWith("2,A,5000.00,0.00,,1", "2,B,-300.00,-100.00,0.25,4");
    assertThat(out.text("unit_outages.csv").lines().skip(1)).containsExactly("Gas,3,3");
  }

  @Test
  void aSingleMarketHasItsOneDayAndNoOutagesOfAnEarlierResult() throws IOException {
    twoTriangles(0);
    Folder out = SampleMarkets.triangle().writeTo(path);

    assertThat(out.text("days.csv").lines().skip(1))
        .containsExactly("1,secure,1,6250.00,27.5,0,1,");
    assertThat(out.text("unit_outages.csv").lines()).hasSize(1);
  }

  @Test
  void theLookAheadIsKeptApartAndCountsForNothing() throws IOException {
    Folder out = twoTriangles(1);
    JsonNode summary = SummaryFile.read(path);

    assertThat(out.text("nodal_prices.csv").lines())
        .contains("1,3,15,15,0,0", "2,3,15,15,0,0")
        .hasSize(1 + 2 * 3);
    assertThat(out.text("look_ahead/nodal_prices.csv").lines())
        .contains("1,2,3,40,40,0,0", "2,3,3,40,40,0,0")
        .hasSize(1 + 2 * 3);
    assertThat(out.text("binding_limits.csv").lines()).hasSize(1);
    assertThat(out.text("days.csv").lines()).endsWith("2,secure,1,1500.00,15,0,0,2.5");
    assertThat(summary.at("/nodal_price/highest").asDouble()).isEqualTo(15);
    assertThat(summary.path("moved_mwh").asDouble()).isEqualTo(2 * 150);
    assertThat(summary.path("look_ahead_h").asInt()).isEqualTo(1);
    assertThat(summary.path("files").valueStream().map(JsonNode::asText))
        .containsExactlyInAnyOrderElementsOf(SampleStudy.contents(path).keySet());
  }

  @Test
  void storesLinksAndShortagesCountOnlyInTheSettledHours() throws IOException {
    SampleStudy.write(
        SampleStudy.of(1, SampleMarkets.withStoreReserveAndLink("Lake", 15, 15)), path);
    JsonNode summary = SummaryFile.read(path);

    assertThat(
            Stream.of(
                    "charged_mwh",
                    "discharged_mwh",
                    "link_mwh",
                    "reserve_shortage_mwh",
                    "highest_reserve_price",
                    "violations")
                .map(key -> summary.get(key).asDouble()))
        .containsExactly(10.0, 0.0, 50.0, 0.0, 0.0, 0.0);
  }

  @Test
  void theWorstDayGivesTheStatusAndAnUnknownCostStaysUnknown() throws IOException {
    Folder out =
        SampleStudy.write(
            SampleStudy.of(
                0,
                SampleMarkets.triangle(),
                SampleMarkets.surplusOnOneBus(),
                SampleMarkets.triangle()),
            path);
    JsonNode summary = SummaryFile.read(path);

    assertThat(summary.path("status").asText()).isEqualTo("insecure");
    assertThat(summary.path("days_by_status")).hasToString("{\"insecure\":[2]}");
    assertThat(summary.get("production_cost").isNull()).isTrue();
    assertThat(summary.at("/nodal_price/mean").asDouble()).isEqualTo(23.33);
    assertThat(out.text("settlement.csv").lines())
        .contains("A,17700.00,-8700.00,0.00,0.00,0.00,9000.00,,,10900.00,0.00");
    assertThat(out.text("violations.csv").lines()).endsWith("3,surplus,,,1,20");
  }

  @Test
  void incidentsSayTheirDay() throws IOException {
    SampleStudy.write(
        SampleStudy.of(
            0,
            SampleMarkets.triangle().withRejectedBid("too low"),
            SampleMarkets.triangle().withLateRebid()),
        path);
    JsonNode summary = SummaryFile.read(path);

    assertThat(summary.path("missed_deadlines")).hasToString("{\"B\":[{\"day\":2,\"round\":1}]}");
    assertThat(summary.at("/set_aside/0/day").asInt()).isEqualTo(1);
  }

  @Test
  void thePlannersBoundsAreSummedAndItHasNoLog() throws IOException {
    try (StudyFolder study = StudyFolder.start(path, StudyFolder.Kind.COST_PLANNER, "")) {
      SampleStudy.of(0, SampleMarkets.triangle(), SampleMarkets.triangle())
          .forEach(day -> study.add(day.result(), 6000 + day.day()));

      assertThat(study.finish(0).path("cost_bound").asDouble()).isEqualTo(12_003);
    }
    assertThat(path.resolve(LogFile.NAME)).doesNotExist();
  }

  @Test
  void theLogHoldsEveryDayAndIsReadBackByDay() throws IOException {
    List<RunRecord> days =
        SampleStudy.of(0, SampleMarkets.triangle(), SampleMarkets.triangle().withLateRebid());
    SampleStudy.write(days, path);

    try (LogReader reader = LogReader.open(path)) {
      LogDays read = new LogDays(reader, () -> {});
      for (RunRecord day : days) {
        assertThat(read.next().stream().map(entry -> entry.stored().get()))
            .containsExactlyElementsOf(
                day.log().stream().map(entry -> entry.stored().get()).toList());
      }
      assertThat(read.next()).isEmpty();
    }
  }

  @Test
  void aLogThatStopsBetweenTwoDaysIsNotWhole() throws IOException {
    RunRecord first = SampleStudy.of(0, SampleMarkets.triangle(), SampleMarkets.triangle()).get(0);
    Path log = path.resolve(LogFile.NAME);
    LogFile.write(first.log().stream().map(Logged::stored).toList(), log);

    assertThatThrownBy(() -> LogReader.read(log))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("the run's end is not in it");
  }
}
