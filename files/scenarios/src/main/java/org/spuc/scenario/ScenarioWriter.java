package org.spuc.scenario;

import static java.util.Objects.requireNonNull;
import static org.spuc.text.CsvFile.exact;

import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Bidding;
import org.spuc.model.Branch;
import org.spuc.model.Bus;
import org.spuc.model.BusLoad;
import org.spuc.model.Company;
import org.spuc.model.Demand;
import org.spuc.model.Forecasting;
import org.spuc.model.Grid;
import org.spuc.model.LoadBid;
import org.spuc.model.MarketRules;
import org.spuc.model.MarketSettings;
import org.spuc.model.Numbers;
import org.spuc.model.Setting;
import org.spuc.model.SettingType;
import org.spuc.model.Store;
import org.spuc.model.StoreLimits;
import org.spuc.model.StudyCalendar;
import org.spuc.simulator.BadInputException;
import org.spuc.text.CsvFile;
import org.spuc.text.OutputFolder;

/**
 * Writes an imported or generated market as a scenario folder. Such markets have no contracts or
 * movable controls, so those are not written.
 */
public final class ScenarioWriter {
  private ScenarioWriter() {}

  /**
   * Writes the scenario and some further files, after making sure that it reads back with no fault.
   *
   * @param origin the source that an error message names
   */
  public static void write(
      Scenario scenario,
      Map<String, String> others,
      Path folder,
      String origin,
      ScenarioChecks checks)
      throws IOException {
    Map<String, OutputFolder.Content> files = new LinkedHashMap<>();
    tables(scenario)
        .forEach(
            (name, table) -> {
              if (table.hasRows() || name.equals("branches.csv")) {
                files.put(name, OutputFolder.Content.of(table));
              }
            });
    others.forEach((name, text) -> files.put(name, OutputFolder.Content.of(text)));
    files.put(
        "scenario.yaml",
        file -> {
          Files.writeString(file, settings(scenario));
          requireReadable(requireNonNull(file.getParent()), origin, checks);
        });
    // A table left from another scenario would become part of this one.
    OutputFolder.checked(
            folder,
            Stream.concat(files.keySet().stream(), ScenarioReader.TABLES.stream())
                .distinct()
                .toList())
        .write(files);
  }

  private static void requireReadable(Path staged, String origin, ScenarioChecks checks) {
    try {
      ScenarioReader.read(staged, checks);
    } catch (BadInputException e) {
      throw new BadInputException(new SourceFaults(staged, origin).reworded(e.faults()), List.of());
    }
  }

  private static String settings(Scenario scenario) {
    Grid grid = scenario.grid();
    String outages =
        grid.outages().isEmpty()
            ? "none"
            : grid.outages().size() == grid.branches().size()
                ? "all"
                : grid.outages().stream()
                    .map(ScenarioWriter::quoted)
                    .collect(Collectors.joining(", ", "[", "]"));
    return "format: "
        + ScenarioSettings.FORMAT
        + "\nname: "
        + quoted(scenario.name())
        + "\nhours: "
        + scenario.hours()
        + "\n"
        + days(scenario.calendar())
        + "contingencies: "
        + outages
        + "\n"
        + privacy(scenario.privacy())
        + rules(scenario.rules());
  }

  private static String privacy(Privacy privacy) {
    return privacy.gencos().isEmpty()
        ? ""
        : privacy.gencos().stream()
            .map(ScenarioWriter::quoted)
            .collect(Collectors.joining(", ", "private_gencos: [", "]\n"));
  }

  private static String days(StudyCalendar calendar) {
    return (calendar.days() == 1 ? "" : line("days", calendar.days()))
        + (calendar.lookAheadH() == 0 ? "" : line("look_ahead_h", calendar.lookAheadH()))
        + (calendar.seed() == StudyCalendar.DEFAULT_SEED ? "" : line("seed", calendar.seed()));
  }

  /** The settings that are not at their defaults, and whose effect the tables do not hold. */
  private static String rules(MarketRules rules) {
    return MarketSettings.all().stream()
        .filter(setting -> setting.stage() != Setting.Stage.READING && !rules.isDefault(setting))
        .map(
            setting ->
                line(
                    setting.key(),
                    setting.type() instanceof SettingType.Text
                        ? quoted(rules.text(setting))
                        : rules.text(setting)))
        .collect(Collectors.joining());
  }

  private static String line(String key, Object value) {
    return key + ": " + value + "\n";
  }

  /** A JSON string is a YAML string too. */
  private static String quoted(String text) {
    return new TextNode(text).toString();
  }

