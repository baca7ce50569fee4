package org.spuc.text;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The cells of a table, by line from 0. They stay in one text, because a string for each would take
 * ten times the size of the file.
 */
final class Lines {
  private final String text;

  /** Cell i starts at bound i of the text, and ends one character before bound i + 1. */
  private final int[] cellBounds;

  /** Line i is the cells from bound i to bound i + 1. */
  private final int[] lineBounds;

  private final int linesAbove;

  private Lines(String text, int[] cellBounds, int[] lineBounds, int linesAbove) {
    this.text = text;
    this.cellBounds = cellBounds;
    this.lineBounds = lineBounds;
    this.linesAbove = linesAbove;
  }

  /** Finds the cells of a text in which every delimiter ends one. The text is not copied. */
  static Lines ofUnquoted(String text, char delimiter, int linesAbove) {
    int lines = 1;
    int cells = 1;
    for (int i = 0; i < text.length(); i++) {
      char next = text.charAt(i);
      lines += next == '\n' ? 1 : 0;
      cells += next == '\n' || next == delimiter ? 1 : 0;
    }
    int[] cellBounds = new int[cells + 1];
    int[] lineBounds = new int[lines + 1];
    int cell = 0;
    int line = 0;
    for (int i = 0; i <= text.length(); i++) {
      char next = i < text.length() ? text.charAt(i) : '\n';
      if (next == delimiter || next == '\n') {
        cellBounds[++cell] = i + 1;
      }
      if (next == '\n') {
        lineBounds[++line] = cell;
      }
    }
    return new Lines(text, cellBounds, lineBounds, linesAbove);
  }

  int count() {
    return lineBounds.length - 1;
  }

  /** The line's number as a spreadsheet shows it. */
  int number(int line) {
    return linesAbove + line + 1;
  }

  int width(int line) {
    return lineBounds[line + 1] - lineBounds[line];
  }

  /** The trimmed text of a cell; empty past the end of its line. */
  String cell(int line, int position) {
    int cell = lineBounds[line] + position;
    return position < width(line)
        ? Names.trim(text.substring(cellBounds[cell], cellBounds[cell + 1] - 1))
        : "";
  }

  List<String> cells(int line) {
    return IntStream.range(0, width(line)).mapToObj(position -> cell(line, position)).toList();
  }

  /** Whether all the line's cells from this position on are empty. */
  boolean isBlankFrom(int line, int position) {
    for (int each = position; each < width(line); each++) {
      if (!cell(line, each).isEmpty()) {
        return false;
      }
    }
    return true;
  }

  /** Gathers the cells that a parser finds, in their order. */
  static final class Builder {
    private final StringBuilder text = new StringBuilder();
    private final IntStream.Builder cellBounds = IntStream.builder().add(0);
    private final IntStream.Builder lineBounds = IntStream.builder().add(0);
    private int cells;

    void addCell(String cell) {
      cellBounds.add(text.append(cell).append(',').length());
      cells++;
    }

    void endLine() {
      lineBounds.add(cells);
    }

    Lines build(int linesAbove) {
      return new Lines(
          text.toString(), cellBounds.build().toArray(), lineBounds.build().toArray(), linesAbove);
    }
  }
}
