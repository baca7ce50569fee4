package org.spuc.simulator.central;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.spuc.genco.Bidder;
import org.spuc.genco.GencoAgent;
import org.spuc.genco.plan.CompanyModel;
import org.spuc.iso.clearing.Clearing;
import org.spuc.iso.clearing.Market;
import org.spuc.iso.security.Bids;
import org.spuc.model.Company;
import org.spuc.model.UnitBid;
import org.spuc.model.UnitTarget;
import org.spuc.network.PowerSystem;
import org.spuc.optimisation.commitment.SecureCommitment;
import org.spuc.optimisation.grid.MonitoredLines;
import org.spuc.optimisation.solver.Effort;
import org.spuc.optimisation.solver.Expression;
import org.spuc.optimisation.solver.Sum;
import org.spuc.protocol.message.Body;
import org.spuc.protocol.message.Direction;
import org.spuc.protocol.message.Entry;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.Outcome;
import org.spuc.protocol.message.Topic;
import org.spuc.results.run.RunRecord;
import org.spuc.scenario.Scenario;
import org.spuc.simulator.run.Opening;

/**
 * Solves the central benchmark (Eq. 1 of the paper). It maximises the sum of the GENCOs' own
 * profits, subject to a secure final dispatch existing within the offered ranges. The final
 * dispatch has no cost in this problem, so the answer is not a least-cost commitment.
 */
public final class Central {
  private static final String RUN = "central";
  private static final int NODES = 2000;

  /**
   * The solution, in the same form as the record of a run.
   *
   * @param bound an upper bound on the joint profit of any secure schedule, with the costs
   *     linearised
   */
  public record Result(RunRecord record, double bound, Map<String, Double> seconds) {}

  private Central() {}

  public static Result solve(Scenario scenario, double gap) {
    long startedAt = System.nanoTime();
    PowerSystem system = new PowerSystem(scenario.grid(), scenario.demand());
    MonitoredLines monitored = new MonitoredLines(system);
    SecureCommitment.Result best =
        SecureCommitment.solve(
            system,
            monitored,
            problem -> addCompanies(problem, scenario),
            new Effort(Effort.Aim.PROVEN, gap, 0.01, NODES));
    long solvedAt = System.nanoTime();

    // With the commitment and the final outputs settled, each company plans as if it were directed.
    Opening opening = Opening.of(scenario);
    List<Message> messages =
        new ArrayList<>(List.of(fromIso(null, opening.grid()), fromIso(null, opening.opened())));
    Map<String, List<UnitBid>> unitBids = new HashMap<>();
    Iterator<UnitTarget> targets = best.targets().iterator();
    for (Company company : scenario.companies()) {
      List<UnitTarget> orders = new ArrayList<>();
      while (orders.size() < company.units().size()) {
        orders.add(targets.next());
      }
      Direction direction = new Direction(orders);
      GencoAgent.Answer answer = new GencoAgent(company).follow(direction);
      messages.add(new Message(RUN, 0, company.id(), null, answer.report()));
      unitBids.put(company.id(), answer.bid().units());
    }
    Bids bids = new Bids(unitBids);
    Clearing clearing = new Clearing(new Market(system, bids, scenario.rules(), monitored));
    for (Company company : scenario.companies()) {
      Message dispatch = fromIso(company.id(), clearing.dispatch(company.id(), 0, bids, Map.of()));
      messages.add(dispatch);
      messages.addAll(new GencoAgent(company).receive(dispatch));
    }
    messages.add(fromIso(null, clearing.outcome(Outcome.Status.SECURE, 0)));

    Map<String, Double> seconds = new LinkedHashMap<>();
    seconds.put("milp", (solvedAt - startedAt) / 1e9);
    seconds.put("clearing", (System.nanoTime() - solvedAt) / 1e9);
    return new Result(
        new RunRecord(
            messages.stream()
                .map(message -> new Entry(Topic.of(message.body()).kafkaName(), 0, 0, 0, message))
                .toList()),
        -best.bound(),
        seconds);
  }

  private static Expression addCompanies(SecureCommitment problem, Scenario scenario) {
    Sum loss = new Sum();
    for (Company company : scenario.companies()) {
      CompanyModel model = CompanyModel.free(problem.program(), new Bidder(company).offered());
      loss.add(-1, model.addProfit());
      model
          .units()
          .forEach(
              unit ->
                  problem.add(
                      unit.unit().id(), unit.unit().bus(), unit.commitment(), unit::deliverable));
    }
    return loss.build();
  }

  private static Message fromIso(@Nullable String recipient, Body body) {
    return new Message(RUN, 0, Message.ISO, recipient, body);
  }
}
