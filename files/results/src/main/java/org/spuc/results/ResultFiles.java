package org.spuc.results;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.spuc.protocol.message.Bid;
import org.spuc.protocol.message.PlanReport;
import org.spuc.results.day.Accounts;
import org.spuc.results.day.DayResult;
import org.spuc.results.log.LogFile;
import org.spuc.results.report.Report;
import org.spuc.results.run.Logged;
import org.spuc.results.run.RunRecord;
import org.spuc.results.tables.DayTables;
import org.spuc.results.tables.MarketTables;
import org.spuc.results.tables.ResultTable;
import org.spuc.results.tables.Rows;
import org.spuc.results.tables.ScheduleTable;
import org.spuc.results.tables.Summary;
import org.spuc.text.CsvFile;
import org.spuc.text.OutputFolder;
import org.spuc.text.OutputFolder.Content;
import org.spuc.text.SummaryFile;

/**
 * The files of a result folder. {@code run}, {@code record} and {@code replay} all make them here.
 */
public final class ResultFiles {
  private static final List<String> TABLES = names(ResultTable::isUsual);

  public static final List<String> OF_BID =
      List.of("schedule.csv", "genco_hours.csv", SummaryFile.NAME);
  public static final List<String> OF_CENTRAL =
      Stream.concat(TABLES.stream(), Stream.of(SummaryFile.NAME)).toList();
  public static final List<String> OF_RUN =
      Stream.concat(TABLES.stream(), Stream.of(LogFile.NAME, Report.NAME, SummaryFile.NAME))
          .toList();

  /** The tables that only a market with a store, a reserve requirement or a DC link has. */
  public static final List<String> OF_EXTENDED = names(ResultTable::isExtension);

  private final Map<String, Content> files = new LinkedHashMap<>();
  private final ObjectNode summary;

  private ResultFiles(ObjectNode summary) {
    this.summary = summary;
  }

  private static List<String> names(Predicate<ResultTable> kind) {
    return Arrays.stream(ResultTable.values()).filter(kind).map(ResultTable::fileName).toList();
  }

  /** Whether only some markets or studies have a file, so that a command cannot tell beforehand. */
  public static boolean isOptional(String name) {
    return OF_EXTENDED.contains(name)
        || (!OF_RUN.contains(name) && StudyFiles.names(StudyFolder.Kind.RUN).contains(name));
  }

  /** Returns the files of a whole run, including its log and its report. */
  public static ResultFiles ofRun(RunRecord record) {
    DayResult day = record.result();
    Accounts accounts = new Accounts(day);
    ResultFiles result = of("run", day, accounts);
    result.files.put(
        LogFile.NAME,
        file -> LogFile.write(record.log().stream().map(Logged::stored).toList(), file));
    result.files.put(
        Report.NAME,
        file -> Files.writeString(file, Report.html(record, accounts, result.summary)));
    return result;
  }

  /** The files of a study that was finished in another folder, from which they will be moved. */
  static ResultFiles ofStudy(Path finished, JsonNode summary) {
    ResultFiles result = new ResultFiles(summary.deepCopy());
    summary
        .path("files")
        .valueStream()
        .map(JsonNode::asText)
        .filter(name -> !name.equals(SummaryFile.NAME))
        .forEach(name -> result.files.put(name, file -> Files.move(finished.resolve(name), file)));
    return result;
  }

  /**
   * Copies the log from its original file instead of writing it anew, so that a log of another
   * release keeps its bytes.
   */
  public ResultFiles withLog(Path original) {
    files.put(LogFile.NAME, file -> Files.copy(original, file));
    return this;
  }

  /** The result of the central benchmark, with the bound on the joint profit that it proved. */
  public static ResultFiles ofCentral(DayResult day, double bound) {
    ResultFiles result = of("central", day, new Accounts(day));
    Summary.putProfitBound(result.summary, bound);
    return result;
  }

