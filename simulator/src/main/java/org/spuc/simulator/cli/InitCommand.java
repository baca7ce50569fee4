package org.spuc.simulator.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.spuc.text.OutputFolder;
import org.spuc.text.Resources;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "init",
    description = "Write a small commented scenario to edit.",
    footer = "%nExample:%n  spuc init my-market")
final class InitCommand extends Subcommand {
  private static final List<String> FILES =
      List.of("buses.csv", "branches.csv", "load.csv", "prices.csv", "units.csv", "scenario.yaml");

  @Parameters(paramLabel = "DIR", description = "The folder to write it in.")
  Path folder;

  @Override
  int execute() throws IOException {
    Map<String, OutputFolder.Content> files = new LinkedHashMap<>();
    FILES.forEach(
        name ->
            files.put(
                name,
                OutputFolder.Content.of(Resources.text(InitCommand.class, "starter/" + name))));
    OutputFolder.checked(folder, FILES).write(files);
    terminal.result(
        Map.of("scenario", folder.toString()),
        List.of(
            "Wrote "
                + folder
                + ". Start with its scenario.yaml; then spuc check and spuc run it."));
    return Exit.DONE;
  }
}
