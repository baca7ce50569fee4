package org.spuc.results;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import org.spuc.protocol.message.Outcome;
import org.spuc.results.run.RunRecord;
import org.spuc.results.run.Timings;
import org.spuc.text.Folders;

/**
 * A study that is put together in a temporary folder, so that it reaches its result folder whole or
 * not at all. This suits one that is quick to make again, as a replay is.
 */
public final class DraftStudy implements AutoCloseable {
  private final Path draft;
  private final StudyFolder study;
  private final Map<String, Double> seconds = new LinkedHashMap<>();

  /** The temporary folder is made in one that exists. */
  public DraftStudy(Path nearby, StudyFolder.Kind kind) throws IOException {
    draft = nearby.resolve(".spuc-" + UUID.randomUUID());
    study = StudyFolder.start(draft, kind, "");
  }

  public void add(RunRecord day) {
    study.add(day);
    Timings.of(day).forEach((stage, taken) -> seconds.merge(stage, taken, Double::sum));
  }

  /** The worst of its days. */
  public Outcome.Status status() {
    return study.status();
  }

  /** The time that each stage took, over all its days. */
  public Map<String, Double> seconds() {
    return seconds;
  }

  /** Returns its files, which can be written once, until this is closed. */
  public ResultFiles finish() throws IOException {
    return ResultFiles.ofStudy(draft, study.finish(0));
  }

  @Override
  public void close() throws IOException {
    try {
      study.close();
    } finally {
      Folders.deleteOwn(draft);
    }
  }
}
