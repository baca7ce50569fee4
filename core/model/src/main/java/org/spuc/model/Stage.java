package org.spuc.model;

import java.util.Locale;

/** The stages that a day can have, in their order. A design says which of them it has. */
public enum Stage {
  DAY_AHEAD,
  /** Makes the schedule of the price areas secure on the whole grid. */
  REDISPATCH;

  /** Its name in tables and messages. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  public static Stage withKey(String key) {
    return valueOf(key.toUpperCase(Locale.ROOT));
  }
}
