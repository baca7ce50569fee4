package org.spuc.model;

/** A tap ratio or a phase shift: where it stands, and the range in which the ISO may move it. */
public record Control(double setting, double min, double max) {
  public static Control fixed(double setting) {
    return new Control(setting, setting, setting);
  }

  public boolean movable() {
    return min < max;
  }
}
