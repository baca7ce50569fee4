package org.spuc.model;

import java.util.function.Function;

/**
 * One entry of {@link MarketSettings}.
 *
 * @param key its name in {@code scenario.yaml}, after {@code --set} and in a summary
 * @param defaultValue which may follow from the settings above it in the table
 */
public record Setting<T>(
    String key, SettingType<T> type, Default<T> defaultValue, Stage stage, String meaning) {
  /** When a setting takes effect, which decides whether a what-if may change it. */
  public enum Stage {
    /** While the files are read. A {@code Scenario} already holds its effect. */
    READING,
    /** Before the last bid is made. */
    BIDDING,
    /** After it. */
    CLEARING
  }

  /** The value of a setting that is not given. */
  sealed interface Default<T> {}

  record Fixed<T>(T value) implements Default<T> {}

  record Derived<T>(Function<MarketRules, T> fromOthers) implements Default<T> {}

  public T defaultIn(MarketRules rules) {
    return defaultValue instanceof Derived<T> derived
        ? derived.fromOthers().apply(rules)
        : fixedDefault();
  }

  T fixedDefault() {
    return ((Fixed<T>) defaultValue).value();
  }
}
