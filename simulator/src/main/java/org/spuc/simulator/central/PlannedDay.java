package org.spuc.simulator.central;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.spuc.genco.GencoAgent;
import org.spuc.iso.clearing.BidHistory;
import org.spuc.iso.clearing.Clearing;
import org.spuc.iso.clearing.Market;
import org.spuc.iso.security.Bids;
import org.spuc.model.Company;
import org.spuc.model.UnitOutage;
import org.spuc.model.UnitTarget;
import org.spuc.network.PowerSystem;
import org.spuc.optimisation.dispatch.BlockSolver;
import org.spuc.optimisation.grid.WarmStart;
import org.spuc.optimisation.parallel.Parallel;
import org.spuc.protocol.message.Bid;
import org.spuc.protocol.message.Body;
import org.spuc.protocol.message.Direction;
import org.spuc.protocol.message.Entry;
import org.spuc.protocol.message.FinalReport;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.Outcome;
import org.spuc.protocol.message.Topic;
import org.spuc.results.run.RunRecord;
import org.spuc.scenario.Scenario;
import org.spuc.simulator.run.Opening;

/** Turns a planner's schedule for one day into the record of a market that had cleared it. */
record PlannedDay(Scenario scenario, Opening opening, PowerSystem system, WarmStart warmStart) {
  private static final String RUN = "central";

  /**
   * Has each company plan as if it were directed to its targets, and clears and settles the market.
   */
  RunRecord play(List<UnitTarget> targets) {

    List<Message> messages =
        new ArrayList<>(List.of(fromIso(null, opening.grid()), fromIso(null, opening.opened())));
    Map<String, UnitTarget> byUnit =
        targets.stream().collect(Collectors.toMap(UnitTarget::unit, target -> target));
    List<Company> companies = scenario.companies();
    List<GencoAgent> agents = Parallel.map(companies.size(), i -> new GencoAgent(companies.get(i)));
    List<GencoAgent.Answer> answers =
        Parallel.map(
            companies.size(),
            i ->
                agents
                    .get(i)
                    .follow(
                        new Direction(
                            companies.get(i).units().stream()
                                .map(unit -> requireNonNull(byUnit.get(unit.id())))
                                .toList())));
    Map<String, Bid> byGenco = new HashMap<>();
    for (int i = 0; i < agents.size(); i++) {
      messages.add(new Message(RUN, 0, agents.get(i).id(), null, answers.get(i).report()));
      byGenco.put(agents.get(i).id(), answers.get(i).bid());
    }
    Bids bids = new Bids(Map.of()).withAnswers(byGenco);
    Clearing clearing =
        new Clearing(
            new Market(
                system,
                bids,
                scenario.rules(),
                warmStart,
                BlockSolver.here(system),
                opening.opened().settledHours()));
    for (int i = 0; i < agents.size(); i++) {
      GencoAgent agent = agents.get(i);
      List<UnitOutage> outages =
          scenario.calendar().day(opening.day()).newOutages(companies.get(i));
      Message dispatch =
          fromIso(agent.id(), clearing.dispatch(agent.id(), 0, BidHistory.unchanged(bids)));
      messages.add(dispatch);
      agent.receive(dispatch).forEach(answer -> messages.add(withOutages(answer, outages)));
    }
    messages.add(fromIso(null, clearing.outcome(Outcome.Status.SECURE, 0)));

    return RunRecord.of(
        messages.stream()
            .map(
                message ->
                    new Entry(
                        Topic.of(message.body()).kafkaName(),
                        0,
                        0,
                        0,
                        message.onDay(opening.day())))
            .toList());
  }

  private static Message withOutages(Message answer, List<UnitOutage> outages) {
    return answer.body() instanceof FinalReport report
        ? new Message(
            RUN,
            answer.round(),
            answer.sender(),
            null,
            new FinalReport(
                report.costs(),
                report.reserveRevenue(),
                report.contractMw(),
                report.contractRevenue(),
                report.passedLimits(),
                report.forecastError(),
                report.markup(),
                outages))
        : answer;
  }

  private static Message fromIso(@Nullable String recipient, Body body) {
    return new Message(RUN, 0, Message.ISO, recipient, body);
  }
}
