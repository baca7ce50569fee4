package org.spuc.model;

/** A run has a setting, or a value of one, that this release does not know and so cannot obey. */
public final class UnknownSettingException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  UnknownSettingException(String key, String text) {
    super(
        "the run has the setting "
            + key
            + "="
            + text
            + ", which this release of spuc does not know; use the release of the run's ISO");
  }
}
