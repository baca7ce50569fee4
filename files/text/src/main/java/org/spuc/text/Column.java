package org.spuc.text;

/**
 * One column of a table, by the name in its header. The reader must know which columns hold
 * numbers, because it learns the file's decimal mark from those alone: an id such as 1.5 proves
 * nothing.
 */
public record Column(String name, Kind kind) {
  /** What the cells of a column hold. */
  public enum Kind {
    NUMBER,
    TEXT
  }

  /** Returns a column that holds numbers. */
  public static Column number(String name) {
    return new Column(name, Kind.NUMBER);
  }

  /** Returns a column that holds ids or words. */
  public static Column text(String name) {
    return new Column(name, Kind.TEXT);
  }
}
