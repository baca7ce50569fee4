package org.spuc.results;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.spuc.results.log.EarlierBlocks;
import org.spuc.results.run.LogDays;
import org.spuc.results.run.RunRecord;
import org.spuc.simulator.BadInputException;

/**
 * The finished days of a study that an earlier release left unfinished. Its tables may lack files
 * and columns of today's, so they are all made again from its log.
 */
public final class EarlierStudy {
  /** Tells whether an earlier release's study had the input with which it is to go on. */
  public interface SameInput {
    /**
     * Decides by what that release left.
     *
     * @param fingerprint as that release made it
     * @param firstDay from its log, in today's types
     */
    boolean test(String release, String fingerprint, RunRecord firstDay) throws IOException;
  }

  interface Days {
    void accept(RunRecord day) throws IOException;
  }

  private final Path folder;
  private final Checkpoint checkpoint;

  /** Where the earlier log waits while the new one is written. */
  private final Path setAside;

  EarlierStudy(Path folder, Checkpoint checkpoint) {
    if (!EarlierBlocks.canRead(checkpoint.version())) {
      throw new BadInputException(
          folder
              + ": spuc "
              + checkpoint.version()
              + " wrote the study, and this is "
              + Version.NUMBER
              + "; only the same release or a later one can go on with it");
    }
    this.folder = folder;
    this.checkpoint = checkpoint;
    setAside = folder.resolve(StudyFiles.BLOCKS + "-" + checkpoint.version());
  }

  /** The planner keeps no log, and is never resumed. */
  boolean has(SameInput input) throws IOException {
    if (checkpoint.kind() != StudyFolder.Kind.RUN) {
      return false;
    }
    try (EarlierBlocks blocks = blocks()) {
      RunRecord first = new RunRecord(new LogDays(blocks::next, () -> {}).next());
      return input.test(checkpoint.version(), checkpoint.fingerprint(), first);
    }
  }

  /**
   * Passes on each finished day, once the whole log has proved sound. Until a new checkpoint is
   * saved, a process that is killed can begin this again.
   */
  void replay(Days days) throws IOException {
    forEachDay(day -> {});
    if (!Files.exists(setAside)) {
      Files.move(folder.resolve(StudyFiles.BLOCKS), setAside, StandardCopyOption.ATOMIC_MOVE);
    }
    forEachDay(days);
  }

  void deleteLog() throws IOException {
    Files.delete(setAside);
  }

  private void forEachDay(Days days) throws IOException {
    try (EarlierBlocks blocks = blocks()) {
      LogDays log = new LogDays(blocks::next, () -> {});
      for (int day = 1; day <= checkpoint.finishedDays(); day++) {
        days.accept(new RunRecord(log.next()));
      }
    }
  }

  private EarlierBlocks blocks() throws IOException {
    Path file = Files.exists(setAside) ? setAside : folder.resolve(StudyFiles.BLOCKS);
    Long lengthBytes = checkpoint.lengths().get(StudyFiles.BLOCKS);
    if (lengthBytes == null || !Files.isRegularFile(file)) {
      throw new BadInputException(
          file + ": it is missing, so the study cannot go on; delete its folder and run it again");
    }
    return new EarlierBlocks(file, lengthBytes, checkpoint.version());
  }
}
