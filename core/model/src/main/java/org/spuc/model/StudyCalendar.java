package org.spuc.model;

/**
 * The days of a study. Each is one market.
 *
 * @param dayHours the hours of a day, which are settled
 * @param lookAheadH the hours planned past each day's end, as far as the data go
 * @param dataHours the hours that the data cover; if that is one day, they repeat
 * @param seed of everything random
 */
public record StudyCalendar(int dayHours, int days, int lookAheadH, int dataHours, long seed) {
  public static final long DEFAULT_SEED = 1;

  /** One day, with no look-ahead. */
  public static StudyCalendar oneDay(int hours) {
    return new StudyCalendar(hours, 1, 0, hours, DEFAULT_SEED);
  }

  public boolean repeats() {
    return dataHours == dayHours;
  }

  /** The hours that are settled in all. */
  public int hours() {
    return days * dayHours;
  }

  /** Whether it is more than one market whose every hour is settled. */
  public boolean isStudy() {
    return days > 1 || day(1).plannedHours() > dayHours;
  }

  /** A day by its number, from 1. */
  public Day day(int number) {
    return new Day(this, number);
  }

  public StudyCalendar withSeed(long other) {
    return new StudyCalendar(dayHours, days, lookAheadH, dataHours, other);
  }
}
