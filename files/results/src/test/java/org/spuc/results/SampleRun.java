package org.spuc.results;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.spuc.model.BusLoad;
import org.spuc.model.Demand;
import org.spuc.model.Grid;
import org.spuc.model.MarketRules;
import org.spuc.model.Series;
import org.spuc.model.UnitBid;
import org.spuc.protocol.avro.Digest;
import org.spuc.protocol.message.Bid;
import org.spuc.protocol.message.Body;
import org.spuc.protocol.message.Books;
import org.spuc.protocol.message.Dispatch;
import org.spuc.protocol.message.Entry;
import org.spuc.protocol.message.FinalReport;
import org.spuc.protocol.message.GridPublished;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.Outcome;
import org.spuc.protocol.message.PlanReport;
import org.spuc.protocol.message.PriceSupport;
import org.spuc.protocol.message.Rejection;
import org.spuc.protocol.message.RoundClosed;
import org.spuc.protocol.message.RunEnded;
import org.spuc.protocol.message.RunOpened;
import org.spuc.protocol.message.Statement;
import org.spuc.protocol.message.Topic;
import org.spuc.results.run.RunRecord;
import org.spuc.testing.Folder;
import org.spuc.text.OutputFolder;

/** A log that a test writes message by message. {@link SampleMarkets} has whole ones. */
final class SampleRun {
  static final int HOURS = 2;
  static final Series ZERO = Series.of(0, 0);

  private final List<Entry> log = new ArrayList<>();

  private SampleRun() {}

  List<Entry> log() {
    return log;
  }

  RunRecord record() {
    return RunRecord.of(log);
  }

  /** Writes the result folder. */
  Folder writeTo(Path out) throws IOException {
    ResultFiles.ofRun(record()).writeTo(OutputFolder.forResult(out, ResultFiles.OF_RUN), Map.of());
    return new Folder(out);
  }

  /** Puts an invalid bid from B ahead of its true rebid, and has the ISO reject it. */
  SampleRun withRejectedBid(String reason) {
    Bid invalid = new Bid(List.of(), List.of(new Bid.Miss("c1", -60)));
    log.add(0, entry(1, "B", null, invalid));
    return fromIso(1, "B", new Rejection(Digest.of(invalid), reason, null));
  }

  /** Puts a report from B ahead of its true one. */
  SampleRun withReportOfB(int round, Body report) {
    log.add(0, entry(round, "B", null, report));
    return this;
  }

  /** Has the ISO close round 1 before B's rebid arrives. */
  SampleRun withLateRebid() {
    log.removeIf(
        entry -> entry.message().round() == 1 && entry.message().body() instanceof RoundClosed);
    return close(1, "B");
  }

  static SampleRun opened(String name, List<String> gencos, Grid grid, BusLoad load) {
    return opened(
        name, gencos, grid, new Demand(HOURS, List.of(load), List.of()), MarketRules.DEFAULT);
  }

  static SampleRun opened(
      String name, List<String> gencos, Grid grid, Demand demand, MarketRules rules) {
    GridPublished published = new GridPublished(grid, demand);
    return new SampleRun()
        .fromIso(0, null, published)
        .fromIso(
            0,
            null,
            new RunOpened(name, Version.NUMBER, HOURS, gencos, rules, Digest.of(published), false));
  }

  SampleRun bid(int round, String genco, UnitBid unit, double profit) {
    List<PlanReport.PlanHour> hours =
        unit.hours().stream()
            .map(offer -> new PlanReport.PlanHour(offer.plan().preferredMw(), 0, 0, 0, 0, 0))
            .toList();
    log.add(entry(round, genco, null, new PlanReport(profit, hours, List.of())));
    log.add(entry(round, genco, null, new Bid(List.of(unit), List.of())));
    return this;
  }

  SampleRun close(int round, String... missing) {
    return fromIso(round, null, new RoundClosed(List.of(missing)));
  }

  void dispatch(
      String genco,
      int bidRound,
      UnitBid first,
      UnitBid last,
      Series finalMw,
      Statement statement) {
    fromIso(
        2,
        genco,
        new Dispatch(
            bidRound,
            List.of(
                new Dispatch.UnitDispatch(
                    last,
                    finalMw,
                    first.commitment(),
                    List.of(),
                    last.commitment(),
                    finalMw,
                    null)),
            statement));
  }

  SampleRun costs(String genco, String unit, Series cost) {
    log.add(
        entry(
            2,
            genco,
            null,
            new FinalReport(List.of(new FinalReport.UnitCost(unit, cost)), 0, ZERO, 0, List.of())));
    return this;
  }

  SampleRun end(
      Outcome.Status status,
      int rebids,
      List<Outcome.Residual> residuals,
      List<Outcome.BranchFlows> flows,
      List<Outcome.BusPrices> prices,
      PriceSupport support,
      Books books) {
    fromIso(
        2,
        null,
        new Outcome(
            status,
            rebids,
            /* leftOut= */ List.of(),
            residuals,
            /* controls= */ List.of(),
            /* shedding= */ List.of(),
            flows,
            prices,
            support,
            books,
            List.of(),
            List.of()));
    return close(2).fromIso(2, null, new RunEnded(status));
  }

  SampleRun fromIso(int round, String recipient, Body body) {
    log.add(entry(round, Message.ISO, recipient, body));
    return this;
  }

  /** Each message comes one second after the one before. */
  private Entry entry(int round, String sender, String recipient, Body body) {
    return new Entry(
        Topic.of(body).kafkaName(),
        0,
        log.size(),
        1000L * log.size(),
        new Message("sample", round, sender, recipient, body));
  }
}
