package org.spuc.results;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spuc.model.DesignRules;
import org.spuc.model.FleetState;
import org.spuc.protocol.message.Carryover;
import org.spuc.protocol.message.Outcome;
import org.spuc.protocol.message.RunOpened;
import org.spuc.results.day.DayResult;
import org.spuc.results.log.DaySpools;
import org.spuc.results.log.LogStore;
import org.spuc.results.run.Logged;
import org.spuc.results.run.RunRecord;
import org.spuc.results.tables.ResultTable;
import org.spuc.results.tables.StudyRows;
import org.spuc.results.tables.Summary;
import org.spuc.simulator.BadInputException;
import org.spuc.text.OutputFolder;
import org.spuc.text.SummaryFile;
import org.spuc.text.Words;

/**
 * The result folder of a study, which grows as its days end. A process may be killed at any moment:
 * a day counts only once a {@link Checkpoint} says so, and the summary calls the study unfinished
 * until every other file is whole. An earlier result in the folder stays until the first day ends.
 */
public final class StudyFolder implements AutoCloseable {
  /** What makes the days. */
  public enum Kind {
    RUN,
    /** A run whose log exists already, so that the folder need not write it. */
    REPLAY,
    PROFIT_PLANNER,
    COST_PLANNER;

    boolean isPlanner() {
      return this == PROFIT_PLANNER || this == COST_PLANNER;
    }

    String word() {
      return isPlanner() ? "central" : "run";
    }
  }

  private final Path folder;
  private final Closeable lock;
  private final GrowingFiles growing;
  private final StudyFiles files;
  private final DaySpools spools;
  private volatile Checkpoint checkpoint;
  private @Nullable String earlierRelease;

  private StudyFolder(Path folder, Checkpoint checkpoint, Closeable lock) {
    this.folder = folder;
    this.checkpoint = checkpoint;
    this.lock = lock;
    growing = new GrowingFiles(folder);
    files = new StudyFiles(folder, checkpoint.kind(), growing);
    spools = new DaySpools(folder.resolve(WorkingFiles.FOLDER));
  }

  /**
   * Begins a study. It replaces an interrupted one only if that has the same fingerprint, which
   * stands for all that decides the result.
   */
  public static StudyFolder start(Path out, Kind kind, String fingerprint) throws IOException {
    OutputFolder.forResult(out, StudyFiles.names(kind));
    if (Checkpoint.in(out)
        .filter(saved -> saved.kind() == kind && saved.fingerprint().equals(fingerprint))
        .isEmpty()) {
      refuseIfInterrupted(out);
    }
    return open(out, WorkingFiles.lock(out), Checkpoint.atStart(kind, fingerprint));
  }

  /**
   * The days that an interrupted study in a folder has finished; 0 if none can be resumed there.
   */
  public static int finishedDaysIn(Path out) {
    try {
      return Checkpoint.in(out).map(Checkpoint::finishedDays).orElse(0);
    } catch (BadInputException unreadable) {
      return 0;
    }
  }

  /** Keeps another result from taking the place of the finished days of an interrupted study. */
  public static void refuseIfInterrupted(Path out) {
    int days = Checkpoint.in(out).map(Checkpoint::finishedDays).orElse(0);
    if (days > 0) {
      throw new BadInputException(
          out
              + ": it holds "
              + Words.count(days, "finished day")
              + " of an interrupted study with other input or of another release, which spuc will"
              + " not throw away; go on with that study, delete the folder or choose another");
    }
  }

  /**
   * Goes on with an interrupted study, after the last day that it finished. The fingerprint
   * identifies one of this release, and {@code sameInput} one of an earlier release.
   */
  public static StudyFolder resume(Path out, String fingerprint, EarlierStudy.SameInput sameInput)
      throws IOException {
    Checkpoint saved = interrupted(out);
    if (saved.version().equals(Version.NUMBER)) {
      requireSameInput(out, saved.fingerprint().equals(fingerprint));
      return open(out, WorkingFiles.lock(out), saved);
    }
    if (saved.finishedDays() == 0) {
      return start(out, Kind.RUN, fingerprint);
    }
    EarlierStudy earlier = new EarlierStudy(out, saved);
    requireSameInput(out, earlier.has(sameInput));
    StudyFolder study =
        new StudyFolder(out, Checkpoint.atStart(Kind.RUN, fingerprint), WorkingFiles.lock(out));
    try {
      earlier.replay(study::rewrite);
      study.checkpoint.saveIn(out);
      earlier.deleteLog();
      study.earlierRelease = saved.version();
      return study;
    } catch (IOException | RuntimeException e) {
      study.close();
      throw e;
    }
  }

  /** Goes on with a planner's interrupted study, which this release must have begun. */
  public static StudyFolder resumePlanner(Path out, Kind kind, String fingerprint)
      throws IOException {
    Checkpoint saved = interrupted(out);
    if (!saved.version().equals(Version.NUMBER)) {
      throw new BadInputException(
          out
              + ": spuc "
              + saved.version()
              + " began the study in it, and kept nothing from which a planner could go on; delete"
              + " the folder or choose another");
    }
    requireSameInput(out, saved.kind() == kind && saved.fingerprint().equals(fingerprint));
    return open(out, WorkingFiles.lock(out), saved);
  }

