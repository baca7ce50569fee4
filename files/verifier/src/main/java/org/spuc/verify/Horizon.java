package org.spuc.verify;

import org.spuc.model.StudyCalendar;

/**
 * The hours of one day's market. An index {@code t} counts from its first, and a fault names the
 * hour of the study.
 *
 * @param hoursBefore the hours of the study that passed before it
 * @param settled the hours of the day itself, which come first
 * @param planned those and the look-ahead
 */
record Horizon(int hoursBefore, int settled, int planned) {
  static Horizon ofOneDay(int hours) {
    return new Horizon(0, hours, hours);
  }

  /** The look-ahead goes as far as the data do, and data of exactly one day repeat. */
  static Horizon ofDay(StudyCalendar calendar, int day) {
    int before = (day - 1) * calendar.dayHours();
    int wanted = calendar.dayHours() + calendar.lookAheadH();
    return new Horizon(
        before,
        calendar.dayHours(),
        calendar.repeats() ? wanted : Math.min(wanted, calendar.dataHours() - before));
  }

  int day() {
    return hoursBefore / settled + 1;
  }

  /** The hour of the study, from 1. */
  int hour(int t) {
    return hoursBefore + t + 1;
  }

  boolean settles(int t) {
    return t < settled;
  }

  /** Names something in an hour. */
  String where(String subject, int t) {
    return subject + ", hour " + hour(t) + (settles(t) ? "" : " (look-ahead)");
  }

  Horizon withoutLookAhead() {
    return new Horizon(hoursBefore, settled, settled);
  }
}
