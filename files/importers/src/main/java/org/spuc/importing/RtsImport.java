package org.spuc.importing;

import static java.util.Objects.requireNonNull;
import static org.spuc.text.Column.number;
import static org.spuc.text.Column.text;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.spuc.model.Branch;
import org.spuc.model.BusLoad;
import org.spuc.model.Control;
import org.spuc.model.Demand;
import org.spuc.model.Link;
import org.spuc.model.Numbers;
import org.spuc.model.Series;
import org.spuc.model.Store;
import org.spuc.model.Unit;
import org.spuc.scenario.grid.NetworkBuilder;
import org.spuc.simulator.BadInputException;
import org.spuc.text.Cells;
import org.spuc.text.Columns;
import org.spuc.text.Findings;
import org.spuc.text.Names;
import org.spuc.text.Table;

/**
 * Imports some days of RTS-GMLC, the Reliability Test System of the Grid Modernization Lab
 * Consortium.
 */
final class RtsImport {
  private static final Columns BUSES =
      Columns.of(text("Bus_ID"), number("MW_Load"), text("Area")).withOthers(Columns.Others.IGNORE);
  private static final Columns BRANCHES =
      Columns.of(
              text("UID"),
              text("From_Bus"),
              text("To_Bus"),
              number("X"),
              number("Cont_Rating"),
              number("STE_Rating"),
              number("Tr_Ratio"))
          .withOthers(Columns.Others.IGNORE);
  private static final Columns DC_LINKS =
      Columns.of(text("UID"), text("From_Bus"), text("To_Bus"), number("MW_Load"))
          .withOthers(Columns.Others.IGNORE);

  private static final Map<String, Part> OPTIONAL_TYPES =
      Map.of("STORAGE", Part.STORAGE, "CSP", Part.SOLAR_THERMAL);

  private static final LocalDate DEFAULT_DATE = LocalDate.of(2020, 7, 5);

  private RtsImport() {}

  /**
   * Finds the folder that holds the tables. The user may name that folder, its parent, or the root
   * of the repository.
   */
  static Optional<Path> sourceData(Path folder) {
    return Stream.of("SourceData", "RTS_Data/SourceData", "")
        .map(folder::resolve)
        .filter(each -> Files.exists(each.resolve("gen.csv")))
        .findFirst();
  }

  static List<Cells> rows(Path file, Columns columns, Findings findings) {
    Optional<Table> table = Table.read(file, columns, findings);
    findings.throwIfFaulty();
    return table.orElseThrow().rows();
  }

