package org.spuc.scenario.grid.raw;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.spuc.scenario.grid.raw.Branches.Coupling;
import org.spuc.scenario.grid.raw.CorrectionTables.Impedance;
import org.spuc.scenario.grid.raw.RawBuses.RawBus;
import org.spuc.scenario.grid.raw.RawGrid.End;

/**
 * Reads the transformers. In PSS/E each winding is an ideal ratio, with the impedance behind it, so
 * the windings' own voltages enter through the ratios alone.
 */
final class Transformers {
  private static final List<String> PAIRS = List.of("1-2", "2-3", "3-1");

  /** For each winding, the value of STAT that takes it alone out of service. */
  private static final List<Integer> STATUS_WITHOUT = List.of(4, 2, 3);

  private record Winding(RawFields fields, End end, double ratio) {}

  private record Transformer(
      String id, RawFields head, RawFields impedances, List<Winding> windings, int status) {}

  private final RawGrid grid;
  private final RawFile file;
  private final Branches branches;
  private final CorrectionTables tables;

  Transformers(RawGrid grid, Branches branches) {
    this.grid = grid;
    this.branches = branches;
    file = grid.file();
    tables = new CorrectionTables(grid);
  }

  /** Adds those with two windings, and then those with three. */
  void read() {
    for (int windings : List.of(2, 3)) {
      file.each(
          Section.TRANSFORMER,
          record -> {
            if (record.size() == 2 + windings) {
              transformer(record).ifPresent(windings == 2 ? this::addPair : this::addStar);
            }
          });
    }
  }

  /** Whether a control code is that of a symmetric or an asymmetric phase shifter. */
  static boolean shiftsPhase(int control) {
    return control == 3 || control == 5;
  }

  private Optional<Transformer> transformer(List<RawLine> record) {
    RawFields head = file.fields(Section.TRANSFORMER, record.get(0), Layouts.TRANSFORMER);
    int count = record.size() - 2;
    int written = head.code("STAT", 1, 0, 4);
    // With only two windings, the loss of either takes the transformer out of service.
    int status = count == 2 && written > 1 ? 0 : written;
    List<RawBus> buses =
        branches.buses(head, List.of("I", "J", "K").subList(0, count)).orElse(null);
    if (buses == null) {
      return Optional.empty();
    }
    String id = branches.id("T", buses, head.id("CKT"));
    List<Winding> windings = new ArrayList<>();
    for (RawBus bus : buses) {
      RawLine line = record.get(2 + windings.size());
      RawFields fields =
          file.fields(Section.TRANSFORMER, line, Layouts.winding(file.version(), line));
      End end = grid.end(bus, String.valueOf(count), head.id("CKT"), buses);
      windings.add(new Winding(fields, end, ratio(head, fields, bus, id)));
      if (status > 0 && shiftsPhase((int) fields.unchecked("COD"))) {
        grid.warn("phase shifters that control a flow stay at the file's angle", id);
      }
    }
    if (status > 0 && head.number("MAG1", 0) != 0) {
      grid.warn("the no-load losses of transformers are left out", id);
    }
    RawFields impedances = file.fields(Section.TRANSFORMER, record.get(1), Layouts.IMPEDANCES);
    return Optional.of(new Transformer(id, head, impedances, windings, status));
  }

  /**
   * A winding's voltage in per unit of its bus's. CW says whether it is that, kV, or pu of NOMV.
   */
  private double ratio(RawFields head, RawFields winding, RawBus bus, String id) {
    int units = Math.max(1, head.code("CW", 1, 0, 3));
    double nominalKv = units == 1 ? 0 : winding.number("NOMV", 0);
    double baseKv = bus.baseKv() > 0 ? bus.baseKv() : nominalKv;
    double voltage = winding.number("WINDV", 0);
    if (voltage < 0) {
      throw winding.fault("WINDV", "must be above 0");
    }
    if (voltage == 0 && winding.has("WINDV")) {
      grid.warn("a winding voltage of 0 is taken as nominal", id);
    }
    if (units == 2 && voltage > 0) {
      if (baseKv <= 0) {
        throw winding.fault("WINDV", "is in kV, but bus " + bus.id() + " has no base voltage");
      }
      return voltage / baseKv;
    }
    return (voltage == 0 ? 1 : voltage) * (units == 3 && nominalKv > 0 ? nominalKv / baseKv : 1);
  }

