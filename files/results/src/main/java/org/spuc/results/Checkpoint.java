package org.spuc.results;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.spuc.protocol.message.Carryover;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.Outcome;
import org.spuc.results.log.LogBlocks;
import org.spuc.results.run.Logged;
import org.spuc.simulator.BadInputException;

/**
 * How far a study has come. Whatever its files hold beyond these lengths is of a day that did not
 * finish. Every later release reads this file, so a new component needs a default.
 *
 * @param version the release of spuc that wrote its files
 * @param status the worst of the finished days
 * @param lengths in bytes, by the file's path within the result folder
 * @param carryovers the last finished day's, as encoded entries of the log
 */
record Checkpoint(
    String version,
    StudyFolder.Kind kind,
    String fingerprint,
    int finishedDays,
    Outcome.Status status,
    Map<String, Long> lengths,
    List<byte[]> carryovers) {
  private static final String NAME = WorkingFiles.FOLDER + "/checkpoint.json";
  private static final ObjectMapper JSON =
      new ObjectMapper().enable(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES);

  static Checkpoint atStart(StudyFolder.Kind kind, String fingerprint) {
    return new Checkpoint(
        Version.NUMBER, kind, fingerprint, 0, Outcome.Status.SECURE, Map.of(), List.of());
  }

  /** That of the study in a result folder, if it holds an unfinished one. */
  static Optional<Checkpoint> in(Path folder) {
    Path file = folder.resolve(NAME);
    try {
      return Files.isRegularFile(file)
          ? Optional.of(JSON.readValue(file.toFile(), Checkpoint.class))
          : Optional.empty();
    } catch (IOException e) {
      throw new BadInputException(
          file
              + ": it cannot be read, so the study in "
              + folder
              + " cannot go on; delete that folder or choose another");
    }
  }

  Checkpoint after(
      Outcome.Status dayStatus, List<Logged> dayCarryovers, Map<String, Long> newLengths)
      throws IOException {
    List<byte[]> carried = new ArrayList<>();
    for (Logged carryover : dayCarryovers) {
      carried.add(LogBlocks.encode(carryover.stored()));
    }
    return new Checkpoint(
        version,
        kind,
        fingerprint,
        finishedDays + 1,
        Collections.max(List.of(status, dayStatus)),
        newLengths,
        carried);
  }

  Map<String, Carryover> carryoversByGenco() throws IOException {
    Map<String, Carryover> byGenco = new TreeMap<>();
    for (byte[] encoded : carryovers) {
      Message message = LogBlocks.decode(encoded).message();
      byGenco.put(message.sender(), (Carryover) message.body());
    }
    return byGenco;
  }

  void saveIn(Path folder) throws IOException {
    WorkingFiles.replace(folder, NAME, file -> Files.write(file, JSON.writeValueAsBytes(this)));
  }

  static void deleteIn(Path folder) throws IOException {
    Files.deleteIfExists(folder.resolve(NAME));
  }
}
