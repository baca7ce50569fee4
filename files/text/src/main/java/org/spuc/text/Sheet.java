package org.spuc.text;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.spuc.simulator.BadInputException;

/**
 * Delimited text, split into its header and the rows below. The delimiter is detected, and any
 * title above the header is skipped.
 */
record Sheet(char delimiter, Line header, List<Line> rows) {
  /** The cells of a row, and its number as a spreadsheet shows it. */
  record Line(long number, List<String> cells) {
    boolean blank() {
      return cells.stream().allMatch(String::isEmpty);
    }
  }

  private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|');

  /** The header must be among this many lines at the top of the file. */
  private static final int TITLE_LINES = 30;

  /**
   * Tries each delimiter on each of the first lines, and takes as the header the line that names
   * the most of the expected columns.
   */
  static Sheet parse(String file, String text, Columns columns) {
    Set<String> keys = columns.names().stream().map(Names::key).collect(Collectors.toSet());
    Limits.require(
        file,
        "cells",
        text.chars().filter(c -> c == '\n').count()
            + DELIMITERS.stream()
                .mapToLong(delimiter -> text.chars().filter(c -> c == delimiter).count())
                .max()
                .orElse(0),
        Limits.CELLS);
    long bestScore = 0;
    char bestDelimiter = ',';
    int bestOffset = 0;
    int bestLine = 0;
    int offset = 0;
    for (int line = 0; line < TITLE_LINES && offset < text.length(); line++) {
      int end = text.indexOf('\n', offset) < 0 ? text.length() : text.indexOf('\n', offset);
      for (char delimiter : DELIMITERS) {
        long score =
            Arrays.stream(text.substring(offset, end).split("[" + delimiter + "]", -1))
                .map(Names::key)
                .distinct()
                .filter(keys::contains)
                .count();
        if (score > bestScore) {
          bestScore = score;
          bestDelimiter = delimiter;
          bestOffset = offset;
          bestLine = line;
        }
      }
      offset = end + 1;
    }
    if (bestScore == 0) {
      throw new BadInputException(
          file
              + ", row 1: "
              + (text.isBlank() ? "the file is empty" : "no header found")
              + "; it needs the columns "
              + String.join(", ", columns.requiredNames()));
    }
    List<Line> lines = split(file, text.substring(bestOffset), bestDelimiter, bestLine);
    return new Sheet(bestDelimiter, lines.get(0), lines.subList(1, lines.size()));
  }

  private static List<Line> split(String file, String text, char delimiter, int linesAbove) {
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(true)
            .get();
    List<Line> lines = new ArrayList<>();
    long number = linesAbove;
    try (CSVParser parser = CSVParser.parse(text, format)) {
      for (CSVRecord record : parser) {
        Line line = new Line(++number, record.stream().map(Names::trim).toList());
        if (lines.isEmpty() || !line.blank()) {
          lines.add(line);
        }
      }
    } catch (IOException | UncheckedIOException e) {
      throw new BadInputException(
          file
              + ", row "
              + (number + 1)
              + ": a quotation mark is not closed, or text follows the closing one");
    }
    return lines;
  }
}
