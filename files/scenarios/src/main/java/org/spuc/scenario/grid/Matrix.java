package org.spuc.scenario.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.spuc.model.Series;

/** One of a MATPOWER case's matrices, or a value on the way to one. Indexes count from 0. */
record Matrix(List<Line> rows) {
  /** A row, and where it is in the file. The place of a computed number is empty. */
  record Line(String place, Series values) {}

  static Matrix of(double number) {
    return new Matrix(List.of(new Line("", Series.of(number))));
  }

  /** The length of the shortest row. Those of a matrix as it was typed may differ. */
  int width() {
    return rows.stream().mapToInt(row -> row.values().size()).min().orElse(0);
  }

  long cells() {
    return rows.stream().mapToLong(row -> row.values().size()).sum();
  }

  boolean isNumber() {
    return rows.size() == 1 && rows.get(0).values().size() == 1;
  }

  double get(int row, int column) {
    return rows.get(row).values().get(column);
  }

  boolean hasShape(int height, int width) {
    return rows.size() == height && rows.stream().allMatch(row -> row.values().size() == width);
  }

  /** The matrix with a place for each row that has none. */
  Matrix placed(String place) {
    return new Matrix(
        rows.stream()
            .map(row -> row.place().isEmpty() ? new Line(place, row.values()) : row)
            .toList());
  }

  Matrix map(DoubleUnaryOperator function) {
    return new Matrix(
        rows.stream()
            .map(
                row ->
                    new Line(row.place(), Series.of(row.values().stream().map(function).toArray())))
            .toList());
  }

  /** Combines cell with cell. One of the two must be a number, or both must have one shape. */
  Matrix combine(Matrix other, DoubleBinaryOperator operator) {
    if (other.isNumber()) {
      return map(cell -> operator.applyAsDouble(cell, other.get(0, 0)));
    }
    if (isNumber()) {
      return other.map(cell -> operator.applyAsDouble(get(0, 0), cell));
    }
    int width = width();
    return new Matrix(
        IntStream.range(0, rows.size())
            .mapToObj(
                i ->
                    new Line(
                        rows.get(i).place(),
                        Series.generate(
                            width, j -> operator.applyAsDouble(get(i, j), other.get(i, j)))))
            .toList());
  }

  Matrix part(int[] lines, int[] columns) {
    return new Matrix(
        Arrays.stream(lines)
            .mapToObj(
                i ->
                    new Line(
                        rows.get(i).place(),
                        Series.generate(columns.length, j -> get(i, columns[j]))))
            .toList());
  }

  /** The matrix with a part replaced by a number, or by a matrix of that part's shape. */
  Matrix withPart(int[] lines, int[] columns, Matrix part) {
    List<Line> changed = new ArrayList<>(rows);
    for (int i = 0; i < lines.length; i++) {
      Line row = rows.get(lines[i]);
      double[] values = row.values().toArray();
      for (int j = 0; j < columns.length; j++) {
        values[columns[j]] = part.isNumber() ? part.get(0, 0) : part.get(i, j);
      }
      changed.set(lines[i], new Line(row.place(), Series.of(values)));
    }
    return new Matrix(changed);
  }
}
