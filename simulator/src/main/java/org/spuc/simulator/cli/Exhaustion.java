package org.spuc.simulator.cli;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spuc.results.StudyFolder;
import org.spuc.text.Words;

/**
 * Recognises a failure that comes from a lack of memory or of disk, however other threads and
 * libraries have wrapped it, and says what to do.
 *
 * @param folder where the command writes, if that is known
 * @param resumes whether the command has {@code --resume}
 */
record Exhaustion(@Nullable Path folder, boolean resumes) {
  private static final int DEEPEST_CAUSE = 20;

  /** Java has no exception of its own for a full disk, so these are the systems' words. */
  private static final List<String> FULL_DISK =
      List.of("no space left", "quota exceeded", "not enough space");

  Optional<String> explain(Throwable failure) {
    List<Throwable> causes =
        Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
            .limit(DEEPEST_CAUSE)
            .toList();
    if (causes.stream().anyMatch(OutOfMemoryError.class::isInstance)) {
      return Optional.of(Heap.exhausted(Runtime.getRuntime().maxMemory()) + goingOn());
    }
    return causes.stream()
        .filter(Exhaustion::isFullDisk)
        .findFirst()
        .map(cause -> place(cause) + "the disk is full; make room on it" + goingOn());
  }

  private static boolean isFullDisk(Throwable cause) {
    String words = String.valueOf(cause.getMessage()).toLowerCase(Locale.ROOT);
    return cause instanceof IOException && FULL_DISK.stream().anyMatch(words::contains);
  }

  /**
   * A failure among the broker's temporary files names its own place, since that may be another
   * disk.
   */
  private String place(Throwable cause) {
    if (cause instanceof FileSystemException named
        && named.getFile() != null
        && !isOurs(Path.of(named.getFile()))) {
      return named.getFile() + ": ";
    }
    return folder == null ? "" : folder + ": ";
  }

  private boolean isOurs(Path file) {
    return folder != null
        && (file.toAbsolutePath().startsWith(folder.toAbsolutePath())
            || file.toString().contains(".spuc-"));
  }

  private String goingOn() {
    int days = folder == null ? 0 : StudyFolder.finishedDaysIn(folder);
    if (days == 0) {
      return "";
    }
    return ". The study keeps its "
        + Words.count(days, "finished day")
        + ", and the same command "
        + (resumes ? "with --resume " : "")
        + "goes on from there";
  }
}