  private static Checkpoint interrupted(Path out) {
    return Checkpoint.in(out)
        .orElseThrow(
            () ->
                new BadInputException(
                    out
                        + ": there is no interrupted study to resume"
                        + (Files.exists(out.resolve(SummaryFile.NAME))
                            ? "; the result in it is finished"
                            : "")));
  }

  private static void requireSameInput(Path out, boolean same) {
    if (!same) {
      throw new BadInputException(
          out
              + ": the scenario or the options have changed since the study in it began; resume it"
              + " with those that it had, or choose another folder");
    }
  }

  private static StudyFolder open(Path out, Closeable lock, Checkpoint from) throws IOException {
    StudyFolder study = new StudyFolder(out, from, lock);
    try {
      study.growing.cutBackTo(from.lengths());
      from.saveIn(out);
      return study;
    } catch (IOException | RuntimeException e) {
      study.close();
      throw e;
    }
  }

  public int finishedDays() {
    return checkpoint.finishedDays();
  }

  /** The release from which the study was taken over when it was resumed, if that is another. */
  public Optional<String> earlierRelease() {
    return Optional.ofNullable(earlierRelease);
  }

  /** The worst of the finished days. */
  public Outcome.Status status() {
    return checkpoint.status();
  }

  /** What each GENCO took out of the last finished day. */
  public Map<String, Carryover> carryovers() {
    try {
      return checkpoint.carryoversByGenco();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A place for the entries of a day, which can be read from it until that day is added. */
  public LogStore store(int day) {
    return entry -> spools.store(day, entry);
  }

  /** Adds the next day of a market. */
  public void add(RunRecord day) {
    add(day.result(), day.counted(Carryover.class), Map.of(), () -> files.append(day));
  }

  /** Adds the planner's next day, with the bound on its objective that the planner proved. */
  public void add(DayResult day, double bound) {
    add(day, List.of(), Map.of(), () -> files.append(day, bound, summary -> {}));
  }

  /** The same, with the gap that was asked for and the states from which the planner goes on. */
  public void add(DayResult day, double bound, double gapAsked, Map<String, FleetState> fleets) {
    add(
        day,
        List.of(),
        fleets,
        () -> files.append(day, bound, summary -> Summary.putGap(summary, gapAsked)));
  }

  /** Where each GENCO stood after a planner's last finished day. */
  public Map<String, FleetState> fleets() {
    return checkpoint.fleetsByGenco();
  }

  private interface Appending {
    void run() throws IOException;
  }

  private synchronized void add(
      DayResult day, List<Logged> carryovers, Map<String, FleetState> fleets, Appending appending) {
    if (day.number() != finishedDays() + 1) {
      throw new IllegalArgumentException(
          "day " + day.number() + " cannot follow day " + finishedDays());
    }
    try {
      Checkpoint next = append(day, carryovers, appending).withFleets(fleets);
      next.saveIn(folder);
      checkpoint = next;
      spools.release(day.number());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes a day to the files, and returns the checkpoint that would make it count. */
  private Checkpoint append(DayResult day, List<Logged> carryovers, Appending appending)
      throws IOException {
    if (day.number() == 1) {
      takeOver(day.opened());
    }
    appending.run();
    return checkpoint.after(day.outcome().status(), carryovers, growing.flush());
  }

  /**
   * Writes an earlier release's day again. Its checkpoint stands until all its days are written.
   */
  private void rewrite(RunRecord day) throws IOException {
    checkpoint = append(day.result(), day.counted(Carryover.class), () -> files.append(day));
  }

  /** The summary lists the files before they exist, so that they are known as spuc's own. */
  private void takeOver(RunOpened opened) throws IOException {
    List<String> names =
        StudyFiles.names(
            checkpoint.kind(),
            table -> table.isIn(DesignRules.of(opened.rules())),
            opened.lookAheadH() > 0);
    ObjectNode summary =
        Summary.start(checkpoint.kind().word(), opened.version())
            .put("name", opened.name())
            .put("hours", opened.settledHours())
            .put("days", opened.days())
            .put(SummaryFile.UNFINISHED, true);
    withLeftovers(names).forEach(summary.putArray("files")::add);
    write(summary);
    files.clear(names);
  }

  private List<String> withLeftovers(List<String> names) {
    return Stream.concat(
            names.stream(), OutputFolder.forResult(folder, names).leftovers(names).stream())
        .toList();
  }

  private void write(JsonNode summary) throws IOException {
    WorkingFiles.replace(
        folder, SummaryFile.NAME, OutputFolder.Content.of(SummaryFile.text(summary)));
  }

  private List<String> names() {
    return StudyFiles.names(
        checkpoint.kind(),
        table -> checkpoint.lengths().containsKey(StudyRows.growingName(table)),
        StudyRows.lookAheadNames(List.of(ResultTable.values())).stream()
            .anyMatch(checkpoint.lengths()::containsKey));
  }

  /** The files of an earlier result that the study does not replace, once a day has finished. */
  public List<String> leftovers() {
    return OutputFolder.forResult(folder, names()).leftovers(names());
  }

  /** Completes the folder after the last day, and returns its summary. */
  public synchronized JsonNode finish(double totalSeconds) throws IOException {
    growing.close();

    JsonNode summary = files.complete(withLeftovers(names()), totalSeconds);
    write(summary);
    close();
    WorkingFiles.delete(folder);
    return summary;
  }

  /** Lets go of the folder. An unfinished study can then be resumed. */
  @Override
  public synchronized void close() throws IOException {
    try (lock;
        spools) {
      growing.close();
    }
  }
}
