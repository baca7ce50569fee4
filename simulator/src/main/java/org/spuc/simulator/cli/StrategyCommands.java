package org.spuc.simulator.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.spuc.genco.StudyAgent;
import org.spuc.genco.outside.OutsideStrategy;
import org.spuc.model.Company;
import org.spuc.scenario.Scenario;
import org.spuc.simulator.BadInputException;
import org.spuc.text.Names;
import org.spuc.text.Words;
import picocli.CommandLine.Option;

/** The option that lets programs decide GENCOs' bids. Closing it ends those programs. */
final class StrategyCommands implements AutoCloseable {
  private static final String OPTION = "--strategy-command";

  @Option(
      names = OPTION,
      paramLabel = "NAME=COMMAND",
      description =
          "A program that chooses markups and withholding, for the GENCO or the strategy in"
              + " gencos.csv of that name. It may be given several times.")
  List<String> given = new ArrayList<>();

  private final Map<String, OutsideStrategy> programs = new TreeMap<>();

  /** Each command by its name. */
  Map<String, String> byName() {
    Map<String, String> commands = new TreeMap<>();
    for (String pair : given) {
      int sign = pair.indexOf('=');
      if (sign < 1) {
        throw new BadInputException(OPTION + ": expected NAME=COMMAND, but found " + pair);
      }
      if (commands.put(Names.trim(pair.substring(0, sign)), pair.substring(sign + 1)) != null) {
        throw new BadInputException(OPTION + ": " + pair.substring(0, sign) + " is given twice");
      }
    }
    return commands;
  }

  /**
   * The agents of a scenario's companies. A command for a GENCO comes before one for its strategy.
   */
  List<StudyAgent> agents(Scenario scenario) {
    byName()
        .forEach(
            (name, command) -> {
              if (scenario.companies().stream()
                  .noneMatch(
                      company ->
                          company.id().equals(name) || company.bidding().strategy().equals(name))) {
                throw new BadInputException(
                    OPTION
                        + ": "
                        + name
                        + " is neither a GENCO of this process nor the strategy of one; the GENCOs"
                        + " are "
                        + Words.some(scenario.companies().stream().map(Company::id).toList()));
              }
              try {
                programs.put(name, new OutsideStrategy(name, command));
              } catch (IllegalArgumentException e) {
                throw new BadInputException(OPTION + " " + name + ": " + e.getMessage());
              }
            });
    return scenario.companies().stream()
        .map(
            company ->
                new StudyAgent(
                    company,
                    scenario.calendar(),
                    programs.getOrDefault(
                        company.id(), programs.get(company.bidding().strategy()))))
        .toList();
  }

  @Override
  public void close() {
    programs.values().forEach(OutsideStrategy::close);
  }
}