  static Source read(Path sourceData, Importer.Options options, Findings outer, Notes notes) {
    LocalDate date = Objects.requireNonNullElse(options.date(), DEFAULT_DATE);
    int days = Objects.requireNonNullElse(options.days(), 1);
    Set<Part> leftOut = options.leftOut();
    boolean outages = options.forcedOutages() == Importer.ForcedOutages.TAKEN;
    Findings findings = new Findings();
    NetworkBuilder network = new NetworkBuilder(sourceData.toString(), findings);
    RtsSeries series = new RtsSeries(sourceData, date, days, findings);
    List<Cells> buses = rows(sourceData.resolve("bus.csv"), BUSES, findings);
    buses.forEach(row -> network.addBus(id(row, "Bus_ID"), id(row, "Area"), row.place()));
    for (Cells row : rows(sourceData.resolve("branch.csv"), BRANCHES, findings)) {
      double tap = row.number("Tr_Ratio");
      network.addBranch(
          new Branch(
              row.id("UID"),
              id(row, "From_Bus"),
              id(row, "To_Bus"),
              row.number("X"),
              row.number("Cont_Rating"),
              row.number("STE_Rating"),
              Control.fixed(tap == 0 ? 1 : tap),
              Control.fixed(0)),
          row.place());
    }
    Map<String, Series> loads = loads(buses, series);
    List<Link> links = links(sourceData.resolve("dc_branch.csv"), network, findings, notes);
    Map<String, String> zones = new HashMap<>();
    buses.forEach(row -> zones.put(id(row, "Bus_ID"), id(row, "Area")));
    RtsReserves reserves = new RtsReserves();
    if (leftOut.contains(Part.RESERVES)) {
      notes.leftOutAsAsked(Part.RESERVES);
    } else {
      reserves.read(
          sourceData.resolve("reserves.csv"), Set.copyOf(zones.values()), series, findings, notes);
    }
    List<Unit> units = new ArrayList<>();
    List<Store> stores = new ArrayList<>();
    for (Cells row : rows(sourceData.resolve("gen.csv"), RtsUnits.COLUMNS, findings)) {
      Part part = OPTIONAL_TYPES.get(row.text("Unit_Type"));
      if (part != null && leftOut.contains(part)) {
        notes.leftOutAsAsked(part);
      } else if (network.known(id(row, "Bus_ID"), row.place("Bus_ID"))) {
        if (part == Part.STORAGE) {
          stores.add(
              RtsStores.read(
                  row, sourceData.resolve("storage.csv"), RtsSeries.DAY_HOURS, findings, notes));
        } else {
          RtsUnits.read(row, series, notes)
              .map(unit -> reserves.offered(row, unit, requireNonNull(zones.get(unit.bus()))))
              .map(unit -> outages ? unit.withReliability(RtsUnits.reliability(row)) : unit)
              .map(unit -> unit.withTechnology(RtsUnits.technology(row)))
              .ifPresent(units::add);
        }
      }
    }
    notes.assumed(
        "each area's load is shared among its buses as in bus.csv, and the areas are the zones");
    notes.assumed(
        "wind, sun and water cost nothing; where the source fixes their output, so does the"
            + " scenario");
    notes.assumed(
        "minimum times and start times are rounded up to whole hours; a unit starts and stops at up"
            + " to its minimum or an hour's ramp, whichever is more");
    notes.assumed(
        "before hour 1 each unit is on or off as the first day's least-cost schedule ends, at an"
            + " unknown output, and is free to change");
    notes.assumed(
        "the emergency limit is the short-term rating; no line outages, unless run with"
            + " --contingencies");
    notes.leftOut(
        "the reservoirs of hydro plants, real-time series, emissions other than CO2, losses and"
            + " reactive power");
    notes.assumed(
        "emissions are tonnes of CO2, linear in output, and every start emits as a hot one");
    if (outages) {
      notes.assumed(
          "every forced outage of a unit lasts its mean time to repair, rounded up to whole hours");
    } else {
      notes.leftOut("forced outage rates, which --forced-outages takes");
    }
    findings.throwIfFaulty();
    List<BusLoad> busLoads =
        loads.entrySet().stream()
            .filter(load -> load.getValue().stream().anyMatch(mw -> mw != 0))
            .map(load -> new BusLoad(load.getKey(), load.getValue()))
            .toList();
    return new Source(
        "rts-gmlc-" + date,
        network.build(outer).grid().withLinks(links),
        new Demand(series.hours(), busLoads, List.of(), reserves.requirements()),
        units,
        stores,
        days);
  }

  private static List<Link> links(
      Path file, NetworkBuilder network, Findings findings, Notes notes) {
    List<Link> links = new ArrayList<>();
    for (Cells row : Table.rowsIfPresent(file, DC_LINKS, findings)) {
      double mw = Math.abs(row.number("MW_Load"));
      Stream.of("From_Bus", "To_Bus").forEach(end -> network.known(id(row, end), row.place(end)));
      links.add(new Link(row.id("UID"), id(row, "From_Bus"), id(row, "To_Bus"), -mw, mw));
      notes.assumed(
          "a DC link carries up to its scheduled power either way, with no loss",
          row.id("UID") + ": " + Numbers.text(mw) + " MW");
    }
    return links;
  }

  private static Map<String, Series> loads(List<Cells> buses, RtsSeries series) {
    Map<String, Double> totals =
        buses.stream()
            .collect(
                Collectors.groupingBy(
                    row -> id(row, "Area"),
                    Collectors.summingDouble(row -> row.number("MW_Load"))));
    Map<String, Series> loads = new LinkedHashMap<>();
    for (Cells row : buses) {
      String area = id(row, "Area");
      Series total =
          series
              .of(area, "MW Load", area)
              .orElseThrow(
                  () ->
                      new BadInputException(
                          row.place("Area")
                              + ": timeseries_pointers.csv has no load for area "
                              + area));
      double share =
          row.number("MW_Load") == 0 ? 0 : row.number("MW_Load") / requireNonNull(totals.get(area));
      loads.put(id(row, "Bus_ID"), Series.generate(series.hours(), t -> share * total.get(t)));
    }
    return loads;
  }

  private static String id(Cells row, String column) {
    return Names.withoutZeroFraction(row.id(column));
  }
}