  private static Map<String, CsvFile> tables(Scenario scenario) {
    CsvFile buses = new CsvFile("bus", "zone");
    scenario
        .grid()
        .buses()
        .forEach(bus -> buses.row(bus.id(), bus.zone().equals(Bus.ONE_ZONE) ? null : bus.zone()));
    CsvFile branches =
        new CsvFile(
            "branch",
            "from_bus",
            "to_bus",
            "reactance_pu",
            "limit_mw",
            "emergency_limit_mw",
            "tap_ratio",
            "shift_deg");
    for (Branch branch : scenario.grid().branches()) {
      Object emergency =
          branch.emergencyLimitMw() == Numbers.NO_LIMIT && branch.limitMw() < Numbers.NO_LIMIT
              ? "none"
              : branch.emergencyLimitMw();
      branches.row(
          branch.id(),
          branch.fromBus(),
          branch.toBus(),
          exact(branch.reactancePu()),
          branch.limitMw(),
          emergency,
          exact(branch.tap().setting()),
          exact(branch.shiftDeg().setting()));
    }
    List<BusLoad> loads = scenario.demand().loads();
    CsvFile load =
        new CsvFile(
            Stream.concat(Stream.of("hour"), loads.stream().map(BusLoad::bus))
                .toArray(String[]::new));
    IntStream.range(0, scenario.calendar().dataHours())
        .forEach(
            t ->
                load.row(
                    Stream.<Object>concat(
                            Stream.of(t + 1), loads.stream().map(bus -> bus.mw().get(t)))
                        .toArray()));
    CsvFile bids = loadBids(scenario.demand().bids());
    UnitWriter units = new UnitWriter(scenario.companies());
    CsvFile gencos = gencos(scenario.companies());
    Map<String, CsvFile> tables =
        new TreeMap<>(
            Map.of(
                "buses.csv",
                buses,
                "branches.csv",
                branches,
                "load.csv",
                load,
                "load_bids.csv",
                bids,
                "units.csv",
                units.units,
                "availability.csv",
                units.availability,
                "cost_curves.csv",
                units.curves,
                "startup_costs.csv",
                units.startups,
                "prices.csv",
                ForecastWriter.prices(scenario.companies(), scenario.calendar().dataHours()),
                "gencos.csv",
                gencos));
    tables.put("storage.csv", stores(scenario.companies()));
    tables.put(BranchLimitTable.FILE, BranchLimitTable.write(scenario.demand().branchLimits()));
    tables.put(TransferTable.FILE, TransferTable.write(scenario.demand().transfers()));
    tables.put("links.csv", links(scenario.grid()));
    tables.put("reserve_requirements.csv", requirements(scenario.demand()));
    return tables;
  }

  /** The columns for forecasts are left out if all GENCOs keep to the given ones. */
  private static CsvFile gencos(List<Company> companies) {
    String[] header = {
      "genco", "strategy", "strategy_parameter", "spread", "forecast", "forecast_parameter"
    };
    boolean given =
        companies.stream().map(Company::forecasting).allMatch(Forecasting.DEFAULT::equals);
    int width = given ? header.length - 2 : header.length;
    CsvFile table = new CsvFile(Arrays.copyOf(header, width));
    for (Company company : companies) {
      Bidding bidding = company.bidding();
      Forecasting forecasting = company.forecasting();
      if (!bidding.equals(Bidding.DEFAULT) || !forecasting.equals(Forecasting.DEFAULT)) {
        @Nullable Object[] cells = {
          company.id(),
          bidding.strategy(),
          bidding.parameter(),
          bidding.spread(),
          forecasting.method(),
          forecasting.parameter()
        };
        table.row(Arrays.copyOf(cells, width));
      }
    }
    return table;
  }

  private static CsvFile stores(List<Company> companies) {
    CsvFile table =
        new CsvFile(
            "unit",
            "genco",
            "bus",
            "charge_mw",
            "discharge_mw",
            "capacity_mwh",
            "min_mwh",
            "initial_mwh",
            "final_mwh",
            "charge_efficiency",
            "discharge_efficiency",
            "cost_per_mwh");
    for (Company company : companies) {
      for (Store store : company.stores()) {
        StoreLimits limits = store.limits();
        table.row(
            store.id(),
            company.id(),
            store.bus(),
            limits.chargeMw(),
            limits.dischargeMw(),
            limits.capacityMwh(),
            limits.minMwh(),
            limits.initialMwh(),
            limits.finalGivesWay() && limits.finalMwh() == limits.initialMwh()
                ? null
                : limits.finalMwh(),
            exact(limits.chargeEfficiency()),
            exact(limits.dischargeEfficiency()),
            store.costPerMwh());
      }
    }
    return table;
  }

  private static CsvFile links(Grid grid) {
    CsvFile table = new CsvFile("link", "from_bus", "to_bus", "min_mw", "max_mw");
    grid.links()
        .forEach(
            link -> table.row(link.id(), link.fromBus(), link.toBus(), link.minMw(), link.maxMw()));
    return table;
  }

  private static CsvFile requirements(Demand demand) {
    CsvFile table = new CsvFile("hour", "zone", "spinning_mw", "non_spinning_mw");
    demand
        .reserves()
        .forEach(
            each -> table.row(each.hour(), each.zone(), each.spinningMw(), each.nonSpinningMw()));
    return table;
  }

  /** The column of end prices is left out if no bid slopes. */
  private static CsvFile loadBids(List<LoadBid> bids) {
    String[] header = {"bus", "hour", "kind", "mw", "price", "end_price"};
    int width = bids.stream().anyMatch(bid -> bid.rise() > 0) ? header.length : header.length - 1;
    CsvFile table = new CsvFile(Arrays.copyOf(header, width));
    for (LoadBid bid : bids) {
      Object[] cells = {bid.bus(), bid.hour(), bid.kind(), bid.mw(), bid.price(), bid.endPrice()};
      table.row(Arrays.copyOf(cells, width));
    }
    return table;
  }
}
