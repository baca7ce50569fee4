package org.spuc.simulator.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.spuc.scenario.Overrides;
import org.spuc.simulator.Scenarios;
import org.spuc.simulator.run.AccessRules;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "acls",
    description = "Print the Kafka ACLs that each role needs, as a shell script.",
    footer =
        "%nExample:%n  spuc acls my-market > acls.sh && sh acls.sh --bootstrap-server kafka:9092")
final class AclsCommand extends Subcommand {
  @Parameters(paramLabel = "SCENARIO", description = "The scenario folder, as the ISO has it.")
  Path folder;

  @Mixin SetOption set;

  @Override
  int execute() {
    List<AccessRules.Role> roles =
        AccessRules.of(noted(Scenarios.readForIso(folder, set.after(Overrides.NONE))));
    List<String> lines =
        new ArrayList<>(
            List.of(
                "#!/bin/sh",
                "# Give this script the options with which kafka-acls.sh reaches your cluster.",
                "set -e"));
    for (AccessRules.Role role : roles) {
      String genco = role.genco();
      lines.add("");
      // A line break in an id would end the comment.
      lines.add(
          "# " + role.role() + (genco == null ? "" : " " + genco.replaceAll("\\p{Cntrl}", " ")));
      role.rules().forEach(rule -> lines.add(command(rule)));
    }
    terminal.result(Map.of("roles", roles), lines);
    return Exit.DONE;
  }

  /** Principals and names hold only letters, digits and marks that mean nothing to a shell. */
  private static String command(AccessRules.Rule rule) {
    String option = " --" + rule.resource().name().toLowerCase(Locale.ROOT) + " ";
    return "kafka-acls.sh \"$@\" --add --allow-principal "
        + rule.principal()
        + " --operation "
        + rule.operation()
        + " --resource-pattern-type "
        + rule.pattern().name().toLowerCase(Locale.ROOT)
        + option
        + String.join(option, rule.names());
  }
}
