package org.spuc.scenario.grid.raw;

import static org.spuc.model.Numbers.NO_LIMIT;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.spuc.model.Branch;
import org.spuc.model.Control;
import org.spuc.model.Numbers;
import org.spuc.scenario.grid.NetworkBuilder;
import org.spuc.scenario.grid.raw.RawBuses.RawBus;
import org.spuc.scenario.grid.raw.RawGrid.End;
import org.spuc.text.Limits;

/** Gives every kind of branch its id, its limits and its reactance on 100 MVA. */
final class Branches {
  /** The reactance is in per unit on the file's own base. */
  record Coupling(double reactancePu, double tap, double shiftDeg) {
    static Coupling line(double reactancePu) {
      return new Coupling(reactancePu, 1, 0);
    }
  }

  private final RawGrid grid;
  private final Set<String> circuits = new HashSet<>();
  private final Set<String> ids = new HashSet<>();
  private final Map<String, Integer> repeats = new HashMap<>();

  Branches(RawGrid grid) {
    this.grid = grid;
  }

  /** The buses that the fields name; empty, with a warning, if one is unknown. */
  Optional<List<RawBus>> buses(RawFields record, List<String> fields) {
    List<RawBus> buses =
        fields.stream().flatMap(field -> grid.buses().findOrWarn(record, field).stream()).toList();
    return Optional.of(buses).filter(found -> found.size() == fields.size());
  }

  /**
   * Returns an id such as "L-1-2-1 ", padding included, as PowSyBl names a branch. A circuit that
   * is repeated between the same buses keeps its first character and gets a count for its second.
   */
  String id(String letter, List<RawBus> buses, String circuit) {
    String stem =
        buses.stream().map(RawBus::id).collect(Collectors.joining("-", letter + "-", "-"));
    String between = letter + buses.stream().map(RawBus::id).sorted().toList();
    String free = circuit;
    while (!circuits.add(between + free) || !ids.add((stem + free).strip())) {
      int count = repeats.merge(between + circuit, 1, Integer::sum) - 1;
      free = circuit.charAt(0) + Integer.toString(count, 36).toUpperCase(Locale.ROOT);
    }
    if (!free.equals(circuit)) {
      grid.warn("branches that repeat a circuit id get a new one", stem + free);
    }
    return stem + free;
  }

  /** Adds a branch with the ratings in a record, and returns whether it is in service. */
  boolean add(String id, End from, End to, Coupling coupling, boolean closed, RawFields record) {
    double reactancePu = coupling.reactancePu() * (100 / grid.file().baseMva());
    boolean direct = Math.abs(reactancePu) < NetworkBuilder.SMALLEST_REACTANCE;
    double normalMw = rating(record, "RATEA", "RATE1", "IMX");
    double emergencyMw =
        DoubleStream.of(rating(record, "RATEC", "RATE3"), rating(record, "RATEB", "RATE2"))
            .filter(rate -> rate < NO_LIMIT)
            .findFirst()
            .orElse(normalMw);
    Branch branch =
        new Branch(
            id,
            from.id(),
            to.id(),
            direct ? NetworkBuilder.DIRECT_TIE_PU : reactancePu,
            normalMw,
            emergencyMw,
            Control.fixed(coupling.tap()),
            Control.fixed(coupling.shiftDeg() + 0.0));
    if (!grid.addBranch(branch, from, to, closed, record)) {
      return false;
    }
    if (direct) {
      grid.warn(
          "branches with no reactance get " + Numbers.text(NetworkBuilder.DIRECT_TIE_PU) + " pu",
          id);
    }
    if (emergencyMw < normalMw && normalMw < NO_LIMIT) {
      grid.warn("the emergency limit, from rate C or B, is below rate A", id);
    }
    if (IntStream.rangeClosed(4, 12).anyMatch(set -> record.unchecked("RATE" + set) > 0)) {
      grid.warn("ratings 4 to 12 are not used", id);
    }
    return true;
  }

  /** The rating under whichever of its names the record has. Both 0 and infinity mean no limit. */
  private double rating(RawFields record, String... names) {
    String name = Arrays.stream(names).filter(record::has).findFirst().orElse(names[0]);
    if (record.unchecked(name) > Limits.MAGNITUDE || record.text(name).matches("(?i)inf(inity)?")) {
      return NO_LIMIT;
    }
    double mw = record.number(name, 0);
    if (mw < 0) {
      grid.warn("a negative rating is taken as no limit", record.where());
    }
    return mw > 0 ? mw : NO_LIMIT;
  }
}
