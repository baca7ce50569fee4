package org.spuc.simulator.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spuc.importing.Importer;
import org.spuc.importing.Notes;
import org.spuc.importing.Part;
import org.spuc.scenario.Scenario;
import org.spuc.scenario.ScenarioWriter;
import org.spuc.simulator.BadInputException;
import org.spuc.simulator.Scenarios;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "import",
    description =
        "Convert UnitCommitment.jl or pglib-uc JSON, the RTS-GMLC folder or a MATPOWER case to a"
            + " scenario.",
    footer = "%nExample:%n  spuc import case118.json.gz --out my-market --gencos 6")
final class ImportCommand extends Subcommand {
  private static final String NOTES = "import-notes.txt";

  @Parameters(paramLabel = "SOURCE", description = "The file or folder; its format is recognised.")
  Path source;

  @Option(
      names = "--out",
      paramLabel = "SCENARIO",
      required = true,
      description = "The scenario folder to write.")
  Path out;

  @Option(
      names = "--gencos",
      paramLabel = "N",
      description = "How many GENCOs (default: 4, or one for each zone).")
  @Nullable Integer gencos;

  @Option(
      names = "--split",
      paramLabel = "HOW",
      description = "How to divide the units among GENCOs: size (the default) or zone.")
  Importer.@Nullable Split split;

  @Option(
      names = "--owners",
      paramLabel = "FILE",
      description = "A table of unit and genco that gives each unit its owner.")
  @Nullable Path owners;

  @Option(
      names = "--forecast-error",
      paramLabel = "SHARE",
      description = "The standard deviation of each GENCO's forecast, such as 0.05 (default: 0).")
  double forecastError;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "The seed of the forecast errors (default: 1).")
  long seed = 1;

  @Option(
      names = "--date",
      paramLabel = "YYYY-MM-DD",
      description = "RTS-GMLC: the first day (default: 2020-07-05).")
  @Nullable LocalDate date;

  @Option(
      names = "--days",
      paramLabel = "N",
      description = "RTS-GMLC: how many days, as far as the end of 2020 (default: 1).")
  @Nullable Integer days;

  @Option(
      names = "--forced-outages",
      description = "RTS-GMLC: take the units' forced outage rates and repair times.")
  boolean forcedOutages;

  @Option(
      names = "--load-shape",
      paramLabel = "FILE",
      description = "MATPOWER: a table of hour and factor (default: a summer weekday).")
  @Nullable Path loadShape;

  @Option(
      names = "--leave-out",
      paramLabel = "LIST",
      split = ",",
      hideParamSyntax = true,
      description = "What not to take, with commas between: storage, reserves, solar-thermal.")
  List<String> leaveOut = new ArrayList<>();

  @Override
  int execute() throws IOException {
    if (!(forecastError >= 0 && forecastError <= 1)) {
      throw new BadInputException(
          "--forecast-error: " + forecastError + " must be from 0 to 1; 0.05 is 5%");
    }
    if (owners != null && (gencos != null || split != null)) {
      throw new BadInputException("--owners takes the place of --gencos and --split");
    }
    terminal.stage("Converting the case and making its forecasts");
    Notes notes = new Notes();
    Scenario scenario =
        noted(
            Importer.convert(
                source,
                Importer.Options.DEFAULT
                    .withGencos(gencos)
                    .withSplit(Objects.requireNonNullElse(split, Importer.Split.SIZE))
                    .withOwners(owners)
                    .withForecastError(forecastError, seed)
                    .withDate(date)
                    .withDays(days)
                    .withForcedOutages(
                        forcedOutages
                            ? Importer.ForcedOutages.TAKEN
                            : Importer.ForcedOutages.LEFT_OUT)
                    .withLoadShape(loadShape)
                    .without(Part.named(leaveOut)),
                notes));
    List<String> all = Stream.concat(notes.brief().stream(), scenario.warnings().stream()).toList();
    terminal.stage("Writing and checking the scenario");
    ScenarioWriter.write(
        scenario,
        Map.of(
            NOTES,
            Stream.concat(all.stream(), notes.repairsInFull().stream())
                .collect(Collectors.joining("\n", "", "\n"))),
        out,
        source.toString(),
        Scenarios.CHECKS);
    terminal.result(
        new TreeMap<>(Map.of("scenario", out.toString(), "notes", all)),
        Stream.concat(
                notes.brief().stream(),
                Stream.of(
                    "Wrote " + out + ": " + scenario.size() + ". " + NOTES + " keeps these notes."))
            .toList());
    return Exit.DONE;
  }
}
