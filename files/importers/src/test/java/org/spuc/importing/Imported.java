package org.spuc.importing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.spuc.importing.Importer.Options;
import org.spuc.model.ReserveRequirement;
import org.spuc.model.Store;
import org.spuc.model.Unit;
import org.spuc.scenario.Scenario;
import org.spuc.scenario.ScenarioChecks;
import org.spuc.scenario.ScenarioReader;
import org.spuc.scenario.ScenarioWriter;
import org.spuc.testing.Scratch;

/**
 * A source that was imported, written as a scenario folder and read back, with the import's notes.
 */
record Imported(Scenario scenario, String notes) {
  static Imported of(Path source, Options options) throws IOException {
    try (Scratch scratch = new Scratch()) {
      Notes notes = new Notes();
      ScenarioChecks checks = ScenarioChecks.filesOnly();
      Path out = scratch.path.resolve("out");
      ScenarioWriter.write(
          Importer.convert(source, options, notes), Map.of(), out, source.toString(), checks);
      return new Imported(ScenarioReader.read(out, checks), String.join("\n", notes.full()));
    }
  }

  static Imported of(String json, Options options) throws IOException {
    try (Scratch scratch = new Scratch()) {
      return of(Files.writeString(scratch.path.resolve("case.json"), json), options);
    }
  }

  List<Unit> units() {
    return scenario.companies().stream().flatMap(company -> company.units().stream()).toList();
  }

  Unit unit(String id) {
    return units().stream().filter(unit -> unit.id().equals(id)).findFirst().orElseThrow();
  }

  List<Store> stores() {
    return scenario.companies().stream().flatMap(company -> company.stores().stream()).toList();
  }

  List<ReserveRequirement> reserves() {
    return scenario.demand().reserves();
  }
}
