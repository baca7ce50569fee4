package org.spuc.importing;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Bidding;
import org.spuc.model.Company;
import org.spuc.model.MarketRules;
import org.spuc.model.MarketSettings;
import org.spuc.model.Numbers;
import org.spuc.model.Unit;
import org.spuc.scenario.Scenario;
import org.spuc.scenario.SupplyWarnings;
import org.spuc.scenario.grid.ForeignFormats;
import org.spuc.scenario.grid.Networks;
import org.spuc.simulator.BadInputException;
import org.spuc.text.Findings;
import org.spuc.text.Limits;
import org.spuc.text.TextFile;
import org.spuc.text.Words;

/** Recognises the public format of a file or folder, and converts it to a scenario. */
public final class Importer {
  /** The rules of every imported or generated market. */
  static final MarketRules RULES =
      MarketRules.DEFAULT.with(
          MarketSettings.ADJUSTMENT_ORDER, MarketRules.AdjustmentOrder.CHEAPEST);

  private static final int DEFAULT_GENCOS = 4;

  /** How the units are divided among the GENCOs. */
  public enum Split {
    SIZE,
    ZONE
  }

  /** Whether the units get the source's forced outage rates and repair times. */
  public enum ForcedOutages {
    LEFT_OUT,
    TAKEN
  }

  /**
   * The user's choices. A null value means that the default applies.
   *
   * @param forecastError the standard deviation of each GENCO's forecast, as a share of the price
   */
  public record Options(
      @Nullable Integer gencos,
      Split split,
      @Nullable Path owners,
      double forecastError,
      long seed,
      @Nullable LocalDate date,
      @Nullable Path loadShape,
      Set<Part> leftOut,
      @Nullable Integer days,
      ForcedOutages forcedOutages) {
    public static final Options DEFAULT =
        new Options(
            /* gencos= */ null,
            Split.SIZE,
            /* owners= */ null,
            /* forecastError= */ 0,
            /* seed= */ 1,
            /* date= */ null,
            /* loadShape= */ null,
            Set.of(),
            /* days= */ null,
            ForcedOutages.LEFT_OUT);

    public Options withGencos(@Nullable Integer count) {
      return new Options(
          count, split, owners, forecastError, seed, date, loadShape, leftOut, days, forcedOutages);
    }

    public Options withSplit(Split how) {
      return new Options(
          gencos, how, owners, forecastError, seed, date, loadShape, leftOut, days, forcedOutages);
    }

    public Options withOwners(@Nullable Path file) {
      return new Options(
          gencos, split, file, forecastError, seed, date, loadShape, leftOut, days, forcedOutages);
    }

    public Options withForecastError(double share, long errorSeed) {
      return new Options(
          gencos, split, owners, share, errorSeed, date, loadShape, leftOut, days, forcedOutages);
    }

    public Options withDate(@Nullable LocalDate day) {
      return new Options(
          gencos, split, owners, forecastError, seed, day, loadShape, leftOut, days, forcedOutages);
    }

    public Options withLoadShape(@Nullable Path file) {
      return new Options(
          gencos, split, owners, forecastError, seed, date, file, leftOut, days, forcedOutages);
    }

    public Options withDays(@Nullable Integer count) {
      return new Options(
          gencos,
          split,
          owners,
          forecastError,
          seed,
          date,
          loadShape,
          leftOut,
          count,
          forcedOutages);
    }

    public Options withForcedOutages(ForcedOutages choice) {
      return new Options(
          gencos, split, owners, forecastError, seed, date, loadShape, leftOut, days, choice);
    }

    public Options without(Set<Part> parts) {
      return new Options(
          gencos, split, owners, forecastError, seed, date, loadShape, parts, days, forcedOutages);
    }
  }

  private Importer() {}

  public static Scenario convert(Path path, Options options, Notes notes) {
    Findings findings = new Findings();
    Source given = read(path, options, findings, notes);
    if (given.units().isEmpty()) {
      throw new BadInputException(path + ": it has no generating unit");
    }
    Source source = RtsImport.sourceData(path).isPresent() ? InitialState.fitted(given) : given;

    notes.assumed(
        "price forecasts are those of "
            + (source.days() == 1 ? "the" : "each day's")
            + " least-cost secure schedule with the commitment relaxed, by bus, and "
            + Numbers.text(100 * Forecasts.LEAN)
            + "% higher"
            + (options.forecastError() > 0
                ? "; each GENCO errs by "
                    + Numbers.text(100 * options.forecastError())
                    + "% (seed "
                    + options.seed()
                    + ")"
                : ""));
    notes.assumed(
        "GENCOs have no contracts"
            + (source.demand().reserves().isEmpty() ? ", sell no reserve," : "")
            + " and let the ISO move their units over their whole range");
    Random random = new Random(options.seed());
    NavigableMap<String, Fleet> fleets = fleets(source, options, findings, notes);
    Owners.dealStores(
        source, fleets, options.owners() == null ? options.split() : Split.SIZE, notes);
    // The fitted state suits the first day alone, so the forecasts do not depend on it.
    Forecasts forecasts = new Forecasts(given);
    List<Company> companies = new ArrayList<>();
    for (Map.Entry<String, Fleet> fleet : fleets.entrySet()) {
      companies.add(
          forecasts.company(
              fleet.getKey(), fleet.getValue(), options.forecastError(), random, Bidding.DEFAULT));
    }
    SupplyWarnings.warn(path.toString(), source.grid(), source.demand(), companies, findings);
    return new Scenario(
        source.name(),
        source.grid(),
        source.demand(),
        RULES,
        Scenario.DEFAULT_WORKERS,
        List.copyOf(fleets.keySet()),
        companies,
        findings.warnings(),
        source.calendar());
  }

