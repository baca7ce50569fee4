package org.spuc.results.report;

import java.util.List;
import java.util.function.ToIntFunction;
import org.spuc.protocol.message.Outcome;
import org.spuc.results.day.DayResult;
import org.spuc.results.day.Shortage;

/** What the report lists of the controls, the shedding and the violations of the settled hours. */
record ListsView(
    List<Outcome.ControlSetting> controls,
    List<Outcome.Shedding> shedding,
    List<Outcome.Residual> residuals,
    List<Shortage> shortages) {
  /** The page shows at most this many rows of a list. The CSV files have them all. */
  private static final int MOST_ROWS = 2000;

  static ListsView of(DayResult day) {
    Outcome outcome = day.outcome();
    int hours = day.opened().settledHours();
    return new ListsView(
        some(outcome.controls(), Outcome.ControlSetting::hour, hours),
        some(outcome.shedding(), Outcome.Shedding::hour, hours),
        some(outcome.residuals(), Outcome.Residual::hour, hours),
        some(Shortage.in(outcome), Shortage::hour, hours));
  }

  private static <T> List<T> some(List<T> rows, ToIntFunction<T> hour, int hours) {
    return rows.stream().filter(row -> hour.applyAsInt(row) <= hours).limit(MOST_ROWS).toList();
  }
}
