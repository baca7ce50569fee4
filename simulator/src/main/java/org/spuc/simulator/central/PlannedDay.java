package org.spuc.simulator.central;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.spuc.genco.GencoAgent;
import org.spuc.iso.clearing.BidHistory;
import org.spuc.iso.clearing.Clearing;
import org.spuc.iso.clearing.Market;
import org.spuc.iso.design.OfferLimits;
import org.spuc.iso.security.Bids;
import org.spuc.model.Company;
import org.spuc.model.DesignRules;
import org.spuc.model.UnitOutage;
import org.spuc.model.UnitTarget;
import org.spuc.network.PowerSystem;
import org.spuc.optimisation.dispatch.BlockSolver;
import org.spuc.optimisation.grid.WarmStart;
import org.spuc.optimisation.parallel.Parallel;
import org.spuc.protocol.message.Bid;
import org.spuc.protocol.message.Direction;
import org.spuc.protocol.message.Dispatch;
import org.spuc.protocol.message.FinalReport;
import org.spuc.protocol.message.Outcome;
import org.spuc.protocol.message.PlanReport;
import org.spuc.results.day.DayLedger;
import org.spuc.results.day.DayResult;
import org.spuc.results.day.Rounds;
import org.spuc.scenario.Scenario;
import org.spuc.simulator.run.Opening;

/** Turns a planner's schedule for one day into the result of a market that had cleared it. */
record PlannedDay(Scenario scenario, Opening opening, PowerSystem system, WarmStart warmStart) {

  /**
   * Has each company plan as if it were directed to its targets, and clears and settles the market.
   */
  DayResult play(List<UnitTarget> targets) {
    Map<String, UnitTarget> byUnit =
        targets.stream().collect(Collectors.toMap(UnitTarget::unit, target -> target));
    List<Company> companies = scenario.companies();
    List<GencoAgent> agents = Parallel.map(companies.size(), i -> new GencoAgent(companies.get(i)));
    agents.forEach(agent -> agent.join(opening.opened()));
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
    Map<String, PlanReport> plans = new HashMap<>();
    Map<String, Bid> byGenco = new HashMap<>();
    for (int i = 0; i < agents.size(); i++) {
      plans.put(agents.get(i).id(), answers.get(i).report());
      Bid bid = answers.get(i).bid();
      // Offer limits would hide from the planner of least cost which unit is the cheaper.
      byGenco.put(
          agents.get(i).id(),
          DesignRules.of(scenario.rules()).isCentral()
              ? bid
              : OfferLimits.of(scenario.rules()).applyTo(bid));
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
    NavigableMap<String, Dispatch> dispatches =
        clearing.dispatches(genco -> 0, BidHistory.unchanged(bids));
    NavigableMap<String, FinalReport> reports = new TreeMap<>();
    for (int i = 0; i < agents.size(); i++) {
      GencoAgent agent = agents.get(i);
      Dispatch dispatch = requireNonNull(dispatches.get(agent.id()));
      List<UnitOutage> outages =
          scenario.calendar().day(opening.day()).newOutages(companies.get(i));
      reports.put(agent.id(), agent.report(dispatch).with(null, null, outages));
    }
    Outcome outcome = clearing.outcome(Outcome.Status.SECURE, 0, dispatches.values());
    return new DayResult(
        opening.day(),
        opening.opened(),
        opening.grid(),
        Rounds.ofPlans(plans),
        dispatches,
        outcome,
        reports,
        reports.values().stream().flatMap(report -> report.outages().stream()).toList(),
        DayLedger.of(dispatches, outcome, reports, scenario.rules()));
  }
}
