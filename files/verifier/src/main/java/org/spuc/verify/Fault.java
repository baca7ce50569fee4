package org.spuc.verify;

/** Something that a result gets wrong. The kind is the name of the rule, as the manual lists it. */
public record Fault(String kind, String where, String what) {
  @Override
  public String toString() {
    return kind + ": " + where + ": " + what;
  }
}
