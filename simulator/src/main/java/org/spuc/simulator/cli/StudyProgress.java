package org.spuc.simulator.cli;

import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.Outcome;
import org.spuc.protocol.message.Rejection;
import org.spuc.protocol.message.RoundClosed;
import org.spuc.protocol.message.RunEnded;
import org.spuc.protocol.message.RunOpened;
import org.spuc.text.Words;

/**
 * Tells the user how a run of many days is going: the day, the time left, and each day that is not
 * secure.
 */
final class StudyProgress implements Consumer<Message> {
  private final Terminal terminal;
  private final LongSupplier nanoTime;
  private int days;
  private int openedDay;
  private int endedDay;

  // When the first day that this process saw ended. That day is no guide, since the code is still
  // cold.
  private int timedAfterDay;
  private long timedFrom;

  StudyProgress(Terminal terminal, LongSupplier nanoTime) {
    this.terminal = terminal;
    this.nanoTime = nanoTime;
  }

  @Override
  public void accept(Message message) {
    int day = message.day();
    if (message.body() instanceof RunOpened opened && day > openedDay) {
      opened(day, opened);
    } else if (message.body() instanceof RunEnded ended && day > endedDay) {
      ended(day, ended.status());
    } else if (message.body() instanceof Rejection rejection) {
      terminal.warn(
          "day "
              + day
              + ": set aside a bid from "
              + message.recipient()
              + ": "
              + rejection.reason());
    } else if (message.body() instanceof RoundClosed closed && !closed.missing().isEmpty()) {
      terminal.warn(
          "day "
              + day
              + ": GENCO "
              + Words.some(closed.missing())
              + " missed the deadline of round "
              + message.round());
    }
  }

  void opened(int day, RunOpened opened) {
    if (days == 0) {
      terminal.progress(
          "Study "
              + opened.name()
              + ": "
              + Words.count(opened.gencos().size(), "GENCO")
              + ", "
              + Words.count(opened.days(), "day")
              + " of "
              + Words.count(opened.settledHours(), "hour"));
    }
    days = opened.days();
    openedDay = day;
    terminal.bar("Day " + day + timeLeft(day), day - 1, days);
  }

  void ended(int day, Outcome.Status status) {
    endedDay = day;
    if (timedAfterDay == 0) {
      timedAfterDay = day;
      timedFrom = nanoTime.getAsLong();
    }
    if (status != Outcome.Status.SECURE) {
      terminal.progress("Day " + day + " ended " + status.name().toLowerCase(Locale.ROOT));
    }
  }

  private String timeLeft(int day) {
    int timedDays = day - 1 - timedAfterDay;
    if (timedAfterDay == 0 || timedDays < 1) {
      return "";
    }
    long seconds =
        Math.round((nanoTime.getAsLong() - timedFrom) / 1e9 / timedDays * (days - day + 1));
    return " ("
        + (seconds < 120
            ? seconds + " s"
            : seconds < 7200 ? seconds / 60 + " min" : seconds / 3600 + " h")
        + " left)";
  }
}
