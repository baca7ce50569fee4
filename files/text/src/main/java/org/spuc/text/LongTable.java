package org.spuc.text;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.spuc.simulator.BadInputException;

/** Reads a table that spuc wrote and that may be too long for memory, such as a year's schedule. */
public final class LongTable {
  private static final CSVFormat FORMAT =
      CSVFormat.DEFAULT.builder().setHeader().setAllowMissingColumnNames(true).get();

  private LongTable() {}

  /**
   * Passes on each row's cells of these columns, in their order.
   *
   * @param reader may throw an IllegalArgumentException, whose message is then that row's fault
   */
  public static void forEach(Path file, List<String> columns, Consumer<List<String>> reader) {
    long row = 1;
    try (BufferedReader text = Files.newBufferedReader(file);
        CSVParser parser = CSVParser.parse(text, FORMAT)) {
      for (String column : columns) {
        if (!parser.getHeaderNames().contains(column)) {
          throw new IllegalArgumentException("column " + column + " is missing");
        }
      }
      row++;
      for (CSVRecord record : parser) {
        if (!record.isConsistent()) {
          throw new IllegalArgumentException(
              "it has "
                  + record.size()
                  + " cells for "
                  + parser.getHeaderNames().size()
                  + " columns");
        }
        reader.accept(
            columns.stream().map(column -> CsvFile.unescape(record.get(column))).toList());
        row++;
      }
    } catch (IOException e) {
      throw new BadInputException(file + ": cannot be read: " + TextFile.describe(e));
    } catch (IllegalArgumentException | UncheckedIOException e) {
      throw new BadInputException(file + ", row " + row + ": " + e.getMessage());
    }
  }
}
