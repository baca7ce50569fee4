package org.spuc.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spuc.model.Series;
import org.spuc.model.UnitOutage;
import org.spuc.protocol.message.Bid;
import org.spuc.protocol.message.BidRequest;
import org.spuc.protocol.message.Entry;
import org.spuc.protocol.message.FinalReport;
import org.spuc.protocol.message.Kind;
import org.spuc.protocol.message.Outcome;
import org.spuc.protocol.message.PlanReport;
import org.spuc.results.day.Rounds;
import org.spuc.results.run.IncompleteLogException;
import org.spuc.results.run.Logged;
import org.spuc.results.run.RunRecord;
import org.spuc.results.run.Timings;
import org.spuc.text.OutputFolder;

class RunRecordTest {
  @Test
  void theLastPlanIsThatOfTheBidThatWasDispatched() {
    RunRecord record = SampleMarkets.triangle().record();

    assertThat(record.result().firstPlans().values())
        .extracting(PlanReport::profit)
        .containsExactly(5000.0, 0.0);
    assertThat(record.result().lastPlans().values())
        .extracting(PlanReport::profit)
        .containsExactly(5000.0, -300.0);
  }

  @Test
  void aRejectedBidIsSetAsideAndTheNextOneCounts() {
    RunRecord record = SampleMarkets.triangle().withRejectedBid("it has no units").record();

    assertThat(record.result().rounds().setAside())
        .containsExactly(new Rounds.SetAside("spuc.bids", 1, "B", "it has no units"));
    assertThat(record.result().rounds().cuts())
        .singleElement()
        .extracting(Rounds.SentCut::miss)
        .isEqualTo(0.0);
  }

  private static FinalReport finalReport(double cost, List<UnitOutage> outages) {
    List<FinalReport.UnitCost> costs = List.of(new FinalReport.UnitCost("Gas", Series.of(0, cost)));
    return new FinalReport(costs, 0, Series.of(0, 0), 0, List.of(), null, null, outages);
  }

  @Test
  void aGencoCannotReportAnOutageOfItsRivalsUnit() {
    UnitOutage own = new UnitOutage("Gas", 1, 1);
    assertThat(
            SampleMarkets.triangle()
                .withReportOfB(2, finalReport(1, List.of(own)))
                .record()
                .result()
                .outages())
        .containsExactly(own);

    RunRecord record =
        SampleMarkets.triangle()
            .withReportOfB(2, finalReport(1, List.of(new UnitOutage("Coal", 1, 2))))
            .record();
    assertThat(record.result().outages()).isEmpty();
    assertThat(record.result().rounds().setAside())
        .containsExactly(
            new Rounds.SetAside("spuc.reports", 2, "B", "unit Coal is not in its dispatch"));
  }

  @Test
  void aReportWithAnImpossibleNumberIsSetAside() {
    for (double number : List.of(Double.NaN, Double.POSITIVE_INFINITY, -1e18)) {
      RunRecord record =
          SampleMarkets.triangle()
              .withReportOfB(1, new PlanReport(number, List.of(), List.of()))
              .withReportOfB(2, finalReport(number, List.of()))
              .record();

      assertThat(record.result().lastPlans()).containsOnlyKeys("A");
      assertThat(record.result().finalReports()).containsOnlyKeys("A");
      assertThat(record.result().rounds().setAside())
          .extracting(Rounds.SetAside::round)
          .containsExactly(1, 2);
    }
  }

  @Test
  void anAnswerAfterTheDeadlinePlaysNoPart() {
    RunRecord record = SampleMarkets.triangle().withLateRebid().record();

    assertThat(record.result().rounds().missedDeadlines()).isEqualTo(Map.of("B", List.of(1)));
    assertThat(record.result().rounds().plans().get("B")).containsOnlyKeys(0);
    assertThat(record.result().rounds().cuts())
        .singleElement()
        .extracting(Rounds.SentCut::miss)
        .isNull();
  }

  @Test
  void aLogWithNoOutcomeSaysWhatItLacks() {
    SampleRun run = SampleMarkets.triangle();
    run.log().removeIf(entry -> entry.message().body() instanceof Outcome);

    assertThatThrownBy(() -> run.record().outcome())
        .isInstanceOf(IncompleteLogException.class)
        .hasMessageContaining("no Outcome message");
  }

  /**
   * The messages are a second apart, and those that end a stage come at 6, 7, 8, 11, 12, 17 and 18
   * s. The run opens at 1 s.
   */
  @Test
  void eachStageLastsUntilTheMessageThatEndsIt() {
    assertThat(Timings.of(SampleMarkets.triangle().record()))
        .isEqualTo(
            Map.of(
                "first_bids",
                5.0,
                "ramp_check",
                2.0,
                "relief",
                1.0,
                "rebids",
                3.0,
                "clearing",
                5.0,
                "settlement",
                1.0));
  }

  @Test
  void theTablesNeedNoBidOrRequestToBeKeptOrReadAgain(@TempDir Path path) throws IOException {
    List<Kind> readAgain = new ArrayList<>();
    List<Logged> log = new ArrayList<>();
    for (Entry entry : SampleMarkets.triangle().log()) {
      log.add(
          new Logged(
              entry,
              () -> {
                readAgain.add(Kind.of(entry.message().body().getClass()));
                return entry;
              }));
    }
    RunRecord record = new RunRecord(log);

    ResultFiles.ofRun(record)
        .withLog(Files.createFile(path.resolve("stand-in")))
        .writeTo(OutputFolder.forResult(path.resolve("out"), ResultFiles.OF_RUN), Map.of());
    assertThat(readAgain).isEmpty();

    record.counted(Bid.class).get(0).message();
    record.counted(BidRequest.class).get(0).message();
    assertThat(readAgain).containsExactly(Kind.BID, Kind.BID_REQUEST);
  }
}
