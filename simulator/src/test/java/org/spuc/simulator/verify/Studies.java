package org.spuc.simulator.verify;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.spuc.protocol.message.Message;
import org.spuc.results.StudyFolder;
import org.spuc.scenario.Scenario;
import org.spuc.simulator.Scenarios;
import org.spuc.simulator.central.Central;
import org.spuc.simulator.central.RollingPlanner;
import org.spuc.simulator.replay.InMemoryMarket;
import org.spuc.simulator.run.DayRecords;
import org.spuc.testing.Folder;
import org.spuc.verify.Verifier;

/** Plays studies with no broker, and tampers with their tables. */
final class Studies {
  private Studies() {}

  static Folder run(Folder scenario, Path out) throws IOException {
    return run(Scenarios.read(scenario.path()), out);
  }

  static Folder run(Scenario scenario, Path out) throws IOException {
    return run(scenario, InMemoryMarket.live(scenario), out);
  }

  static Folder run(Scenario scenario, Function<Message, List<Message>> gencos, Path out)
      throws IOException {
    try (StudyFolder study = StudyFolder.start(out, StudyFolder.Kind.RUN, "test")) {
      InMemoryMarket.study(scenario, gencos, DayRecords.of(study));
      study.finish(0);
    }
    return new Folder(out);
  }

  static Folder plan(Scenario scenario, StudyFolder.Kind kind, Path out) throws IOException {
    RollingPlanner planner =
        new RollingPlanner(
            scenario,
            kind == StudyFolder.Kind.COST_PLANNER ? Central::leastCostOn : Central::mostProfitOn,
            1e-4);
    try (StudyFolder study = StudyFolder.start(out, kind, "test")) {
      for (int day = 1; day <= scenario.calendar().days(); day++) {
        Central.Result solved = planner.next();
        study.add(solved.day(), solved.bound());
      }
      study.finish(0);
    }
    return new Folder(out);
  }

  static Verifier.Verdict verify(Folder scenario, Folder result) {
    return Verifier.verify(Scenarios.read(scenario.path()), result.path());
  }

  /** Each fault's kind and place. */
  static List<String> places(Verifier.Verdict verdict) {
    return verdict.faults().stream()
        .map(fault -> fault.kind() + ": " + fault.where())
        .distinct()
        .toList();
  }

  /** Sets a column in the rows that start with some text, of which there must be one. */
  static void set(Folder folder, String file, String start, String column, String value) {
    List<String> lines = new ArrayList<>(folder.text(file).lines().toList());
    int position = List.of(lines.get(0).split(",", -1)).indexOf(column);
    assertThat(lines).anyMatch(line -> line.startsWith(start));
    lines.replaceAll(
        line -> {
          String[] cells = line.split(",", -1);
          if (line.startsWith(start)) {
            cells[position] = value;
          }
          return String.join(",", cells);
        });
    folder.file(file, String.join("\n", lines) + "\n");
  }
}
