package org.spuc.scenario.grid.raw;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The sections of a RAW file, in the order of version 35. */
enum Section {
  BUS("bus", "BUS"),
  LOAD("load", "LOAD"),
  FIXED_SHUNT("fixed shunt", "FIXED(BUS)?SHUNT"),
  GENERATOR("generator", "GENERAT(OR|ION)"),
  BRANCH("branch", "(NONTRANSFORMER)?BRANCH"),
  SWITCH("switching device", "(SYSTEM)?SWITCHINGDEVICE"),
  TRANSFORMER("transformer", "TRANSFORMER(BRANCH)?"),
  AREA("area", "AREA(INTERCHANGE)?"),
  TWO_TERMINAL_DC("two-terminal DC", "TWOTERMINAL.*"),
  VSC_DC("VSC DC line", "(VSC|VOLTAGESOURCE).*"),
  CORRECTION("impedance correction", "(TRANSFORMER)?IMPEDANCECORR.*"),
  MULTI_TERMINAL_DC("multi-terminal DC", "MULTITERMINAL.*"),
  MULTI_SECTION_LINE("multi-section line", "MULTISECTION.*"),
  ZONE("zone", "ZONE"),
  TRANSFER("inter-area transfer", "INTERAREA.*"),
  OWNER("owner", "OWNER"),
  FACTS("FACTS device", "FACTS.*"),
  SWITCHED_SHUNT("switched shunt", "SWITCHEDSHUNT"),
  GNE("GNE device", "GNE.*"),
  INDUCTION_MACHINE("induction machine", "INDUCTION.*"),
  SUBSTATION("substation", "SUBSTATION");

  private final String noun;
  private final String label;

  Section(String noun, String label) {
    this.noun = noun;
    this.label = label;
  }

  String noun() {
    return noun;
  }

  static List<Section> order(int version) {
    List<Section> order = new ArrayList<>(List.of(values()));
    if (version < 34) {
      order.remove(SWITCH);
    }
    if (version < 31) {
      order.removeAll(List.of(FIXED_SHUNT, SWITCHED_SHUNT));
      order.add(order.indexOf(CORRECTION), SWITCHED_SHUNT);
    }
    return order;
  }

  /** The section that a comment such as "END OF BUS DATA, BEGIN LOAD DATA" says has ended. */
  static Optional<Section> endedBy(RawLine line) {
    return named(line, "ENDOF");
  }

  static Optional<Section> begunBy(RawLine line) {
    return named(line, "BEGIN");
  }

  private static Optional<Section> named(RawLine line, String verb) {
    String letters = line.text().toUpperCase(Locale.ROOT).replaceAll("[^A-Z]", "");
    int at = letters.indexOf(verb);
    String name =
        at < 0 ? "" : letters.substring(at + verb.length()).replaceFirst("(DATA|BEGIN).*", "");
    return Arrays.stream(values()).filter(section -> name.matches(section.label)).findFirst();
  }
}
