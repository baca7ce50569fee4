package org.spuc.testing;

import java.util.List;
import java.util.Random;

/** Damages a text in a few seeded places. */
public final class Mutation {
  private static final List<String> PIECES =
      List.of(
          "",
          "0",
          "-1",
          "-",
          "1e99",
          "1e-99",
          "NaN",
          "Inf",
          "null",
          "\"",
          "'",
          "[",
          "]",
          "{",
          "}",
          ",",
          ";",
          "\n",
          "\t",
          ":",
          "%",
          "#",
          "...",
          "=",
          " ",
          "99999999",
          "0.5",
          "true",
          "&a",
          "*a",
          "\u0000",
          "é");

  private Mutation() {}

  public static String of(String text, long seed) {
    Random random = new Random(seed);
    StringBuilder damaged = new StringBuilder(text);
    for (int i = random.nextInt(3); i >= 0; i--) {
      int at = random.nextInt(damaged.length());
      int end =
          Math.min(
              damaged.length(),
              at + (random.nextInt(8) == 0 ? random.nextInt(40) : random.nextInt(3)));
      damaged
          .replace(
              at,
              end,
              random.nextInt(10) == 0
                  ? damaged.substring(at, end).repeat(2)
                  : PIECES.get(random.nextInt(PIECES.size())))
          .append(damaged.isEmpty() ? " " : "");
    }
    return damaged.toString();
  }
}
