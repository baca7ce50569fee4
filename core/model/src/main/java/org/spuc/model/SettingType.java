package org.spuc.model;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * The values that a setting may take. Each value has one text, which messages carry and which
 * {@code scenario.yaml} accepts.
 */
public sealed interface SettingType<T> {
  /** The value that has this text; empty if none has. */
  Optional<T> parse(String text);

  default String text(T value) {
    return String.valueOf(value);
  }

  /** The constants of an enum, in lower case. */
  record Choice<E extends Enum<E>>(Class<E> constants) implements SettingType<E> {
    public List<String> words() {
      return Arrays.stream(constants.getEnumConstants()).map(this::text).toList();
    }

    @Override
    public Optional<E> parse(String text) {
      return Arrays.stream(constants.getEnumConstants())
          .filter(constant -> text(constant).equals(text))
          .findFirst();
    }

    @Override
    public String text(E value) {
      return value.name().toLowerCase(Locale.ROOT);
    }
  }

  /** True or false. */
  record Flag() implements SettingType<Boolean> {
    @Override
    public Optional<Boolean> parse(String text) {
      return Optional.of(Boolean.parseBoolean(text)).filter(value -> text(value).equals(text));
    }
  }

  /** A whole number within bounds, which are included. */
  record Whole(int min, int max) implements SettingType<Integer> {
    @Override
    public Optional<Integer> parse(String text) {
      try {
        return Optional.of(Integer.parseInt(text)).filter(value -> value >= min && value <= max);
      } catch (NumberFormatException e) {
        return Optional.empty();
      }
    }
  }

  /**
   * A number within bounds, which are included. Only a limit may be infinite, and is then written
   * as "none".
   *
   * @param range the bounds in words, which go on from "must be"
   */
  record Real(double min, double max, String range) implements SettingType<Double> {
    public static final Real ANY = new Real(-Double.MAX_VALUE, Double.MAX_VALUE, "a number");
    public static final Real AMOUNT = new Real(0, Double.MAX_VALUE, "at least 0");
    public static final Real POSITIVE = new Real(Double.MIN_VALUE, Double.MAX_VALUE, "above 0");
    public static final Real SHARE = new Real(0, 1, "from 0 to 1");
    public static final Real LIMIT = new Real(Double.MIN_VALUE, Numbers.NO_LIMIT, "above 0");

    private static final String NONE = "none";

    public boolean holds(double value) {
      return value >= min && value <= max;
    }

    @Override
    public Optional<Double> parse(String text) {
      try {
        return Optional.of(text.equals(NONE) ? Numbers.NO_LIMIT : Double.parseDouble(text))
            .filter(this::holds);
      } catch (NumberFormatException e) {
        return Optional.empty();
      }
    }

    @Override
    public String text(Double value) {
      return value == Numbers.NO_LIMIT
          ? NONE
          : BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
  }

  /** Any text. */
  record Text() implements SettingType<String> {
    @Override
    public Optional<String> parse(String text) {
      return Optional.of(text);
    }
  }
}
