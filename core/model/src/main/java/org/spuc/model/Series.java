package org.spuc.model;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** An immutable sequence of numbers, indexed from 0. */
public final class Series {
  public static final Series EMPTY = new Series(new double[0]);

  private final double[] values;

  private Series(double[] values) {
    this.values = values;
  }

  public static Series of(double... values) {
    return new Series(values.clone());
  }

  public static Series generate(int size, IntToDoubleFunction value) {
    double[] values = new double[size];
    Arrays.setAll(values, value);
    return new Series(values);
  }

  public double get(int index) {
    return values[index];
  }

  public int size() {
    return values.length;
  }

  public double sum() {
    return stream().sum();
  }

  public DoubleStream stream() {
    return Arrays.stream(values);
  }

  public double[] toArray() {
    return values.clone();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Series series && Arrays.equals(values, series.values);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(values);
  }

  @Override
  public String toString() {
    return Arrays.toString(values);
  }
}
