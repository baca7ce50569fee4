package org.spuc.importing;

import static org.spuc.text.Column.number;
import static org.spuc.text.Column.text;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.spuc.model.Series;
import org.spuc.simulator.BadInputException;
import org.spuc.text.Cells;
import org.spuc.text.Columns;
import org.spuc.text.Findings;

/**
 * Reads one day of RTS-GMLC's day-ahead time series. The table timeseries_pointers.csv says which
 * file holds each series.
 */
final class RtsSeries {
  static final int HOURS = 24;

  private static final Columns POINTERS =
      Columns.of(text("Simulation"), text("Object"), text("Parameter"), text("Data_File"))
          .withOthers(Columns.Others.IGNORE);
  private static final Columns DATA =
      Columns.of(number("Year"), number("Month"), number("Day"), number("Period"))
          .withOthers(Columns.Others.NUMBERS);

  /** Names one time series, such as the "PMax MW" of a wind farm. */
  private record Pointer(String object, String parameter) {}

  private final Path sourceData;
  private final LocalDate date;
  private final Findings findings;
  private final Map<Pointer, String> files = new HashMap<>();
  private final Map<String, List<Cells>> days = new HashMap<>();

  RtsSeries(Path sourceData, LocalDate date, Findings findings) {
    this.sourceData = sourceData;
    this.date = date;
    this.findings = findings;
    for (Cells row :
        RtsImport.rows(sourceData.resolve("timeseries_pointers.csv"), POINTERS, findings)) {
      if (row.text("Simulation").equals("DAY_AHEAD")) {
        files.put(new Pointer(row.text("Object"), row.text("Parameter")), row.text("Data_File"));
      }
    }
  }

  int hours() {
    return HOURS;
  }

  /**
   * Returns an object's parameter in each hour, or empty if it has no time series. The files hold
   * MW, so no scaling is needed.
   */
  Optional<Series> of(String object, String parameter, String column) {
    return Optional.ofNullable(files.get(new Pointer(object, parameter)))
        .map(
            file -> {
              List<Cells> day = days.computeIfAbsent(file, this::readDay);
              return Series.generate(HOURS, t -> day.get(t).number(column));
            });
  }

  private List<Cells> readDay(String pointer) {
    Path file = inAnyCase(pointer);
    List<Cells> day =
        RtsImport.rows(file, DATA, findings).stream()
            .filter(
                row ->
                    row.number("Day") == date.getDayOfMonth()
                        && row.number("Month") == date.getMonthValue()
                        && row.number("Year") == date.getYear())
            .sorted(Comparator.comparingDouble(row -> row.number("Period")))
            .toList();
    if (day.size() != HOURS) {
      throw new BadInputException(
          file
              + ": it has "
              + day.size()
              + " periods for "
              + date
              + ", not "
              + HOURS
              + "; --date must be a day that it covers");
    }
    return day;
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
