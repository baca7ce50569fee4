package org.spuc.text;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The trimmed cells of a table, by line from 0. They are packed into one text, because a string for
 * each would take ten times the size of the file.
 */
final class Lines {
  private final String text;

  /** Cell i is the text from bound i to bound i + 1. */
  private final int[] cellBounds;

  /** Line i is the cells from bound i to bound i + 1. */
  private final int[] lineBounds;

  private final int[] numbers;
  private final int count;

  private Lines(Builder built) {
    text = built.text.toString();
    cellBounds = built.cellBounds;
    lineBounds = built.lineBounds;
    numbers = built.numbers;
    count = built.lines;
  }

  int count() {
    return count;
  }

  /** The line's number as a spreadsheet shows it. */
  int number(int line) {
    return numbers[line];
  }

  int width(int line) {
    return lineBounds[line + 1] - lineBounds[line];
  }

  /** The text of a cell; empty past the end of its line. */
  String cell(int line, int position) {
    int cell = lineBounds[line] + position;
    return position < width(line) ? text.substring(cellBounds[cell], cellBounds[cell + 1]) : "";
  }

  List<String> cells(int line) {
    return IntStream.range(0, width(line)).mapToObj(position -> cell(line, position)).toList();
  }

  /** Whether all the line's cells from this position on are empty. */
  boolean isBlankFrom(int line, int position) {
    return position >= width(line)
        || cellBounds[lineBounds[line] + position] == cellBounds[lineBounds[line + 1]];
  }

  /** Gathers cells in their order. It drops blank lines, except for the first. */
  static final class Builder {
    private final StringBuilder text = new StringBuilder();
    private int[] cellBounds = new int[2];
    private int[] lineBounds = new int[2];
    private int[] numbers = new int[2];
    private int cells;
    private int lines;

    void addCell(String cell) {
      text.append(Names.trim(cell));
      cellBounds = withRoom(cellBounds, ++cells);
      cellBounds[cells] = text.length();
    }

    void endLine(int number) {
      if (lines > 0 && cellBounds[lineBounds[lines]] == text.length()) {
        cells = lineBounds[lines];
        return;
      }
      numbers = withRoom(numbers, lines);
      numbers[lines] = number;
      lineBounds = withRoom(lineBounds, ++lines);
      lineBounds[lines] = cells;
    }

    private static int[] withRoom(int[] values, int index) {
      return index < values.length ? values : Arrays.copyOf(values, index + index / 2);
    }

    Lines build() {
      return new Lines(this);
    }
  }
}
