package org.spuc.simulator.cli;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.Outcome;
import org.spuc.simulator.BadInputException;
import org.spuc.simulator.run.RunFailedException;
import picocli.CommandLine.Option;

/** The option by which the roles of one run find each other. */
final class RunOption {
  private static final int LONGEST = 200;

  @Option(
      names = "--run",
      paramLabel = "ID",
      required = true,
      description = "The run's id: any text, the same for all its roles.")
  String id;

  String id() {
    if (id.isBlank() || id.length() > LONGEST) {
      throw new BadInputException("--run: an id has from 1 to " + LONGEST + " characters");
    }
    return id;
  }

  /** Prints how the run ended, and returns its status. */
  Outcome.Status tell(Message end, Terminal terminal) {
    Outcome.Status status = RunFailedException.statusOrThrow(end);
    String word = status.name().toLowerCase(Locale.ROOT);
    terminal.result(
        new TreeMap<>(Map.of("run", id, "status", word)), List.of("Run " + id + " ended: " + word));
    return status;
  }
}
