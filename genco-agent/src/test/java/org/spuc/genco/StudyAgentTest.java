package org.spuc.genco;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spuc.genco.Days.plannedMw;
import static org.spuc.genco.Days.play;
import static org.spuc.model.Numbers.NO_LIMIT;
import static org.spuc.testing.CompanyBuilder.company;
import static org.spuc.testing.UnitBuilder.unit;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.spuc.model.Bidding;
import org.spuc.model.Company;
import org.spuc.model.Forecasting;
import org.spuc.model.Series;
import org.spuc.model.StudyCalendar;
import org.spuc.model.Usage;
import org.spuc.protocol.message.Bid;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.PlanReport;
import org.spuc.testing.UnitBuilder;

/** What a GENCO takes from one day into the next, and what its look-ahead leaves out. */
class StudyAgentTest {
  private static final StudyCalendar DAYS = new StudyCalendar(2, 8, 0, 2, 1);
  private static final StudyCalendar LOOKING_AHEAD = new StudyCalendar(2, 3, 3, 2, 1);

  private static UnitBuilder coal() {
    return unit("Coal", "1").output(0, 100).costPerMwh(10);
  }

  private static Company learner() {
    return company("A", 20, 30)
        .owning(coal().output(10, 100).ramps(15, 15).initialH(1).initialMw(10))
        .bidding(new Bidding("roth_erev", null, 0))
        .build()
        .withDays(new Forecasting("smoothing", null), 2);
  }

  @Test
  void aRampAndAStartCostHoldAcrossMidnight() {
    UnitBuilder slow = coal().ramps(20, 20).startAndStopLimits(20, 20).initialH(-5).startupCost(70);
    StudyAgent agent = new StudyAgent(company("A", 30, 30).owning(slow).build(), DAYS);

    Days.Sent first = play(agent, DAYS, 1, 30, 30);
    Days.Sent second = play(agent, DAYS, 2, 30, 30);

    assertThat(first.report().costs().get(0).cost()).isEqualTo(Series.of(200 + 70, 400));
    assertThat(second.report().costs().get(0).cost()).isEqualTo(Series.of(600, 800));
  }

  @Test
  void aDayWithoutADispatchLeavesItsUnitsOff() {
    UnitBuilder slow = coal().minimumTimes(1, 3).initialH(5);
    StudyAgent agent = new StudyAgent(company("A", 30, 30).owning(slow).build(), DAYS);

    agent.join(Days.terms(agent, DAYS, 1), 1);

    // It has been off for two of its three hours.
    assertThat(Days.bid(agent, DAYS, 2).units().get(0).commitment()).containsExactly(false, true);
  }

  @Test
  void anAgentResumedFromAnyCarryoverSendsWhatOneThatPlayedThroughSends() {
    int undispatchedDay = 4;
    StudyAgent through = new StudyAgent(learner(), DAYS);
    Map<Integer, Days.Sent> sent = new TreeMap<>();
    for (int day = 1; day <= DAYS.days(); day++) {
      if (day == undispatchedDay) {
        Days.open(through, DAYS, day);
      } else {
        sent.put(day, play(through, DAYS, day, 20 + day, 40 - 3 * day));
      }
    }

    sent.forEach(
        (lastDay, last) -> {
          StudyAgent resumed = new StudyAgent(learner(), DAYS);
          resumed.resume(last.carryover(), lastDay);
          for (int day = lastDay + 1; day <= DAYS.days(); day++) {
            resumed.join(Days.terms(resumed, DAYS, day), day);
            if (day != undispatchedDay) {
              assertThat(play(resumed, DAYS, day, 20 + day, 40 - 3 * day)).isEqualTo(sent.get(day));
            }
          }
        });
    assertThat(sent.values().stream().map(day -> day.report().markup()).distinct())
        .hasSizeGreaterThan(2);
  }

