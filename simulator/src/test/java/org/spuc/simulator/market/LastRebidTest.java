package org.spuc.simulator.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spuc.genco.GencoAgent;
import org.spuc.iso.relief.Relief;
import org.spuc.iso.security.Bids;
import org.spuc.iso.security.SecurityCheck;
import org.spuc.iso.security.Subproblems;
import org.spuc.model.Company;
import org.spuc.model.Cut;
import org.spuc.model.MarketRules;
import org.spuc.model.UnitBid;
import org.spuc.model.UnitTarget;
import org.spuc.network.PowerSystem;
import org.spuc.optimisation.grid.WarmStart;
import org.spuc.protocol.message.Bid;
import org.spuc.protocol.message.BidRequest;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.Outcome;
import org.spuc.scenario.Scenario;
import org.spuc.simulator.Scenarios;
import org.spuc.simulator.testing.Played;
import org.spuc.testing.RandomMarket;

/** Real GENCOs answer the allocation rule's last request, on small random markets. */
class LastRebidTest {
  private static final int HOURS = 4;

  @Test
  void theLastRebidLeavesEachBusAtTheReferenceScheduleAndSoIsSecure(@TempDir Path path) {
    int asked = 0;
    for (int seed = 0; seed < 12; seed++) {
      Scenario scenario =
          Scenarios.read(RandomMarket.write(seed, path.resolve("m" + seed), HOURS).path());
      if (Played.of(scenario, path.resolve("out" + seed)).record().outcome().status()
          != Outcome.Status.SECURE) {
        continue;
      }
      PowerSystem system = new PowerSystem(scenario.grid(), scenario.demand());
      Bids first = bidsOf(scenario.companies());
      Map<String, BidRequest> requests =
          new Relief(system, scenario.rules())
              .requests(scenario.rules().maxRebids(), first, check(system, first))
              .answer();
      Map<String, List<UnitBid>> answers = new HashMap<>();
      for (Company company : scenario.companies()) {
        BidRequest request = requests.get(company.id());
        if (request != null) {
          Message question = new Message("run", 3, Message.ISO, company.id(), request);
          new GencoAgent(company)
              .receive(question).stream()
                  .map(Message::body)
                  .filter(Bid.class::isInstance)
                  .forEach(bid -> answers.put(company.id(), ((Bid) bid).units()));
        }
      }
      Bids last = first.with(answers);

      // No GENCO here has two units at a bus.
      for (UnitTarget target :
          requests.values().stream().flatMap(request -> request.suggestion().stream()).toList()) {
        for (int t = 0; t < HOURS; t++) {
          assertThat(last.unit(target.unit()).quantity(Cut.Quantity.DELIVERABLE, t))
              .isCloseTo(target.outputMw().get(t), within(1e-3));
        }
      }
      assertThat(check(system, last).summary().secure()).as("seed %d", seed).isTrue();
      asked += answers.size();
    }
    assertThat(asked).isGreaterThan(10);
  }

  private static Bids bidsOf(List<Company> companies) {
    return new Bids(
        companies.stream()
            .collect(
                Collectors.toMap(
                    Company::id, company -> new GencoAgent(company).firstAnswer().bid().units())));
  }

  private static SecurityCheck.Verdict check(PowerSystem system, Bids bids) {
    SecurityCheck check =
        new SecurityCheck(system, bids, WarmStart.cold(system), "", MarketRules.Rule.PROPORTIONAL);
    return check.conclude(
        check.tasks().stream().map(task -> Subproblems.solve(system, task)).toList());
  }
}
