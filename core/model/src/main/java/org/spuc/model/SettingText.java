package org.spuc.model;

/**
 * A setting's key, or a cell's name in the form {@code TABLE.ID.COLUMN}, with its value as text.
 */
public record SettingText(String key, String text) {
  /** A cell only records how the input was changed, so no agent needs to understand it. */
  public boolean isCell() {
    return key.contains(".");
  }
}