  @Test
  void aLateQuestionGetsItsOldAnswerAndDoesNotTurnTheDayBack() {
    StudyAgent agent = new StudyAgent(learner(), DAYS);
    Days.Sent first = play(agent, DAYS, 1, 25, 25);
    Bid second = Days.bid(agent, DAYS, 2);

    assertThat(play(agent, DAYS, 1, 25, 25)).isEqualTo(first);
    assertThat(Days.bid(agent, DAYS, 2)).isEqualTo(second).isNotEqualTo(first.bid());
  }

  @Test
  void afterItsCarryoverARestartedAgentOwesOnlyTheReceipt() {
    Days.Sent first = play(new StudyAgent(learner(), DAYS), DAYS, 1, 25, 25);
    StudyAgent resumed = new StudyAgent(learner(), DAYS);
    resumed.resume(first.carryover(), 1);

    Message again =
        Days.dispatch(resumed, DAYS, 1, first.bid(), bus -> first.carryover().prices().get(0));

    assertThat(resumed.receive(again)).map(Message::kind).containsExactly("Receipt");
  }

  @Test
  void theTermsOfTheIsoOutrankItsOwn() {
    StudyCalendar isos = new StudyCalendar(2, 3, 1, 2, 7);
    StudyAgent agent = new StudyAgent(learner(), StudyCalendar.oneDay(2));

    assertThat(play(agent, isos, 1, 25, 25, 25))
        .isEqualTo(play(new StudyAgent(learner(), isos), isos, 1, 25, 25, 25));
  }

  @Test
  void theReportsLeaveOutTheLookAhead() {
    Company company = company("A", 20, 30).owning(coal()).contract(2, 50, 33, NO_LIMIT).build();

    Days.Sent sent =
        play(new StudyAgent(company, LOOKING_AHEAD), LOOKING_AHEAD, 1, 25, 40, 99, 99, 99);

    assertThat(sent.bid().units().get(0).hours()).hasSize(5);
    assertThat(sent.plan().hours()).hasSize(2);
    assertThat(sent.plan().profit()).isEqualTo(100 * (10 + 20) + 50 * (33 - 30));
    assertThat(sent.report().costs().get(0).cost()).isEqualTo(Series.of(1000, 1000));
    assertThat(sent.report().forecastError()).isEqualTo((5 + 10) / 2.0);
    assertThat(sent.carryover().realisedProfit()).isEqualTo(100 * (15 + 30) + 50 * (33 - 40));
  }

  @Test
  void eachDayOfTheLookAheadHasTheWholeFuelLimit() {
    Company company =
        company("A", 20, 30).owning(coal().fuel(new Usage(0, 1, 0))).fuelLimit(130).build();

    Days.Sent sent =
        play(new StudyAgent(company, LOOKING_AHEAD), LOOKING_AHEAD, 1, 20, 30, 20, 30, 20);

    // The dearer hour of each day is served first, and the third day has only one hour.
    assertThat(plannedMw(sent.bid().units().get(0))).isEqualTo(Series.of(30, 100, 30, 100, 100));
    assertThat(sent.report().passedLimits()).isEmpty();
  }

  @Test
  void aRuleThatTheDayBeforeMadeImpossibleIsBrokenLeastAndReported() {
    Company company =
        company("A", 20, 30)
            .owning(coal().minimumTimes(1, 3).initialH(5))
            .contract(1, 50, 33, 0)
            .build();
    StudyAgent agent = new StudyAgent(company, LOOKING_AHEAD);

    List<Message> answer = Days.open(agent, LOOKING_AHEAD, 2);

    assertThat(((PlanReport) answer.get(0).body()).brokenRules())
        .singleElement()
        .asString()
        .startsWith("generation in hour 1 is 0, below the 50");
    assertThat(plannedMw(((Bid) answer.get(1).body()).units().get(0)))
        .isEqualTo(Series.of(0, 100, 100, 100, 100));
  }
}
