package org.spuc.importing;

import static org.spuc.model.Numbers.NO_LIMIT;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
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
import org.spuc.model.Unit;
import org.spuc.scenario.grid.NetworkBuilder;
import org.spuc.simulator.BadInputException;
import org.spuc.text.Findings;
import org.spuc.text.Limits;
import org.spuc.text.TextFile;

/** Imports an instance of UnitCommitment.jl, in its JSON formats 0.2 to 0.4. */
final class UcjlImport {
  private static final ObjectMapper JSON =
      new ObjectMapper(
              JsonFactory.builder()
                  .streamReadConstraints(
                      StreamReadConstraints.builder()
                          .maxNestingDepth(Limits.NESTING)
                          .maxTokenCount(Limits.CELLS)
                          .build())
                  .build())
          .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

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
  private final Set<String> outages = new LinkedHashSet<>();

  private UcjlImport(Path file, JsonNode json, Notes notes) {
    this.notes = notes;
    root = new JsonItem(file.toString(), "", json);
    network = new NetworkBuilder(file.toString(), findings);
    hours = horizon(root.child("Parameters"));
  }

  static Source read(Path file, Findings outer, Notes notes) {
    try {
      JsonNode json = JSON.readTree(TextFile.read(file, Limits.FILE_BYTES, outer));
      if (!json.has("Parameters") || !json.has("Buses")) {
        throw new BadInputException(
            file + ": not a UnitCommitment.jl instance, which has Parameters and Buses");
      }
      return new UcjlImport(file, json, notes).convert(Importer.stem(file), outer);
    } catch (JsonProcessingException e) {
      throw new BadInputException(
          file
              + (e.getLocation() == null ? "" : ", line " + e.getLocation().getLineNr())
              + ": not JSON that spuc reads: "
              + e.getOriginalMessage());
    }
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

  private Source convert(String name, Findings outer) {
    each(
        "Buses",
        Math.min(Limits.BUSES, Limits.BUS_HOURS / hours),
        item -> {
          network.addBus(item.name, Bus.ONE_ZONE, item.place());
          loads.put(item.name, item.series("Load (MW)", hours).toArray());
        });
    each("Transmission lines", Limits.BRANCHES, this::addLine);
    each(
        "Generators",
        Math.min(Limits.UNITS, Limits.UNIT_HOURS / hours),
        item -> {
          units.add(UcjlUnits.read(item, hours, notes));
          network.known(item.text("Bus"), item.place());
        });
    each("Price-sensitive loads", Limits.UNIT_HOURS / hours, this::addSensitiveLoad);
    Grid grid = network.build(outer).grid();
    Set<String> lines = grid.branches().stream().map(Branch::id).collect(Collectors.toSet());
    each("Contingencies", Limits.BRANCHES, item -> addOutage(item, lines));
    findings.throwIfFaulty();
    for (String section : root.unread()) {
      notes.leftOut(
          switch (section) {
            case "Reserves" ->
                "reserve requirements; spuc's GENCOs sell reserve at prices, and the source has"
                    + " none";
            case "Storage units" -> "storage units, which spuc does not model";
            case "SOURCE", "LICENSE" -> "the file's " + section + " text; see there whom to credit";
            default -> "section " + Findings.quote(section);
          });
    }
    List<BusLoad> busLoads =
        loads.entrySet().stream()
            .filter(load -> Arrays.stream(load.getValue()).anyMatch(mw -> mw != 0))
            .map(load -> new BusLoad(load.getKey(), Series.of(load.getValue())))
            .toList();
    return new Source(
        name, grid.withOutages(List.copyOf(outages)), new Demand(hours, busLoads, bids), units);
  }

  /**
   * Reads each item of a section, gathering the faults, and notes every field that was not used.
   */
  private void each(String section, int most, Consumer<JsonItem> reader) {
    for (JsonItem item : root.children(section, most)) {
      findings.attempt(
          () -> {
            reader.accept(item);
            item.unread()
                .forEach(key -> notes.leftOut(Findings.quote(key) + " of " + section, item.name));
            return item;
          });
    }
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
