package org.spuc.simulator.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
    name = "completion",
    description = "Print a completion script for bash or zsh.",
    footer = "%nExample:%n  source <(spuc completion)")
final class CompletionCommand extends Subcommand {
  @Override
  int execute() {
    terminal
        .out()
        .append(AutoComplete.bash("spuc", Main.commandLine(terminal, Main.COMMANDS)))
        .flush();
    return Exit.DONE;
  }
}
