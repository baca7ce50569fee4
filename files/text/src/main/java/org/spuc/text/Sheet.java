package org.spuc.text;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.spuc.simulator.BadInputException;

/**
 * Delimited text, split into lines, of which the first is the header. The delimiter is detected,
 * and any title above the header is skipped.
 */
record Sheet(char delimiter, Lines lines) {
  private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|');

  /** The header must be among this many lines at the top of the file. */
  private static final int TITLE_LINES = 30;

  /**
   * Tries each delimiter on each of the first lines, and takes as the header the line that names
   * the most of the expected columns.
   */
  static Sheet parse(String file, String text, Columns columns) {
    Set<String> keys = columns.names().stream().map(Names::key).collect(Collectors.toSet());
    requireWithinLimits(file, text);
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
    String table = text.substring(bestOffset);
    return new Sheet(
        bestDelimiter,
        table.indexOf('"') < 0
            ? Lines.ofUnquoted(table, bestDelimiter, bestLine)
            : split(file, table, bestDelimiter, bestLine));
  }

  private static void requireWithinLimits(String file, String text) {
    int[] counts = new int[Byte.MAX_VALUE + 1];
    for (int i = 0; i < text.length(); i++) {
      counts[Math.min(text.charAt(i), Byte.MAX_VALUE)]++;
    }
    long delimiters = DELIMITERS.stream().mapToLong(mark -> counts[mark]).max().orElse(0);
    Limits.require(file, "cells", counts['\n'] + delimiters, Limits.TABLE_CELLS);
    Limits.require(file, "rows", counts['\n'], Limits.TABLE_ROWS);
  }

  private static Lines split(String file, String text, char delimiter, int linesAbove) {
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(true)
            .get();
    Lines.Builder lines = new Lines.Builder();
    int number = linesAbove;
    try (CSVParser parser = CSVParser.parse(text, format)) {
      for (CSVRecord record : parser) {
        record.forEach(lines::addCell);
        lines.endLine();
        number++;
      }
    } catch (IOException | UncheckedIOException e) {
      throw new BadInputException(
          file
              + ", row "
              + (number + 1)
              + ": a quotation mark is not closed, or text follows the closing one");
    }
    return lines.build(linesAbove);
  }
}
