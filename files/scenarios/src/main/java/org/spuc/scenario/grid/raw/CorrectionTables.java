package org.spuc.scenario.grid.raw;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.spuc.model.Numbers;

/** The tables by which a transformer's impedance changes with its ratio or its phase shift. */
final class CorrectionTables {
  /** In per unit, or a factor on such a value. */
  record Impedance(double r, double x) {
    static final Impedance ONE = new Impedance(1, 0);

    Impedance plus(Impedance other, double times) {
      return new Impedance(r + times * other.r, x + times * other.x);
    }

    Impedance times(Impedance other) {
      return new Impedance(r * other.r - x * other.x, r * other.x + x * other.r);
    }
  }

  private final RawGrid grid;
  private final Map<Integer, NavigableMap<Double, Impedance>> tables = new HashMap<>();

  CorrectionTables(RawGrid grid) {
    this.grid = grid;
    grid.file().each(Section.CORRECTION, this::add);
  }

  /** A point is a ratio or angle and a factor, which is complex from version 34. Zeros end them. */
  private void add(List<RawLine> record) {
    double[] values =
        record.stream()
            .flatMapToDouble(
                line ->
                    IntStream.range(0, line.size())
                        .mapToDouble(at -> line.has(at) ? line.value(at) : 0))
            .toArray();
    if (!Arrays.stream(values).allMatch(Double::isFinite)) {
      grid.warn(
          "impedance correction records that are not all numbers are left out",
          "line " + record.get(0).number());
      return;
    }
    int width = grid.file().version() >= 34 && values.length % 3 == 1 ? 3 : 2;
    NavigableMap<Double, Impedance> points = new TreeMap<>();
    for (int at = 1; at + width <= values.length && values[at + 1] != 0; at += width) {
      points.put(values[at] + 0.0, new Impedance(values[at + 1], width == 3 ? values[at + 2] : 0));
    }
    if (!points.isEmpty()) {
      tables.put((int) values[0], points);
    }
  }

  /** The factor for a winding: linear between the table's points, and level beyond them. */
  Impedance factor(RawFields winding, double ratio, String transformer) {
    int number = winding.whole("TAB", 0);
    NavigableMap<Double, Impedance> points = tables.get(number);
    if (number == 0) {
      return Impedance.ONE;
    }
    if (points == null) {
      grid.warn(
          "transformers whose impedance correction table is missing keep their impedance",
          transformer);
      return Impedance.ONE;
    }
    grid.warn("impedance correction tables are applied at the file's ratio or angle", transformer);
    // No table of ratios reaches as far as 0.5 or 1.5, which is how PSS/E has told them apart.
    boolean byAngle =
        Transformers.shiftsPhase(Math.abs(winding.whole("COD", 0)))
            || points.firstKey() < 0.5
            || points.lastKey() > 1.5;
    double at =
        Numbers.clamp(
            byAngle ? winding.number("ANG", 0) : ratio, points.firstKey(), points.lastKey());
    Map.Entry<Double, Impedance> below =
        Objects.requireNonNullElse(points.floorEntry(at), points.firstEntry());
    Map.Entry<Double, Impedance> above = points.higherEntry(below.getKey());
    if (above == null) {
      return below.getValue();
    }
    double share = (at - below.getKey()) / (above.getKey() - below.getKey());
    return below.getValue().plus(above.getValue().plus(below.getValue(), -1), share);
  }
}
