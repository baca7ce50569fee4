package org.spuc.text;

import org.spuc.model.Numbers;

/** Writes what {@link Numbers#text} does with no objects, for tables of millions of numbers. */
final class Decimals {
  private static final int MILLION = 1_000_000;

  /** Below this, a number of millionths has at most 15 digits, which a double holds exactly. */
  private static final double LARGEST = 1e9;

  private Decimals() {}

  static void append(StringBuilder text, double value) {
    if (!Double.isFinite(value) || Math.abs(value) >= LARGEST) {
      text.append(Numbers.text(value));
      return;
    }
    long millionths = (long) Math.rint(Math.abs(value) * MILLION);
    if (value < 0 && millionths > 0) {
      text.append('-');
    }
    text.append((int) (millionths / MILLION));
    int rest = (int) (millionths % MILLION);
    if (rest > 0) {
      text.append('.');
    }
    while (rest > 0) {
      rest *= 10;
      text.append((char) ('0' + rest / MILLION));
      rest %= MILLION;
    }
  }
}
