package org.spuc.results;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.spuc.results.day.Accounts;
import org.spuc.results.day.DayResult;
import org.spuc.results.log.LogBlocks;
import org.spuc.results.log.LogFile;
import org.spuc.results.report.Report;
import org.spuc.results.report.StudyReport;
import org.spuc.results.run.Logged;
import org.spuc.results.run.RunRecord;
import org.spuc.results.run.Timings;
import org.spuc.results.tables.ResultTable;
import org.spuc.results.tables.StudyRows;
import org.spuc.results.tables.StudySummary;
import org.spuc.results.tables.Summary;
import org.spuc.results.tables.SummedTable;
import org.spuc.text.CsvFile;
import org.spuc.text.SummaryFile;

/**
 * The contents of a study's files. Each day is appended to them, and what sums the days up is made
 * at the end from the disk alone, so that it is the same whether or not the study was interrupted.
 */
final class StudyFiles {
  static final String BLOCKS = WorkingFiles.FOLDER + "/log.blocks";
  private static final String FIGURES = WorkingFiles.FOLDER + "/figures.jsonl";
  private static final String PAGES = WorkingFiles.FOLDER + "/report.days";
  private static final List<ResultTable> SUMMED =
      Arrays.stream(ResultTable.values())
          .filter(table -> table.joining() == ResultTable.Joining.SUMMED)
          .toList();
  private static final ObjectMapper JSON =
      JsonMapper.builder()
          .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
          .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
          .build();

  private final Path folder;
  private final StudyFolder.Kind kind;
  private final GrowingFiles files;

  StudyFiles(Path folder, StudyFolder.Kind kind, GrowingFiles files) {
    this.folder = folder;
    this.kind = kind;
    this.files = files;
  }

  /** Every file that a study of any design may have. */
  static List<String> names(StudyFolder.Kind kind) {
    return names(kind, table -> true, /* looksAhead= */ true);
  }

  /** The files of a study that has these tables. The summary is the last. */
  static List<String> names(StudyFolder.Kind kind, Predicate<ResultTable> has, boolean looksAhead) {
    Set<String> names = new LinkedHashSet<>();
    List<ResultTable> tables = Arrays.stream(ResultTable.values()).filter(has).toList();
    for (ResultTable table : tables) {
      names.add(table.fileName());
      names.add(StudyRows.growingName(table));
    }
    if (looksAhead) {
      names.addAll(StudyRows.lookAheadNames(tables));
    }
    if (!kind.isPlanner()) {
      names.addAll(List.of(LogFile.NAME, Report.NAME));
    }
    names.add(SummaryFile.NAME);
    return List.copyOf(names);
  }

  /** Removes what an earlier result or an unfinished first day left under these names. */
  void clear(List<String> names) throws IOException {
    for (String name : Stream.concat(names.stream(), Stream.of(BLOCKS, FIGURES, PAGES)).toList()) {
      if (!name.equals(SummaryFile.NAME)) {
        Files.deleteIfExists(folder.resolve(name));
      }
    }
  }

  /** Appends a day of a market. */
  void append(RunRecord day) throws IOException {
    Accounts accounts = new Accounts(day.result());
    ObjectNode summary = Summary.unrounded(kind.word(), day.result(), accounts);
    byte[] page = StudyReport.day(day, accounts, Summary.round(summary));
    files.stream(PAGES).write(page);
    if (kind == StudyFolder.Kind.RUN) {
      for (Logged entry : day.log()) {
        LogBlocks.append(entry.stored(), files.stream(BLOCKS));
      }
    }
    ObjectNode figures = JSON.createObjectNode().put("page_bytes", page.length);
    Timings.of(day).forEach(figures.putObject("seconds")::put);
    append(day.result(), accounts, figures.set("summary", summary));
  }

  /** Appends a day of the planner, with the bound that it proved. */
  void append(DayResult day, double bound, Consumer<ObjectNode> more) throws IOException {
    Accounts accounts = new Accounts(day);
    ObjectNode summary = Summary.unrounded(kind.word(), day, accounts);
    if (kind == StudyFolder.Kind.COST_PLANNER) {
      Summary.putCostBound(summary, bound);
    } else {
      Summary.putProfitBound(summary, bound);
    }
    more.accept(summary);
    append(day, accounts, JSON.createObjectNode().set("summary", summary));
  }

  private void append(DayResult day, Accounts accounts, ObjectNode figures) throws IOException {
    for (ResultTable table : ResultTable.values()) {
      if (table.isIn(day.design())) {
        table.write(new StudyRows(table, day, files::table), day, accounts);
      }
    }
    SUMMED.forEach(table -> figures.set(table.fileName(), SummedTable.of(table, day, accounts)));
    files.stream(FIGURES).write(JSON.writeValueAsBytes(figures));
    files.stream(FIGURES).write('\n');
  }

  /** Writes the files that cover all days, and returns the summary, which it does not write. */
  ObjectNode complete(List<String> names, double totalSeconds) throws IOException {
    StudySummary study = new StudySummary();
    Map<ResultTable, SummedTable> sums = new EnumMap<>(ResultTable.class);
    SUMMED.forEach(table -> sums.put(table, new SummedTable()));
    Map<String, Double> seconds = new LinkedHashMap<>();
    List<Long> pageStarts = new ArrayList<>(List.of(0L));
    try (BufferedReader lines = Files.newBufferedReader(folder.resolve(FIGURES))) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        JsonNode day = JSON.readTree(line);
        study.add(day.path("summary"));
        if (!study.isWarmingUp()) {
          sums.forEach((table, sum) -> sum.add(day.path(table.fileName())));
        }
        day.path("seconds")
            .properties()
            .forEach(
                stage -> seconds.merge(stage.getKey(), stage.getValue().asDouble(), Double::sum));
        pageStarts.add(pageStarts.get(pageStarts.size() - 1) + day.path("page_bytes").asLong());
      }
    }
    for (Map.Entry<ResultTable, SummedTable> sum : sums.entrySet()) {
      WorkingFiles.replace(
          folder, sum.getKey().fileName(), CsvFile.streamed(csv -> sum.getValue().write(csv::row)));
    }
    ObjectNode summary = study.json();
    if (kind == StudyFolder.Kind.RUN) {
      WorkingFiles.replace(
          folder, LogFile.NAME, file -> LogBlocks.assemble(folder.resolve(BLOCKS), file));
    }
    if (!kind.isPlanner()) {
      WorkingFiles.replace(
          folder,
          Report.NAME,
          file ->
              StudyReport.write(
                  file,
                  summary,
                  pageStarts.size() - 1,
                  day -> page(pageStarts.get(day - 1), pageStarts.get(day))));
    }
    names.forEach(summary.putArray("files")::add);
    Summary.putSeconds(summary, Timings.within(seconds, totalSeconds));
    return summary;
  }

  private byte[] page(long start, long end) {
    try (InputStream pages = Files.newInputStream(folder.resolve(PAGES))) {
      pages.skipNBytes(start);
      return pages.readNBytes(Math.toIntExact(end - start));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
