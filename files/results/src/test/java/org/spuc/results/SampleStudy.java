package org.spuc.results;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.spuc.model.FleetState;
import org.spuc.model.Series;
import org.spuc.model.UnitOutage;
import org.spuc.protocol.message.Body;
import org.spuc.protocol.message.Carryover;
import org.spuc.protocol.message.Entry;
import org.spuc.protocol.message.FinalReport;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.PlanReport;
import org.spuc.protocol.message.RunEnded;
import org.spuc.protocol.message.RunOpened;
import org.spuc.protocol.message.Topic;
import org.spuc.results.run.RunRecord;
import org.spuc.testing.Folder;

/**
 * Studies whose days are the hand-written markets of {@link SampleMarkets}, of two planned hours
 * each.
 */
final class SampleStudy {
  static final String FINGERPRINT = "sample";

  private SampleStudy() {}

  /**
   * Makes the markets the days of one study. A look-ahead of 1 leaves their second hour unsettled.
   */
  static List<RunRecord> of(int lookAheadH, SampleRun... markets) {
    List<RunRecord> days = new ArrayList<>();
    for (SampleRun market : markets) {
      int day = days.size() + 1;
      List<Entry> log = new ArrayList<>();
      for (Entry entry : market.log()) {
        Message message = entry.message();
        log.add(with(entry, message, onDay(message.body(), day, markets.length, lookAheadH), day));
        if (message.body() instanceof FinalReport) {
          log.add(with(entry, message, carryover(day), day));
        }
      }
      days.add(RunRecord.of(log));
    }
    return days;
  }

  /** That of a GENCO whose one store holds as many MWh as the day's number. */
  static Carryover carryover(int day) {
    return new Carryover(
        new FleetState(List.of(), List.of(new FleetState.StoreState("Lake", day))),
        List.of(),
        "",
        null,
        0,
        List.of(),
        Series.EMPTY);
  }

  private static Entry with(Entry entry, Message message, Body body, int day) {
    return new Entry(
        Topic.of(body).kafkaName(),
        0,
        entry.offset(),
        entry.timestampMs(),
        new Message(
            message.run(), message.round(), message.sender(), message.recipient(), body, day));
  }

  /**
   * The owner of Gas learns a markup, errs by $4 where the other errs by $1, and reports an outage
   * on day 2.
   */
  private static Body onDay(Body body, int day, int days, int lookAheadH) {
    int settled = 2 - lookAheadH;
    if (body instanceof RunOpened was) {
      return new RunOpened(
          was.name(),
          was.version(),
          was.hours(),
          was.gencos(),
          was.rules(),
          was.gridDigest(),
          was.reserveMarket(),
          days,
          lookAheadH,
          7);
    }
    if (body instanceof RunEnded ended) {
      return new RunEnded(ended.status(), day < days);
    }
    if (body instanceof PlanReport plan) {
      return new PlanReport(plan.profit(), plan.hours().subList(0, settled), plan.brokenRules());
    }
    if (body instanceof FinalReport report) {
      FinalReport.UnitCost unit = report.costs().get(0);
      boolean gas = unit.unit().equals("Gas");
      return new FinalReport(
          List.of(
              new FinalReport.UnitCost(unit.unit(), Series.generate(settled, unit.cost()::get))),
          0,
          Series.generate(settled, t -> 0),
          0,
          List.of(),
          gas ? 4.0 : 1.0,
          gas ? Double.valueOf(0.25) : null,
          gas && day == 2 ? List.of(new UnitOutage("Gas", 3, 3)) : List.of());
    }
    return body;
  }

  /** Writes the whole study without a break. */
  static Folder write(List<RunRecord> days, Path out) throws IOException {
    try (StudyFolder study = StudyFolder.start(out, StudyFolder.Kind.RUN, FINGERPRINT)) {
      days.forEach(study::add);
      study.finish(0);
    }
    return new Folder(out);
  }

  /** Writes the first days, and stops as an interrupted process would. */
  static void interruptAfter(int finished, List<RunRecord> days, Path out) throws IOException {
    try (StudyFolder study = StudyFolder.start(out, StudyFolder.Kind.RUN, FINGERPRINT)) {
      days.subList(0, finished).forEach(study::add);
    }
  }

  /** Every file under a folder by its relative path, with a character for each byte. */
  static Map<String, String> contents(Path folder) throws IOException {
    Map<String, String> contents = new TreeMap<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        contents.put(
            folder.relativize(file).toString().replace('\\', '/'),
            Files.readString(file, StandardCharsets.ISO_8859_1));
      }
    }
    return contents;
  }
}
