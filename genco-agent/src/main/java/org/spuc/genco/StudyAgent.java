package org.spuc.genco;

import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;
import org.spuc.genco.strategy.LearningStrategy;
import org.spuc.genco.strategy.Strategies;
import org.spuc.model.Company;
import org.spuc.model.StudyCalendar;
import org.spuc.protocol.message.Carryover;
import org.spuc.protocol.message.Dispatch;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.Receipt;
import org.spuc.protocol.message.RunOpened;

/**
 * A generating company through the days of a run. Each day is a {@link GencoDay}, which depends on
 * the carryover of the day before and on nothing else that has happened.
 */
public final class StudyAgent implements Genco {
  private final Company whole;
  private final @Nullable LearningStrategy learning;
  private GencoDay today;

  /** It is kept so that a question that comes late or twice gets the answer that it got before. */
  private @Nullable GencoDay yesterday;

  private int resumedDay;

  public StudyAgent(Company whole, StudyCalendar calendar) {
    this(whole, calendar, null);
  }

  /** An agent whose bids follow a strategy that takes the place of the scenario's, unless null. */
  public StudyAgent(Company whole, StudyCalendar calendar, @Nullable LearningStrategy outside) {
    this.whole = whole;
    learning =
        outside != null ? outside : Strategies.learning(whole.bidding().strategy()).orElse(null);
    today = new GencoDay(whole, learning, calendar.day(1), Carryover.initial(whole));
  }

  @Override
  public String id() {
    return whole.id();
  }

  /**
   * Starts on the first bid of the next day, before the ISO has asked for it. A failure recurs when
   * the bid is asked for.
   */
  public synchronized void prepare(ExecutorService pool) {
    if (today.isDispatched() && today.number() < calendar().days()) {
      advance(calendar());
    }
    GencoDay next = today;
    if (next.number() <= calendar().days() && next.canBeginEarly()) {
      Future<?> unused = pool.submit(() -> next.agent().firstAnswer());
    }
  }

  @Override
  public synchronized void resume(Carryover carryover, int endedDay) {
    today = new GencoDay(whole, learning, calendar().day(endedDay + 1), carryover);
    yesterday = null;
    resumedDay = endedDay;
  }

  /** Any earlier day that has had no dispatch by now is over without one. */
  @Override
  public synchronized void join(RunOpened opened, int day) {
    opened.rules().requireKnown();
    if (day < today.number() || day > opened.days()) {
      return;
    }
    StudyCalendar agreed = agreed(opened, day);
    if (!agreed.equals(calendar()) && !today.isDispatched()) {
      today = today.under(agreed);
    }
    today.join(opened);
    while (today.number() < day) {
      advance(agreed);
    }
  }

  /** The ISO sets the days, the look-ahead and the seed, whatever the GENCO's own files said. */
  private StudyCalendar agreed(RunOpened opened, int day) {
    StudyCalendar own = calendar();
    if (!own.repeats() && (long) opened.days() * own.dayHours() > own.dataHours()) {
      throw new IllegalArgumentException(
          "the ISO runs "
              + opened.days()
              + " days, but the data of GENCO "
              + id()
              + " were read for only "
              + own.dataHours() / own.dayHours());
    }
    int lookAheadH =
        own.day(day).plannedHours() == opened.hours() ? own.lookAheadH() : opened.lookAheadH();
    return new StudyCalendar(
        own.dayHours(), opened.days(), lookAheadH, own.dataHours(), opened.seed());
  }

  private StudyCalendar calendar() {
    return today.calendar();
  }

  private void advance(StudyCalendar calendar) {
    GencoDay next = today.next(calendar);
    yesterday = today;
    today = next;
  }

  @Override
  public List<Message> receive(Message message) {
    if (message.body() instanceof RunOpened opened) {
      join(opened, message.day());
    } else if (!id().equals(message.recipient())) {
      return List.of();
    }
    GencoDay day;
    synchronized (this) {
      // The carryover follows the final report, so only the receipt can be missing from the log.
      if (message.day() == resumedDay && message.body() instanceof Dispatch) {
        return List.of(
            new Message(message.run(), message.round(), id(), null, new Receipt(), resumedDay));
      }
      day = message.day() == today.number() ? today : yesterday;
    }
    return day == null || day.number() != message.day() || day.number() > day.calendar().days()
        ? List.of()
        : day.receive(message);
  }
}