  /** The planner's schedule of least cost, with the bound on the cost that it proved. */
  public static ResultFiles ofLeastCost(DayResult day, double costBound) {
    ResultFiles result = of("central", day, new Accounts(day));
    Summary.putCostBound(result.summary, costBound);
    return result;
  }

  /** Notes the gap that the planner was asked for, and whether the user stopped its search. */
  public ResultFiles withGapAsked(double gap, boolean interrupted) {
    Summary.putGap(summary, gap);
    if (interrupted) {
      summary.put("interrupted", true);
    }
    return this;
  }

  private static ResultFiles of(String kind, DayResult day, Accounts accounts) {
    if (day.isStudy()) {
      throw new IllegalArgumentException("a day of a study goes to a StudyFolder");
    }
    ResultFiles result = new ResultFiles(Summary.of(kind, day, accounts));
    for (ResultTable table : ResultTable.values()) {
      if (table.isIn(day)) {
        result.table(table.fileName(), csv -> table.write(csv, day, accounts));
      }
    }
    return result;
  }

  /**
   * Returns the files for the GENCOs' first bids alone. No ISO has moved the units, so the final
   * output equals the preferred output.
   */
  public static ResultFiles ofBids(
      String name, int hours, NavigableMap<String, PlanReport> plans, Map<String, Bid> bids) {

    ResultFiles result =
        new ResultFiles(Summary.start("bid", Version.NUMBER).put("name", name).put("hours", hours));
    Summary.putProfits(result.summary, "first_bid_profit", plans);
    Summary.putProfits(result.summary, "expected_profit", plans);
    result.table("schedule.csv", csv -> ScheduleTable.writeBids(csv, hours, new TreeMap<>(bids)));
    result.table("genco_hours.csv", csv -> MarketTables.gencoHours(csv, plans));
    return result;
  }

  /** Returns the table of a stress test, with a summary that holds the same rows. */
  public static ResultFiles ofStress(String name, CsvFile table, List<Map<String, Object>> rows) {
    ResultFiles result =
        new ResultFiles(Summary.start("stress", Version.NUMBER).putPOJO("runs", rows));
    result.files.put(name, Content.of(table));
    return result;
  }

  /** The files of an earlier result in a folder that writing this one would leave there. */
  public List<String> leftoversIn(OutputFolder folder) {

    Set<String> replaced = new HashSet<>(files.keySet());
    replaced.add(SummaryFile.NAME);
    if (replaced.contains(ResultTable.DAYS.fileName())) {
      replaced.add(ResultTable.UNIT_OUTAGES.fileName());
    }
    return folder.leftovers(replaced);
  }

  private void table(String name, Consumer<Rows> rows) {
    files.put(name, CsvFile.streamed(csv -> rows.accept(csv::row)));
  }

  /** Writes the folder, the summary last, and returns the summary. */
  public ObjectNode writeTo(OutputFolder folder, Map<String, Double> seconds) throws IOException {
    // The caller could not know of every table when it checked the folder.
    OutputFolder.forResult(folder.path(), files.keySet());
    StudyFolder.refuseIfInterrupted(folder.path());
    String outages = ResultTable.UNIT_OUTAGES.fileName();
    if (files.containsKey(ResultTable.DAYS.fileName())
        && folder.leftovers(files.keySet()).contains(outages)) {
      // The outages of an earlier result must not pass for this one's.
      table(outages, DayTables::noOutages);
    }
    files.put(SummaryFile.NAME, file -> Content.of(SummaryFile.text(summary)).writeTo(file));
    // Files left from an earlier result stay listed as spuc's own, so that a later result may
    // replace them.
    List<String> own =
        Stream.concat(files.keySet().stream(), folder.leftovers(files.keySet()).stream()).toList();
    own.forEach(summary.putArray("files")::add);
    Summary.putSeconds(summary, seconds);
    folder.write(files);
    return summary;
  }
}
