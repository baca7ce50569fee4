package org.spuc.scenario.grid.raw;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.spuc.model.Numbers;
import org.spuc.scenario.grid.raw.RawGrid.End;
import org.spuc.text.Findings;

/** Reads the three kinds of DC line, as lossless transfers at their scheduled power. */
final class DcLines {
  private static final String UNSCHEDULED =
      "DC links are left out unless one converter holds the voltage and the others the power";

  private static final String OUT_OF_SERVICE =
      "DC links that are blocked, or lack a converter in service, are left out";

  private static final int BLOCKED = 0;
  private static final int HOLDS_CURRENT = 2;
  private static final int VSC_HOLDS_VOLTAGE = 1;
  private static final int VSC_HOLDS_POWER = 2;

  private record Converter(RawFields fields, End end) {}

  private final RawGrid grid;
  private final RawFile file;

  private DcLines(RawGrid grid) {
    this.grid = grid;
    file = grid.file();
  }

  static void read(RawGrid grid) {
    DcLines reader = new DcLines(grid);
    grid.file().each(Section.TWO_TERMINAL_DC, reader::addLineCommutated);
    grid.file().each(Section.VSC_DC, reader::addVoltageSource);
    grid.file().each(Section.MULTI_TERMINAL_DC, reader::addMultiTerminal);
  }

  /** The converters, whose first field is the bus; empty unless the line and all its buses work. */
  private List<Converter> converters(
      RawFields head, String type, Section section, List<RawLine> lines, List<String> layout) {
    List<Converter> found = new ArrayList<>();
    for (RawLine line : lines) {
      RawFields fields = file.fields(section, line, layout);
      grid.buses()
          .findOrWarn(fields, layout.get(0))
          .filter(bus -> bus.inService())
          .ifPresent(
              bus -> found.add(new Converter(fields, grid.end(bus, type, head.text("NAME")))));
    }
    int mode = head.code("MDC", section == Section.VSC_DC ? 1 : BLOCKED, 0, 2);
    if (mode == BLOCKED || found.size() < lines.size()) {
      grid.warn(OUT_OF_SERVICE, name(head));
      return List.of();
    }
    return found;
  }

  /** Power runs from rectifier to inverter. SETVL's sign only says at which end it is measured. */
  private void addLineCommutated(List<RawLine> record) {
    Section section = Section.TWO_TERMINAL_DC;
    RawFields head = file.fields(section, record.get(0), Layouts.TWO_TERMINAL_DC);
    List<Converter> ends =
        converters(head, "D", section, record.subList(1, 3), Layouts.LINE_COMMUTATED_CONVERTER);
    if (!ends.isEmpty()) {
      double mwPerUnit = head.whole("MDC", 0) == HOLDS_CURRENT ? head.number("VSCHD") / 1000 : 1;
      double mw = Math.abs(head.number("SETVL", 0) * mwPerUnit);
      grid.addTransfer(name(head), ends.get(0).end(), ends.get(1).end(), mw, 0);
    }
  }

  /** DCSET is what the converter that holds the power feeds into its own bus. */
  private void addVoltageSource(List<RawLine> record) {
    RawFields head = file.fields(Section.VSC_DC, record.get(0), Layouts.VSC_DC);
    List<Converter> ends =
        converters(head, "V", Section.VSC_DC, record.subList(1, 3), Layouts.VSC_CONVERTER);
    List<Integer> types = ends.stream().map(end -> end.fields().code("TYPE", 0, 0, 4)).toList();
    if (types.contains(VSC_HOLDS_VOLTAGE) && types.contains(VSC_HOLDS_POWER)) {
      Converter scheduled = ends.get(types.indexOf(VSC_HOLDS_POWER));
      grid.addTransfer(
          name(head),
          ends.get(types.indexOf(VSC_HOLDS_VOLTAGE)).end(),
          scheduled.end(),
          scheduled.fields().number("DCSET", 0),
          ratingMw(ends));
    } else if (!types.isEmpty()) {
      grid.warn(types.contains(BLOCKED) ? OUT_OF_SERVICE : UNSCHEDULED, name(head));
    }
  }

  /**
   * SETVL is positive at a rectifier. On each pole, the converter that holds the voltage balances.
   */
  private void addMultiTerminal(List<RawLine> record) {
    Section section = Section.MULTI_TERMINAL_DC;
    RawFields head = file.fields(section, record.get(0), Layouts.MULTI_TERMINAL_DC);
    List<RawLine> lines = record.subList(1, 1 + head.whole("NCONV", 0));
    List<Converter> all = converters(head, "N", section, lines, Layouts.MULTI_TERMINAL_CONVERTER);
    boolean twoPoles = head.has("VCONVN") && head.unchecked("VCONVN") != 0;
    Map<Boolean, List<Converter>> byPole =
        all.stream()
            .collect(
                Collectors.partitioningBy(end -> twoPoles && end.fields().number("CNVCOD", 1) < 0));
    byPole.forEach((negative, pole) -> addPole(head, negative ? "VCONVN" : "VCONV", pole));
  }

  private void addPole(RawFields head, String voltageField, List<Converter> pole) {
    if (pole.isEmpty()) {
      return;
    }
    Converter balancing =
        grid.buses()
            .find(head, voltageField)
            .flatMap(bus -> pole.stream().filter(end -> end.end().bus().equals(bus)).findFirst())
            .orElse(null);
    if (balancing == null) {
      grid.warn(UNSCHEDULED, name(head));
      return;
    }
    double mwPerUnit =
        head.whole("MDC", 0) == HOLDS_CURRENT
            ? Math.abs(balancing.fields().number("SETVL")) / 1000
            : 1;
    pole.stream()
        .filter(end -> !end.equals(balancing))
        .forEach(
            end ->
                grid.addTransfer(
                    name(head) + "_" + end.end().id(),
                    end.end(),
                    balancing.end(),
                    end.fields().number("SETVL", 0) * mwPerUnit,
                    0));
  }

  /** The lowest of the converters' ratings in MVA and in amperes, or 0 if they have none. */
  private static double ratingMw(List<Converter> ends) {
    return ends.stream()
        .flatMapToDouble(
            end ->
                DoubleStream.of(
                    end.fields().number("SMAX", 0),
                    Numbers.round(
                        Math.sqrt(3)
                            * end.end().bus().baseKv()
                            * end.fields().number("IMAX", 0)
                            / 1000)))
        .filter(mva -> mva > 0)
        .min()
        .orElse(0);
  }

  /** The record's name with no padding or, if that is blank, DC and the number of its line. */
  static String name(RawFields head) {
    String name = Findings.printable(head.text("NAME").strip());
    return name.isEmpty() ? "DC" + head.line().number() : name;
  }
}
