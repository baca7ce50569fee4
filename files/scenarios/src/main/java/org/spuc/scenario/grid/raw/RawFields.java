package org.spuc.scenario.grid.raw;

import java.util.List;
import org.spuc.simulator.BadInputException;
import org.spuc.text.Findings;
import org.spuc.text.Limits;

/** A line read by its layout. A field that cannot be used refuses it by line, record and cause. */
record RawFields(String file, String kind, RawLine line, List<String> names) {
  RawFields {
    if (line.quoteLeftOpen()) {
      throw fault(file, kind, line, "a quote is not closed");
    }
  }

  static BadInputException fault(String file, String kind, RawLine line, String cause) {
    return new BadInputException(Findings.printable(place(file, kind, line) + ": " + cause));
  }

  private static String place(String file, String kind, RawLine line) {
    String start = line.text().strip().replaceAll("\\s+", " ").replace(", ", ",");
    return file + ", line " + line.number() + ", " + kind + " record " + Findings.quote(start);
  }

  BadInputException fault(String name, String cause) {
    String value = has(name) ? " is " + Findings.quote(text(name).strip()) + ", which " : " ";
    return fault(file, kind, line, name + value + cause);
  }

  /** How a warning names a record that has no id of its own. */
  String where() {
    return kind + " on line " + line.number();
  }

  /** A field that this version lacks counts as not written. */
  boolean has(String name) {
    return line.has(names.indexOf(name));
  }

  boolean quoted(String name) {
    return line.quoted(names.indexOf(name));
  }

  String text(String name) {
    return line.field(names.indexOf(name));
  }

  /** A circuit or equipment id, with its padding. */
  String id(String name) {
    return text(name).isEmpty() ? "1" : Findings.printable(text(name));
  }

  /** The field as a number, or NaN if it is none. */
  double unchecked(String name) {
    return line.value(names.indexOf(name));
  }

  double number(String name) {
    if (!has(name)) {
      throw fault(name, "is missing, and has no default");
    }
    double value = unchecked(name);
    if (!(Math.abs(value) <= Limits.MAGNITUDE)) {
      throw fault(name, Double.isNaN(value) ? "is not a number" : "is too large");
    }
    return value;
  }

  double number(String name, double byDefault) {
    return has(name) ? number(name) : byDefault;
  }

  int whole(String name, int byDefault) {
    return code(name, byDefault, Integer.MIN_VALUE, Integer.MAX_VALUE);
  }

  int code(String name, int byDefault, int least, int most) {
    double value = number(name, byDefault);
    if (value != Math.rint(value)) {
      throw fault(name, "is not a whole number");
    }
    if (value < least || value > most) {
      throw fault(name, "is not from " + least + " to " + most);
    }
    return (int) value;
  }

  /**
   * Reads a status. One such as 100.0 or 0.00000 belongs to another field, and would otherwise put
   * equipment in or out of service in silence.
   */
  boolean inService(String name) {
    double value = number(name, 1);
    if (value != Math.rint(value) || Math.abs(value) > 2 || text(name).startsWith("0.00")) {
      throw fault(name, "is not a status; check that the first line gives the file's true version");
    }
    return value > 0;
  }
}
