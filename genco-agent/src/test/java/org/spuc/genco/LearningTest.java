package org.spuc.genco;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.spuc.genco.Days.plannedMw;
import static org.spuc.genco.Days.play;
import static org.spuc.testing.CompanyBuilder.company;
import static org.spuc.testing.UnitBuilder.unit;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.spuc.genco.strategy.Decision;
import org.spuc.genco.strategy.LastDay;
import org.spuc.genco.strategy.LearningStrategy;
import org.spuc.genco.strategy.Observation;
import org.spuc.genco.strategy.StrategyException;
import org.spuc.model.Availability;
import org.spuc.model.Company;
import org.spuc.model.Forecast;
import org.spuc.model.Forecasting;
import org.spuc.model.Series;
import org.spuc.model.StudyCalendar;
import org.spuc.model.UnitBid;
import org.spuc.protocol.message.Dispatch.BusPrices;
import org.spuc.testing.CompanyBuilder;
import org.spuc.testing.UnitBuilder;

/** How a GENCO's forecasts and bids follow what it has seen. */
class LearningTest {
  private static final StudyCalendar DAYS = new StudyCalendar(2, 5, 0, 2, 1);

  /** Coal has three quarters of the capacity. */
  private static CompanyBuilder twoBuses() {
    return company("A", 20, 30)
        .owning(
            unit("Coal", "1").output(0, 300).costPerMwh(10),
            unit("Gas", "2").output(0, 100).costPerMwh(16));
  }

  private static Company smoothing(CompanyBuilder company, Double weight) {
    return company.build().withDays(new Forecasting("smoothing", weight), 2);
  }

  private static BusPrices energy(String bus, double... prices) {
    return new BusPrices(bus, Series.of(prices), Series.EMPTY, Series.EMPTY);
  }

  @Test
  void smoothingMovesEachBusAndHourByThreeTenthsOfItsError() {
    StudyAgent agent = new StudyAgent(smoothing(twoBuses(), null), DAYS);
    Function<String, BusPrices> prices =
        bus -> bus.equals("1") ? energy(bus, 30, 20) : energy(bus, 20, 130);

    Days.Sent first = play(agent, DAYS, 1, prices);
    Days.Sent second = play(agent, DAYS, 2, prices);

    assertThat(first.carryover().forecasts())
        .containsExactly(energy("1", 23, 27), energy("2", 20, 60));
    assertThat(second.plan().profit()).isEqualTo(300 * (13 + 17) + 100 * (4 + 44));
    assertThat(first.report().forecastError()).isEqualTo(0.75 * 10 + 0.25 * 50);
    assertThat(second.report().forecastError()).isEqualTo(14);
  }

  @Test
  void givenForecastsStay() {
    StudyAgent agent = new StudyAgent(twoBuses().build(), DAYS);

    assertThat(play(agent, DAYS, 1, 5, 5).plan()).isEqualTo(play(agent, DAYS, 2, 5, 5).plan());
  }

  @Test
  void theLookAheadRepeatsTheLearnedHoursAndNothingIsLearnedFromItsOwnPrices() {
    StudyCalendar calendar = new StudyCalendar(2, 5, 3, 2, 1);
    StudyAgent agent = new StudyAgent(smoothing(twoBuses(), 1.0), calendar);

    play(agent, calendar, 1, 40, 12, 5, 99, 5);

    assertThat(plannedMw(Days.bid(agent, calendar, 2).units().get(1)))
        .isEqualTo(Series.of(100, 0, 100, 0, 100));
  }

  @Test
  void reservePricesAreLearnedWhereTheIsoTellsThem() {
    Company company = smoothing(twoBuses().spinningPrices(2, 4), 0.5);

    Days.Sent sent =
        play(
            new StudyAgent(company, DAYS),
            DAYS,
            1,
            bus -> new BusPrices(bus, Series.of(20, 30), Series.of(10, 0), Series.of(6, 0)));

    assertThat(
            LearnedForecasts.applied(company, sent.carryover().forecasts(), List.of())
                .forecastsAt("2"))
        .containsExactly(new Forecast(20, 6, 3), new Forecast(30, 2, 0));
  }

  @Test
  void aStrategyGetsItsOwnStateAndTheDayBefore() {
    Days.Scripted strategy =
        new Days.Scripted(request -> new Decision(request.state() + request.day(), 0, 0));
    StudyAgent agent = new StudyAgent(twoBuses().build(), DAYS, strategy);

    play(agent, DAYS, 1, 25, 35);
    Days.open(agent, DAYS, 2);
    Days.open(agent, DAYS, 3);

    List<LearningStrategy.Request> asked = strategy.asked();
    assertThat(asked).map(LearningStrategy.Request::state).containsExactly("", "1", "12");
    assertThat(asked).map(LearningStrategy.Request::seed).doesNotHaveDuplicates();
    assertThat(asked.get(0).observation().units().get(1))
        .isEqualTo(
            new Observation.UnitView(
                "Gas", "2", List.of(100.0, 100.0), List.of(16.0, 16.0), List.of(20.0, 30.0)));
    List<Double> prices = List.of(25.0, 35.0);
    assertThat(asked)
        .map(LearningStrategy.Request::lastDay)
        .containsExactly(
            null,
            new LastDay(
                400 * 60 - 600 * 10 - 200 * 16,
                new LastDay.Payments(400 * 60, 0, 0, 0, 0, 0),
                Map.of("1", prices, "2", prices),
                Map.of("Coal", 600.0, "Gas", 200.0)),
            null);
  }

  @Test
  void aDecisionSetsPricesAndCapacityByUnit() {
    Decision decision = new Decision("", 0.5, 0, Map.of("Gas", 0.1), Map.of("Coal", 0.2));

    Days.Sent sent =
        play(
            new StudyAgent(twoBuses().build(), DAYS, new Days.Scripted(request -> decision)),
            DAYS,
            1,
            20,
            30);

    List<UnitBid> units = sent.bid().units();
    assertThat(units).map(unit -> unit.at(0).decPrice()).containsExactly(15.0, 17.6);
    assertThat(units).map(unit -> unit.limits().at(0).maxMw()).containsExactly(240.0, 100.0);
    assertThat(sent.report().markup()).isEqualTo(0.4);
  }

  @Test
  void aUnitThatCouldNotReachItsMinimumWithLessIsOfferedWhole() {
    UnitBuilder rising =
        unit("Coal", "1")
            .output(0, 100)
            .mustRun()
            .ramps(10, 10)
            .initialH(1)
            .inHour(2, new Availability(80, 100, true));
    StudyAgent agent =
        new StudyAgent(
            company("A", 20, 30).owning(rising).build(),
            DAYS,
            new Days.Scripted(request -> new Decision("", 0, 0.5)));

    assertThat(Days.bid(agent, DAYS, 1).units().get(0).limits().at(0).maxMw()).isEqualTo(100);
  }

  @Test
  void aStrategyThatFailsIsNamedWithTheGencoAndTheDay() {
    Days.Scripted strategy =
        new Days.Scripted(request -> new Decision("", request.day() == 2 ? Double.NaN : 0, 0));
    StudyAgent agent = new StudyAgent(twoBuses().build(), DAYS, strategy);
    play(agent, DAYS, 1, 20, 30);

    assertThatThrownBy(() -> Days.open(agent, DAYS, 2))
        .isInstanceOf(StrategyException.class)
        .hasMessageStartingWith(
            "the strategy scripted failed for GENCO A on day 2: the markup is NaN");
  }
}
