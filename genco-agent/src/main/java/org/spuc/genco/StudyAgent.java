package org.spuc.genco;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import org.jspecify.annotations.Nullable;
import org.spuc.genco.strategy.LearningStrategy;
import org.spuc.model.Company;
import org.spuc.model.FleetState;
import org.spuc.model.StudyCalendar;
import org.spuc.protocol.message.Carryover;
import org.spuc.protocol.message.Dispatch;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.RunOpened;

/**
 * A generating company through the days of a run. It plays each day as a {@link GencoAgent}, and
 * carries its state over.
 */
public final class StudyAgent implements Genco {
  private final Company whole;
  private StudyCalendar calendar;
  private Carryover carried;
  private int carriedDay;
  private int day;
  private @Nullable GencoAgent today;

  public StudyAgent(Company whole, StudyCalendar calendar) {
    this(whole, calendar, null);
  }

  /** An agent whose bids follow a strategy that takes the place of the scenario's, unless null. */
  public StudyAgent(Company whole, StudyCalendar calendar, @Nullable LearningStrategy outside) {
    this.whole = whole;
    this.calendar = calendar;
    carried = new Carryover(FleetState.initial(whole), List.of(), "", null, 0, List.of());
  }

  @Override
  public String id() {
    return whole.id();
  }

  /** Starts on the first bid of the next day, before the ISO has asked for it. */
  public void prepare(ExecutorService pool) {
    open(carriedDay + 1).prepare(pool);
  }

  @Override
  public synchronized void resume(Carryover carryover, int endedDay) {
    carried = carryover;
    carriedDay = endedDay;
  }

  @Override
  public synchronized void join(RunOpened opened, int number) {
    if (opened.seed() != calendar.seed()) {
      calendar = calendar.withSeed(opened.seed());
      today = null;
    }
    open(number).join(opened);
  }

  private synchronized GencoAgent open(int number) {
    if (today == null || day != number) {
      day = number;
      today = new GencoAgent(calendar.day(number).company(whole, carried.fleet()));
    }
    return today;
  }

  @Override
  public List<Message> receive(Message message) {
    if (message.body() instanceof RunOpened opened) {
      join(opened, message.day());
    }
    List<Message> answers = new ArrayList<>(open(message.day()).receive(message));
    if (message.body() instanceof Dispatch dispatch && !answers.isEmpty() && calendar.days() > 1) {
      resume(
          new Carryover(
              dispatch.stateAfter(carried.fleet(), calendar.dayHours()),
              List.of(),
              "",
              dispatch.statement(),
              0,
              List.of()),
          message.day());
      answers.add(
          answers.size() - 1,
          new Message(message.run(), message.round(), id(), null, carried, message.day()));
    }
    return answers;
  }
}
