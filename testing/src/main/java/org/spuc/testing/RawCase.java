package org.spuc.testing;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Writes a PSS/E RAW file of any version from 29 to 35. Sections go by PSS/E's own names. */
public final class RawCase {
  private final int version;
  private final Map<String, List<String>> sections = new LinkedHashMap<>();
  private double baseMva = 100;

  public RawCase(int version) {
    this.version = version;
    String order =
        "BUS,LOAD,"
            + (version < 31 ? "" : "FIXED SHUNT,")
            + "GENERATOR,BRANCH,"
            + (version < 34 ? "" : "SYSTEM SWITCHING DEVICE,")
            + "TRANSFORMER,AREA,TWO-TERMINAL DC,VSC DC LINE,"
            + (version < 31 ? "SWITCHED SHUNT," : "")
            + "IMPEDANCE CORRECTION,MULTI-TERMINAL DC,MULTI-SECTION LINE,ZONE,INTER-AREA"
            + " TRANSFER,OWNER,FACTS DEVICE"
            + (version < 31 ? "" : ",SWITCHED SHUNT,GNE")
            + (version < 33 ? "" : ",INDUCTION MACHINE")
            + (version < 34 ? "" : ",SUBSTATION");
    for (String section : order.split(",", -1)) {
      sections.put(section, new ArrayList<>());
    }
  }

  /** Bus 1, the swing bus, sends 100 MW to bus 2 over a line of 0.1 pu. Both are at 230 kV. */
  public static RawCase twoBuses(int version) {
    return new RawCase(version)
        .bus(1, 230, 3, 1)
        .bus(2, 230, 1, 1)
        .load(2, 100)
        .generator(1, 100, 1)
        .line("1,2,'1 '", 0.1, "120,130,140", 1);
  }

  public RawCase base(double mva) {
    baseMva = mva;
    return this;
  }

  public RawCase add(String section, String... lines) {
    requireNonNull(sections.get(section), section).addAll(List.of(lines));
    return this;
  }

  public RawCase bus(int number, double kv, int type, int area) {
    return add(
        "BUS",
        number
            + ",'BUS "
            + number
            + "',"
            + kv
            + ","
            + type
            + (version < 31 ? ",0.0,0.0," : ",")
            + area
            + (version < 31 ? ",1,1.0,0.0,1" : ",1,1,1.0,0.0"));
  }

  public RawCase load(int bus, double mw) {
    return add("LOAD", bus + ",'1 ',1,1,1," + mw + ",0,0,0,0,0,1");
  }

  public RawCase generator(int bus, double mw, int status) {
    return add(
        "GENERATOR",
        bus
            + ",'1 ',"
            + mw
            + ",0,99,-99,1.0,0,"
            + (version < 35 ? "" : "0,")
            + "100,0,1,0,0,1.0,"
            + status
            + ",100,900,0");
  }

  /** The ends are the two buses and the circuit, and the rates are A, B and C. */
  public RawCase line(String ends, double reactancePu, String rates, int status) {
    return add(
        "BRANCH",
        ends
            + ",0.0,"
            + reactancePu
            + ",0.0,"
            + (version < 34 ? "" : "'NAME',")
            + rates(rates)
            + ",0,0,0,0,"
            + status);
  }

  /**
   * Adds a transformer with no ratings.
   *
   * @param head the fields from the first bus to CZ
   * @param windings WINDV, NOMV and ANG of each winding, or the first two for the second of two
   */
  public RawCase transformer(String head, int status, String impedances, String... windings) {
    add("TRANSFORMER", head + ",1,0,0,2,'NAME'," + status + ",1,1.0", impedances);
    for (String winding : windings) {
      add(
          "TRANSFORMER",
          winding.split(",", -1).length == 2 ? winding : winding(winding, "0,0,0", 0, 0));
    }
    return this;
  }

  /** A winding's line, with its control code and its impedance correction table. */
  public String winding(String voltages, String rates, int control, int table) {
    return voltages
        + ","
        + rates(rates)
        + ","
        + control
        + ",0,"
        + (version < 35 ? "" : "0,")
        + "1.1,0.9,1.1,0.9,33,"
        + table
        + ",0,0";
  }

  /** The head runs from the name to VSCHD. */
  public RawCase lineCommutated(String head, int rectifier, int inverter) {
    String rest =
        ",2,30,10,0,10,230,1,1,1.5,0.5,0.00625,0,0,0," + (version < 35 ? "" : "0,") + "'1',0";
    return add("TWO-TERMINAL DC", head + ",0,0,0,I,0,20,1.0", rectifier + rest, inverter + rest);
  }

  private String rates(String firstThree) {
    return firstThree + (version < 34 ? "" : ",0".repeat(9));
  }

  public String text() {
    StringBuilder text = new StringBuilder("0, " + baseMva);
    text.append(version < 31 ? " / PSS/E-" + version + ".0" : ", " + version + ", 0, 1, 60.00")
        .append("\nA title\n\n");
    if (version >= 34) {
      text.append("GENERAL, THRSHZ=0.0001\n0 / END OF SYSTEM-WIDE DATA\n");
    }
    sections.forEach(
        (name, lines) -> {
          lines.forEach(line -> text.append(line).append('\n'));
          text.append("0 / END OF ").append(name).append(" DATA\n");
        });
    return text.append("Q\n").toString();
  }
}