  /**
   * The impedance between two windings, on the system's base. CZ says whether it is on that base,
   * on the windings' own, or given as the load loss in watts and the impedance's magnitude.
   */
  private Impedance between(Transformer transformer, String pair) {
    RawFields line = transformer.impedances();
    int units = transformer.head().code("CZ", 1, 0, 3);
    double r = line.number("R" + pair, 0);
    double x = line.number("X" + pair);
    if (units <= 1) {
      return new Impedance(r, x);
    }
    double ownMva = line.number("SBASE" + pair, file.baseMva());
    if (ownMva <= 0) {
      grid.warn("a winding base of 0 MVA is taken as the system's base", transformer.id());
      ownMva = file.baseMva();
    }
    if (units == 3) {
      r /= 1e6 * ownMva;
      if (Math.abs(r) > Math.abs(x) && transformer.status() > 0) {
        throw line.fault("X" + pair, "is less than the resistance that the load loss implies");
      }
      x = Math.copySign(Math.sqrt(Math.max(0, x * x - r * r)), x);
    }
    return new Impedance(r * file.baseMva() / ownMva, x * file.baseMva() / ownMva);
  }

  private Impedance correction(Transformer transformer, int winding) {
    Winding own = transformer.windings().get(winding);
    return transformer.status() == 0
        ? Impedance.ONE
        : tables.factor(own.fields(), own.ratio(), transformer.id());
  }

  /** Moving the second ratio to the first side multiplies the impedance by its square. */
  private void addPair(Transformer transformer) {
    Winding first = transformer.windings().get(0);
    Winding second = transformer.windings().get(1);
    double reactancePu = between(transformer, PAIRS.get(0)).times(correction(transformer, 0)).x();
    Coupling coupling =
        new Coupling(
            reactancePu * second.ratio() * second.ratio(),
            first.ratio() / second.ratio(),
            first.fields().number("ANG", 0));
    branches.add(
        transformer.id(),
        first.end(),
        second.end(),
        coupling,
        transformer.status() > 0,
        first.fields());
  }

  /** Three windings become three branches to a bus named after the transformer. */
  private void addStar(Transformer transformer) {
    // ZCOD says whether the tables correct the impedances between buses or those of the windings.
    boolean betweenBuses = file.version() >= 34 && transformer.head().unchecked("ZCOD") == 1;
    List<Impedance> pairs = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      pairs.add(
          between(transformer, PAIRS.get(i))
              .times(betweenBuses ? correction(transformer, i) : Impedance.ONE));
    }
    RawBus first = transformer.windings().get(0).end().bus();
    End star = new End(transformer.id(), new RawBus(first.number(), 0, 1, first.area(), 0));
    for (int i = 0; i < 3; i++) {
      Winding winding = transformer.windings().get(i);
      Impedance twice =
          pairs.get(i).plus(pairs.get((i + 2) % 3), 1).plus(pairs.get((i + 1) % 3), -1);
      double reactancePu =
          twice.times(betweenBuses ? Impedance.ONE : correction(transformer, i)).x() / 2;
      branches.add(
          transformer.id() + "_leg" + (i + 1),
          winding.end(),
          star,
          new Coupling(reactancePu, winding.ratio(), winding.fields().number("ANG", 0)),
          transformer.status() > 0 && transformer.status() != STATUS_WITHOUT.get(i),
          winding.fields());
    }
  }
}
