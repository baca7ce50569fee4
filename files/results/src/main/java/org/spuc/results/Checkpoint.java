package org.spuc.results;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.spuc.model.FleetState;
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
 * @param fleets a planner's, by GENCO, after that day
 */
record Checkpoint(
    String version,
    StudyFolder.Kind kind,
    String fingerprint,
    int finishedDays,
    Outcome.Status status,
    Map<String, Long> lengths,
    List<byte[]> carryovers,
    JsonNode fleets) {
  private static final String NAME = WorkingFiles.FOLDER + "/checkpoint.json";
  private static final ObjectMapper JSON =
      new ObjectMapper().enable(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES);

  static Checkpoint atStart(StudyFolder.Kind kind, String fingerprint) {
    return new Checkpoint(
        Version.NUMBER,
        kind,
        fingerprint,
        0,
        Outcome.Status.SECURE,
        Map.of(),
        List.of(),
        JSON.createObjectNode());
  }

  /** That of the study in a result folder, if it holds an unfinished one. */
  static Optional<Checkpoint> in(Path folder) {
    Path file = folder.resolve(NAME);
    try {
      return Files.isRegularFile(file) ? Optional.of(read(file)) : Optional.empty();
    } catch (IOException e) {
      throw new BadInputException(
          file
              + ": it cannot be read, so the study in "
              + folder
              + " cannot go on; delete that folder or choose another");
    }
  }

  private static Checkpoint read(Path file) throws IOException {
    ObjectNode json = JSON.readValue(file.toFile(), ObjectNode.class);
    json.putIfAbsent("fleets", JSON.createObjectNode());
    return JSON.treeToValue(json, Checkpoint.class);
  }

  Checkpoint withFleets(Map<String, FleetState> byGenco) {
    return new Checkpoint(
        version,
        kind,
        fingerprint,
        finishedDays,
        status,
        lengths,
        carryovers,
        JSON.valueToTree(byGenco));
  }

  /** The output of a unit that is off is null, so this reader allows that. */
  Map<String, FleetState> fleetsByGenco() {
    return new ObjectMapper().convertValue(fleets, new TypeReference<Map<String, FleetState>>() {});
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
        carried,
        fleets);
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
