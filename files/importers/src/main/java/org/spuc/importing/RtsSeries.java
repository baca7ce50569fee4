package org.spuc.importing;

import static org.spuc.text.Column.number;
import static org.spuc.text.Column.text;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.spuc.model.Series;
import org.spuc.simulator.BadInputException;
import org.spuc.text.Cells;
import org.spuc.text.Columns;
import org.spuc.text.Findings;
import org.spuc.text.Limits;

/**
 * Reads some days of RTS-GMLC's day-ahead time series. The table timeseries_pointers.csv says which
 * file holds each series.
 */
final class RtsSeries {
  static final int DAY_HOURS = 24;

  private static final Columns POINTERS =
      Columns.of(text("Simulation"), text("Object"), text("Parameter"), text("Data_File"))
          .withOthers(Columns.Others.IGNORE);
  private static final Columns DATA =
      Columns.of(number("Year"), number("Month"), number("Day"), number("Period"))
          .withOthers(Columns.Others.NUMBERS);

  /** Names one time series, such as the "PMax MW" of a wind farm. */
  private record Pointer(String object, String parameter) {}

  /** A date as a row gives it, which need not be a valid one. */
  private record RowDate(double year, double month, double day) {}

  private final Path sourceData;
  private final LocalDate first;
  private final int days;
  private final Findings findings;
  private final Map<Pointer, String> files = new HashMap<>();
  private final Map<String, List<Cells>> rowsByFile = new HashMap<>();

  RtsSeries(Path sourceData, LocalDate first, int days, Findings findings) {
    if (days < 1 || days > Limits.STUDY_HOURS / DAY_HOURS) {
      throw new BadInputException(
          "--days: " + days + " must be from 1 to the number of days that the data cover");
    }
    this.sourceData = sourceData;
    this.first = first;
    this.days = days;
    this.findings = findings;
    for (Cells row :
        RtsImport.rows(sourceData.resolve("timeseries_pointers.csv"), POINTERS, findings)) {
      if (row.text("Simulation").equals("DAY_AHEAD")) {
        files.put(new Pointer(row.text("Object"), row.text("Parameter")), row.text("Data_File"));
      }
    }
  }

  int hours() {
    return days * DAY_HOURS;
  }

  /**
   * Returns an object's parameter in each hour, or empty if it has no time series. The files hold
   * MW, so no scaling is needed.
   */
  Optional<Series> of(String object, String parameter, String column) {
    return Optional.ofNullable(files.get(new Pointer(object, parameter)))
        .map(
            file -> {
              List<Cells> rows = rowsByFile.computeIfAbsent(file, this::readDays);
              return Series.generate(hours(), t -> rows.get(t).number(column));
            });
  }

  private List<Cells> readDays(String pointer) {
    Path file = inAnyCase(pointer);
    Map<RowDate, List<Cells>> byDate =
        RtsImport.rows(file, DATA, findings).stream()
            .collect(
                Collectors.groupingBy(
                    row ->
                        new RowDate(row.number("Year"), row.number("Month"), row.number("Day"))));
    List<Cells> rows = new ArrayList<>();
    for (int day = 0; day < days; day++) {
      LocalDate date = first.plusDays(day);
      List<Cells> periods =
          byDate.getOrDefault(
              new RowDate(date.getYear(), date.getMonthValue(), date.getDayOfMonth()), List.of());
      if (periods.size() != DAY_HOURS) {
        throw new BadInputException(
            file
                + ": it has "
                + periods.size()
                + " periods for "
                + date
                + ", not "
                + DAY_HOURS
                + (day == 0
                    ? "; --date must be a day that it covers"
                    : "; from " + first + ", --days may be at most " + day));
      }
      periods.stream()
          .sorted(Comparator.comparingDouble(row -> row.number("Period")))
          .forEach(rows::add);
    }
    return rows;
  }

  /**
   * Resolves a path without regard to case, because the pointers say HYDRO for a folder named
   * Hydro.
   */
  private Path inAnyCase(String pointer) {
    Path path = sourceData;
    for (String part : pointer.split("[/\\\\]", -1)) {
      String[] names = Objects.requireNonNullElse(path.toFile().list(), new String[0]);
      path =
          path.resolve(
              Files.exists(path.resolve(part))
                  ? part
                  : Arrays.stream(names)
                      .filter(part::equalsIgnoreCase)
                      .sorted()
                      .findFirst()
                      .orElse(part));
    }
    return path;
  }
}
