package org.spuc.genco;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.spuc.genco.strategy.Decision;
import org.spuc.genco.strategy.LearningStrategy;
import org.spuc.genco.strategy.LearningStrategy.Request;
import org.spuc.model.MarketRules;
import org.spuc.model.Series;
import org.spuc.model.StudyCalendar;
import org.spuc.model.UnitBid;
import org.spuc.protocol.message.Bid;
import org.spuc.protocol.message.Carryover;
import org.spuc.protocol.message.Dispatch;
import org.spuc.protocol.message.Dispatch.BusPrices;
import org.spuc.protocol.message.FinalReport;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.PlanReport;
import org.spuc.protocol.message.RunOpened;
import org.spuc.protocol.message.Statement;

/**
 * Plays the ISO's part in a study: it takes each first bid as planned, at prices that a test gives.
 */
final class Days {
  /** What a GENCO sent on one day. */
  record Sent(PlanReport plan, Bid bid, FinalReport report, Carryover carryover) {}

  private Days() {}

  static RunOpened terms(Genco agent, StudyCalendar calendar, int day) {
    int hours = calendar.day(day).plannedHours();
    return new RunOpened(
        "test",
        "0",
        hours,
        List.of(agent.id()),
        MarketRules.DEFAULT,
        "",
        false,
        calendar.days(),
        hours - calendar.dayHours(),
        calendar.seed());
  }

  static List<Message> open(Genco agent, StudyCalendar calendar, int day) {
    return agent.receive(Questions.to(null, 0, terms(agent, calendar, day)).onDay(day));
  }

  static Bid bid(Genco agent, StudyCalendar calendar, int day) {
    return (Bid) open(agent, calendar, day).get(1).body();
  }

  /** Plays a day with the same prices at every bus. */
  static Sent play(Genco agent, StudyCalendar calendar, int day, double... prices) {
    return play(
        agent,
        calendar,
        day,
        bus -> new BusPrices(bus, Series.of(prices), Series.EMPTY, Series.EMPTY));
  }

  static Sent play(
      Genco agent, StudyCalendar calendar, int day, Function<String, BusPrices> prices) {
    List<Message> first = open(agent, calendar, day);
    Bid bid = (Bid) first.get(1).body();
    List<Message> last = agent.receive(dispatch(agent, calendar, day, bid, prices));
    assertThat(last).map(Message::kind).containsExactly("FinalReport", "Carryover", "Receipt");
    return new Sent(
        (PlanReport) first.get(0).body(),
        bid,
        (FinalReport) last.get(0).body(),
        (Carryover) last.get(1).body());
  }

  static Message dispatch(
      Genco agent, StudyCalendar calendar, int day, Bid bid, Function<String, BusPrices> prices) {
    List<Dispatch.UnitDispatch> units = new ArrayList<>();
    double paid = 0;
    for (UnitBid unit : bid.units()) {
      units.add(
          new Dispatch.UnitDispatch(
              unit, plannedMw(unit), unit.commitment(), List.of(), List.of(), Series.EMPTY, null));
      for (int t = 0; t < calendar.dayHours(); t++) {
        paid += plannedMw(unit).get(t) * prices.apply(unit.bus()).energy().get(t);
      }
    }
    List<BusPrices> told = bid.units().stream().map(UnitBid::bus).distinct().map(prices).toList();
    Statement statement = new Statement(Math.round(100 * paid), 0, 0, 0, 0, 0);
    return Questions.to(
            agent.id(), 1, new Dispatch(0, units, statement, List.of(), told, told.get(0).energy()))
        .onDay(day);
  }

  static Series plannedMw(UnitBid unit) {
    return Series.generate(unit.hours().size(), t -> unit.at(t).plan().preferredMw());
  }

  /** A strategy that is a function, and notes what it was asked. */
  record Scripted(Function<Request, Decision> script, List<Request> asked)
      implements LearningStrategy {
    Scripted(Function<Request, Decision> script) {
      this(script, new ArrayList<>());
    }

    @Override
    public String name() {
      return "scripted";
    }

    @Override
    public Decision decide(Request request) {
      asked.add(request);
      return script.apply(request);
    }
  }
}
