package org.spuc.importing;

import static org.spuc.model.Numbers.NO_LIMIT;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.spuc.model.Branch;
import org.spuc.model.Bus;
import org.spuc.model.BusLoad;
import org.spuc.model.Control;
import org.spuc.model.Demand;
import org.spuc.model.Grid;
import org.spuc.model.LoadBid;
import org.spuc.model.Series;
import org.spuc.model.Store;
import org.spuc.model.Unit;
import org.spuc.scenario.grid.NetworkBuilder;
import org.spuc.text.Findings;
import org.spuc.text.Limits;

/** Imports an instance of UnitCommitment.jl, in its JSON formats 0.2 to 0.4. */
final class UcjlImport {

  /**
   * The published instances give susceptance in MW per degree, and this converts it to a reactance
   * in per unit. A file on another scale gets the same flows, since only the ratios matter.
   */
  private static final double PER_UNIT = Math.toRadians(100);

  private final Findings findings = new Findings();
  private final Notes notes;
  private final JsonItem root;
  private final NetworkBuilder network;
  private final int hours;
  private final Map<String, double[]> loads = new LinkedHashMap<>();
  private final List<LoadBid> bids = new ArrayList<>();
  private final List<Unit> units = new ArrayList<>();
  private final List<Store> stores = new ArrayList<>();
  private final Set<String> outages = new LinkedHashSet<>();

  private UcjlImport(JsonItem root, Notes notes) {
    this.notes = notes;
    this.root = root;
    network = new NetworkBuilder(root.place(), findings);
    hours = horizon(root.child("Parameters"));
  }

  static boolean recognises(JsonItem root) {
    return root.has("Parameters") && root.has("Buses");
  }

  static Source read(JsonItem root, String name, Set<Part> leftOut, Findings outer, Notes notes) {
    return new UcjlImport(root, notes).convert(name, leftOut, outer);
  }

  private int horizon(JsonItem parameters) {
    String version = parameters.has("Version") ? parameters.text("Version") : "0.2";
    if (!version.matches("0\\.[234](\\.\\d+)?")) {
      throw parameters.fault(
          "Version", Findings.quote(version) + " is not one of the formats 0.2 to 0.4");
    }
    if (parameters.number("Time step (min)", 60) != 60) {
      throw parameters.fault(
          "Time step (min)", "sub-hourly steps cannot be represented: spuc's step is 60 minutes");
    }
    String key =
        Stream.of("Time (h)", "Time horizon (min)")
            .filter(parameters::has)
            .findFirst()
            .orElse("Time horizon (h)");
    int count = parameters.whole(key, parameters.number(key) / (key.endsWith("(min)") ? 60 : 1));
    if (count < 1 || count > Limits.HOURS) {
      throw parameters.fault(key, "the horizon must be from 1 to " + Limits.HOURS + " hours");
    }
    parameters.unread().forEach(other -> notes.leftOut("parameter " + Findings.quote(other)));
    return count;
  }

  private Source convert(String name, Set<Part> leftOut, Findings outer) {
    each(
        "Buses",
        Math.min(Limits.BUSES, Limits.BUS_HOURS / hours),
        item -> {
          network.addBus(item.name, Bus.ONE_ZONE, item.place());
          loads.put(item.name, item.series("Load (MW)", hours).toArray());
        });
    each("Transmission lines", Limits.BRANCHES, this::addLine);
    UcjlReserves reserves = new UcjlReserves(hours, notes);
    if (!leftOut.contains(Part.RESERVES)) {
      reserves.read(root, findings);
    }
    each(
        "Generators",
        Math.min(Limits.UNITS, Limits.UNIT_HOURS / hours),
        item -> {
          units.add(UcjlUnits.read(item, hours, reserves, notes));
          network.known(item.text("Bus"), item.place());
        });
    if (!leftOut.contains(Part.STORAGE)) {
      each(
          "Storage units",
          Math.min(Limits.UNITS, Limits.UNIT_HOURS / hours),
          item -> {
            stores.add(UcjlStores.read(item, hours, notes));
            network.known(item.text("Bus"), item.place());
          });
    }
    each("Price-sensitive loads", Limits.UNIT_HOURS / hours, this::addSensitiveLoad);
    Grid grid = network.build(outer).grid();
    Set<String> lines = grid.branches().stream().map(Branch::id).collect(Collectors.toSet());
    each("Contingencies", Limits.BRANCHES, item -> addOutage(item, lines));
    findings.throwIfFaulty();
    for (String section : root.unread()) {
      switch (section) {
        case "Reserves" -> notes.leftOutAsAsked(Part.RESERVES);
        case "Storage units" -> notes.leftOutAsAsked(Part.STORAGE);
        case "SOURCE", "LICENSE" ->
            notes.leftOut("the file's " + section + " text; see there whom to credit");
        default -> notes.leftOut("section " + Findings.quote(section));
      }
    }
    List<BusLoad> busLoads =
        loads.entrySet().stream()
            .filter(load -> Arrays.stream(load.getValue()).anyMatch(mw -> mw != 0))
            .map(load -> new BusLoad(load.getKey(), Series.of(load.getValue())))
            .toList();
    return new Source(
        name,
        grid.withOutages(List.copyOf(outages)),
        new Demand(hours, busLoads, bids, reserves.requirements()),
        units,
        stores);
  }

  private void each(String section, int most, Consumer<JsonItem> reader) {
    root.each(section, most, findings, notes, reader);
  }

  private void addLine(JsonItem item) {
    notes.assumed("each line's reactance follows from its susceptance");
    network.addBranch(
        new Branch(
            item.name,
            item.text("Source bus"),
            item.text("Target bus"),
            PER_UNIT / item.number("Susceptance (S)"),
            limit(item, "Normal flow limit (MW)"),
            limit(item, "Emergency flow limit (MW)"),
            Control.fixed(1),
            Control.fixed(0)),
        item.place());
  }

  private double limit(JsonItem item, String key) {
    double[] values =
        item.has(key)
            ? item.series(key, hours).stream().distinct().toArray()
            : new double[] {NO_LIMIT};
    if (values.length > 1) {
      throw item.fault(key, "a limit that changes from hour to hour cannot be represented");
    }
    return values[0];
  }

  private void addSensitiveLoad(JsonItem item) {
    String bus = item.text("Bus");
    Series mw = item.series("Demand (MW)", hours);
    Series price = item.series("Revenue ($/MW)", hours);
    notes.assumed("a price-sensitive load is load with a dec bid at its revenue", item.name);
    double[] load = loads.get(bus);
    for (int t = 0; network.known(bus, item.place()) && load != null && t < hours; t++) {
      load[t] += mw.get(t);
      bids.add(new LoadBid(bus, t + 1, LoadBid.Kind.DEC, mw.get(t), price.get(t)));
    }
  }

  private void addOutage(JsonItem item, Set<String> known) {
    List<JsonNode> lines = item.list("Affected lines");
    if (lines.size() != 1
        || !item.list("Affected units").isEmpty()
        || !item.list("Affected generators").isEmpty()) {
      notes.leftOut("contingencies that are not the loss of one line", item.name);
    } else if (known.contains(lines.get(0).asText())) {
      outages.add(lines.get(0).asText());
    } else {
      throw item.fault(
          "Affected lines", Findings.quote(lines.get(0).asText()) + " is not one of the lines");
    }
  }
}
