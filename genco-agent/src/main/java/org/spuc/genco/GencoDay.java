package org.spuc.genco;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spuc.genco.strategy.Decision;
import org.spuc.genco.strategy.LearningStrategy;
import org.spuc.model.Company;
import org.spuc.model.Day;
import org.spuc.model.FleetState;
import org.spuc.model.MarketSettings;
import org.spuc.model.Series;
import org.spuc.model.StudyCalendar;
import org.spuc.protocol.message.Body;
import org.spuc.protocol.message.Carryover;
import org.spuc.protocol.message.Dispatch;
import org.spuc.protocol.message.FinalReport;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.Receipt;
import org.spuc.protocol.message.RunOpened;
import org.spuc.protocol.message.Statement;
import org.spuc.protocol.money.GencoLedger;

/**
 * One GENCO's day in a study. It starts from a carryover, is played by a {@link GencoAgent}, and
 * ends in the next carryover. Nothing is planned, and no strategy is asked, until that is needed.
 */
final class GencoDay {
  /**
   * What is decided before the first bid.
   *
   * @param decision null unless the strategy learns
   */
  private record Morning(Company company, @Nullable Decision decision, GencoAgent agent) {}

  private final Company whole;
  private final @Nullable LearningStrategy learning;
  private final Day day;
  private final Carryover before;
  private final AtomicReference<@Nullable Carryover> after = new AtomicReference<>();
  private volatile @Nullable RunOpened opened;
  private @Nullable Morning morning;

  GencoDay(Company whole, @Nullable LearningStrategy learning, Day day, Carryover before) {
    this.whole = whole;
    this.learning = learning;
    this.day = day;
    this.before = before;
  }

  int number() {
    return day.number();
  }

  StudyCalendar calendar() {
    return day.calendar();
  }

  /** The same day, not yet begun, under other terms. */
  GencoDay under(StudyCalendar other) {
    return new GencoDay(whole, learning, other.day(number()), before);
  }

  void join(RunOpened terms) {
    opened = terms;
  }

  /** A learner sees its costs at the ISO's carbon price, so it is not asked before an opening. */
  boolean canBeginEarly() {
    return learning == null || opened != null;
  }

  /** The day after this one, which expects the same terms until it is opened. */
  GencoDay next(StudyCalendar agreed) {
    GencoDay next = new GencoDay(whole, learning, agreed.day(number() + 1), end());
    next.opened = opened;
    return next;
  }

  private double carbonPrice() {
    RunOpened terms = opened;
    return terms == null ? 0 : terms.rules().get(MarketSettings.CARBON_PRICE);
  }

  GencoAgent agent() {
    GencoAgent agent = morning().agent();
    RunOpened terms = opened;
    if (terms != null) {
      agent.join(terms);
    }
    return agent;
  }

  private synchronized Morning morning() {
    if (morning == null) {
      Company company =
          LearnedForecasts.applied(
              day.company(whole, before.fleet()), before.forecasts(), before.redispatchForecasts());
      Decision decision =
          learning == null
              ? null
              : Decisions.ask(learning, day, company.withCarbonCost(carbonPrice()), before);
      morning = new Morning(company, decision, new GencoAgent(company, decision));
    }
    return morning;
  }

  List<Message> receive(Message question) {
    List<Message> answers = agent().receive(question);
    if (answers.isEmpty() || !(question.body() instanceof Dispatch dispatch)) {
      return answers;
    }
    FinalReport report = completed((FinalReport) answers.get(0).body(), dispatch);
    Stream<Body> bodies = Stream.of(report, new Receipt());
    if (calendar().days() > 1) {
      after.compareAndSet(null, carryover(dispatch, report));
      bodies = Stream.of(report, end(), new Receipt());
    }
    return bodies
        .map(
            body -> new Message(question.run(), question.round(), whole.id(), null, body, number()))
        .toList();
  }

  private FinalReport completed(FinalReport report, Dispatch dispatch) {
    Company company = morning().company();
    Decision decision = morning().decision();
    return report.with(
        LearnedForecasts.error(company, dispatch.prices()),
        decision == null
            ? null
            : Double.valueOf(Holding.mean(company, unit -> decision.markupOf(unit.id()))),
        day.newOutages(whole));
  }

  boolean isDispatched() {
    return after.get() != null;
  }

  /** Without a dispatch its units were off, its stores stood still, and it saw no prices. */
  Carryover end() {
    if (!isDispatched()) {
      FleetState idle =
          new Dispatch(0, List.of(), null).stateAfter(before.fleet(), calendar().dayHours());
      after.compareAndSet(
          null,
          new Carryover(
              idle,
              before.forecasts(),
              strategyState(),
              null,
              0,
              List.of(),
              Series.EMPTY,
              before.redispatchForecasts()));
    }
    return requireNonNull(after.get());
  }

  /** Only a strategy that learns is told the prices and outputs, so only then are they kept. */
  private Carryover carryover(Dispatch dispatch, FinalReport report) {
    Company company = morning().company();
    Statement statement = dispatch.statement();
    return new Carryover(
        dispatch.stateAfter(before.fleet(), company.dayHours()),
        LearnedForecasts.revised(company, number(), dispatch.prices()).orElse(before.forecasts()),
        strategyState(),
        statement == null ? null : statement.totalsOnly(),
        statement == null
            ? 0
            : GencoLedger.of(whole.id(), statement, report, dispatch.meanPrices(), carbonPrice())
                    .total()
                / 100.0,
        learning == null ? List.of() : Decisions.settledPrices(company, dispatch),
        learning == null ? Series.EMPTY : Decisions.outputMwh(company, dispatch),
        LearnedForecasts.revisedRedispatch(company, number(), dispatch.redispatchPrices())
            .orElse(before.redispatchForecasts()));
  }

  private String strategyState() {
    return learning == null ? "" : requireNonNull(morning().decision()).state();
  }
}