  /**
   * The scenario with the forecasts that an import would make for it as it now stands, with no
   * error. Forecasts go stale when costs, plant or the grid are changed.
   */
  public static Scenario withNewForecasts(Scenario scenario) {
    List<Company> companies = scenario.companies();
    Forecasts forecasts =
        new Forecasts(
            new Source(
                scenario.name(),
                scenario.grid(),
                scenario.demand(),
                companies.stream().flatMap(company -> company.units().stream()).toList(),
                companies.stream().flatMap(company -> company.stores().stream()).toList(),
                scenario.calendar().dataHours() / scenario.hours()));
    return scenario.withCompanies(companies.stream().map(forecasts::givenTo).toList());
  }

  private static Source read(Path path, Options options, Findings findings, Notes notes) {
    if (!Files.exists(path)) {
      throw new BadInputException(path + ": no such file or folder");
    }
    ForeignFormats.refuse(path);
    Optional<Path> rts = RtsImport.sourceData(path);
    boolean matpower = Networks.isMatpower(path);
    if ((options.date() != null && rts.isEmpty()) || (options.loadShape() != null && !matpower)) {
      throw new BadInputException(
          "--date is for RTS-GMLC alone, and --load-shape for a MATPOWER case alone");
    }
    if (rts.isPresent()) {
      return RtsImport.read(rts.get(), options, findings, notes);
    }
    if (options.days() != null) {
      throw new BadInputException(
          "--days is for RTS-GMLC alone, since the other sources hold one horizon. To repeat that"
              + " horizon, set days in scenario.yaml");
    }
    if (options.forcedOutages() == ForcedOutages.TAKEN) {
      throw new BadInputException(
          "--forced-outages is for RTS-GMLC alone. For another source, add forced_outage_rate to"
              + " units.csv");
    }
    if (matpower) {
      notes.assumed(
          options.loadShape() == null
              ? "the load shape is a summer weekday that peaks at the case's load; --load-shape"
                  + " gives another"
              : "the load shape is the one given");
      return MatpowerImport.read(
          path,
          options.loadShape() == null
              ? LoadShape.WEEKDAY
              : LoadShape.read(options.loadShape(), findings),
          findings,
          notes);
    }
    if (!Files.isDirectory(path)
        && TextFile.read(path, Limits.FILE_BYTES, new Findings()).stripLeading().startsWith("{")) {
      return readJson(path, options.leftOut(), findings, notes);
    }
    throw new BadInputException(
        path
            + ": not a source that spuc imports: UnitCommitment.jl or pglib-uc JSON, the RTS-GMLC"
            + " folder, or a MATPOWER case. A grid with no costs goes under network: in"
            + " scenario.yaml");
  }

  private static Source readJson(Path file, Set<Part> leftOut, Findings findings, Notes notes) {
    JsonItem root = JsonItem.read(file, findings);
    if (UcjlImport.recognises(root)) {
      return UcjlImport.read(root, stem(file), leftOut, findings, notes);
    }
    if (PglibImport.recognises(root)) {
      return PglibImport.read(root, stem(file), leftOut, notes);
    }
    throw new BadInputException(
        file
            + ": not a UnitCommitment.jl instance, which has Parameters and Buses, nor a pglib-uc"
            + " case, which has time_periods and thermal_generators");
  }

  private static NavigableMap<String, Fleet> fleets(
      Source source, Options options, Findings findings, Notes notes) {
    List<Unit> units = source.units();
    Integer gencos = options.gencos();
    if (options.owners() != null) {
      return Owners.fromFile(source, options.owners(), findings);
    }
    if (gencos != null && (gencos < 1 || gencos > units.size())) {
      throw new BadInputException(
          "--gencos: "
              + gencos
              + " must be from 1 to the number of units, which is "
              + units.size());
    }
    NavigableMap<String, Fleet> fleets =
        options.split() == Split.ZONE
            ? Owners.byZone(units, source.grid(), gencos)
            : Owners.bySize(
                units, Objects.requireNonNullElse(gencos, Math.min(DEFAULT_GENCOS, units.size())));
    notes.assumed(
        "the units are dealt among "
            + Words.count(fleets.size(), "GENCO")
            + " by "
            + options.split().name().toLowerCase(Locale.ROOT));
    return fleets;
  }

  /** Returns the name of a file without its extensions. */
  static String stem(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("(?i)\\.(json|m|mat)?(\\.?gz)?$", "");
  }
}
