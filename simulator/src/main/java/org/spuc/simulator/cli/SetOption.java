package org.spuc.simulator.cli;

import java.util.ArrayList;
import java.util.List;
import org.spuc.scenario.Overrides;
import picocli.CommandLine.Option;

/** The --set option. */
final class SetOption {
  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description =
          "A key of scenario.yaml, or a cell as TABLE.ID.COLUMN with * for every id, in place of"
              + " the scenario's. It may be given several times.")
  List<String> pairs = new ArrayList<>();

  /** What the options that are short forms of it gave, and then its own. */
  Overrides after(Overrides shortForms) {
    Overrides all = shortForms;
    for (String pair : pairs) {
      all = all.set(pair);
    }
    return all;
  }
}
