package org.spuc.scenario;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.spuc.text.Cells;

/**
 * How the rows of one table cover the hours of a scenario's data.
 *
 * @param period the hours that its rows may name: one day if it repeats, and otherwise all of them
 * @param hours the hours of the data
 * @param passedOver is told of each row that lies past them
 */
record Span(int period, int hours, Consumer<Cells> passedOver) {
  /** The index of the row's hour, from 0; negative if the hour is faulty or is passed over. */
  int index(Cells row) {
    int t = row.hourIndex();
    if (t >= period) {
      passedOver.accept(row);
      return -1;
    }
    return t;
  }

  /** The indexes of all the hours in which a row for this index holds. */
  IntStream recurrences(int t) {
    return IntStream.iterate(t, each -> each < hours, each -> each + period);
  }

  /** A value for each hour of the data, given those of the period. */
  <T> List<T> spread(IntFunction<T> ofPeriod) {
    List<T> first = IntStream.range(0, period).mapToObj(ofPeriod).toList();
    return period == hours
        ? first
        : IntStream.range(0, hours).mapToObj(t -> first.get(t % period)).toList();
  }
}
