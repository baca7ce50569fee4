package org.spuc.verify;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Numbers;

/** The faults found so far, and the comparisons that find them. */
final class Faults {
  /** The tolerance for a unit's own quantities, which the files give to six decimals. */
  static final double UNIT_TOLERANCE_MW = 1e-3;

  /** The tolerance for balances and flows, in which many rounding errors add up. */
  static final double GRID_TOLERANCE_MW = 1e-2;

  final List<Fault> found;
  private final String stage;

  Faults() {
    this(new ArrayList<>(), "");
  }

  private Faults(List<Fault> found, String stage) {
    this.found = found;
    this.stage = stage;
  }

  /** The same faults, of which each new one names a stage. */
  Faults in(String name) {
    return new Faults(found, name + ", ");
  }

  void add(String kind, String where, String what) {
    found.add(new Fault(kind, stage + where, what));
  }

  void atMost(
      String kind, String where, String quantity, double value, double limit, double tolerance) {
    if (value > limit + tolerance) {
      add(kind, where, quantity + " is " + Numbers.text(value) + ", above " + Numbers.text(limit));
    }
  }

  void equal(
      String kind, String where, String quantity, double value, double expected, double tolerance) {
    within(kind, where, quantity, value, expected, expected, tolerance);
  }

  void equal(String kind, String where, String quantity, double value, Amount expected) {
    equal(kind, where, quantity, value, expected.dollars(), expected.tolerance());
  }

  /** Compares two figures of which neither may be known without the other. */
  void same(
      String kind,
      String where,
      String quantity,
      @Nullable Double value,
      @Nullable Double expected,
      double tolerance) {
    if (value != null && expected != null) {
      equal(kind, where, quantity, value, expected, tolerance);
    } else if (value != null || expected != null) {
      add(
          kind,
          where,
          quantity
              + (value == null
                  ? " is missing"
                  : " is given, but the other tables leave it unknown"));
    }
  }

  void within(
      String kind,
      String where,
      String quantity,
      double value,
      double low,
      double high,
      double tolerance) {
    atMost(kind, where, quantity, value, high, tolerance);
    if (value < low - tolerance) {
      add(kind, where, quantity + " is " + Numbers.text(value) + ", below " + Numbers.text(low));
    }
  }
}
