package org.spuc.simulator.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spuc.genco.GencoAgent;
import org.spuc.iso.relief.ProportionalShares;
import org.spuc.iso.relief.ReliefRule;
import org.spuc.iso.relief.RevealedLimits;
import org.spuc.iso.security.BendersCut;
import org.spuc.iso.security.Bids;
import org.spuc.iso.security.SecurityCheck;
import org.spuc.iso.security.Subproblems;
import org.spuc.model.Bidding;
import org.spuc.model.Company;
import org.spuc.model.Cut;
import org.spuc.model.Forecast;
import org.spuc.model.MarketRules;
import org.spuc.model.Numbers;
import org.spuc.model.UnitBid;
import org.spuc.model.UnitTarget;
import org.spuc.network.PowerSystem;
import org.spuc.optimisation.grid.MonitoredLines;
import org.spuc.protocol.message.Bid;
import org.spuc.protocol.message.BidRequest;
import org.spuc.protocol.message.Dispatch;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.Outcome;
import org.spuc.scenario.Scenario;
import org.spuc.simulator.Scenarios;
import org.spuc.simulator.testing.Played;
import org.spuc.testing.Folder;
import org.spuc.testing.RandomMarket;

/** Cuts on small random markets, against other bids of the same units. */
class CutPropertiesTest {
  private static final int HOURS = 4;
  private static final int BID_SETS = 12;

  @Test
  void aCutRemovesTheBidsThatCausedItAndNoSecureBidsAndItsSharesAddUp(@TempDir Path path) {
    Map<Cut.Cause, Integer> confronted = new EnumMap<>(Cut.Cause.class);
    for (int seed = 0; seed < 25; seed++) {
      Scenario scenario =
          Scenarios.read(RandomMarket.write(seed, path.resolve("m" + seed), HOURS).path());
      PowerSystem system = new PowerSystem(scenario.grid(), scenario.demand());
      Random random = new Random(seed);
      List<Bids> sets =
          new ArrayList<>(
              Stream.generate(() -> bidsAtRandomPrices(scenario, random)).limit(BID_SETS).toList());
      sets.add(finalBids(Played.of(scenario, path.resolve("out" + seed))));
      List<SecurityCheck.Verdict> verdicts =
          sets.stream().map(bids -> check(system, bids)).toList();
      List<Bids> secure =
          IntStream.range(0, sets.size())
              .filter(i -> verdicts.get(i).summary().secure())
              .mapToObj(sets::get)
              .toList();

      for (int i = 0; i < sets.size(); i++) {
        assertThat(verdicts.get(i).cuts().isEmpty()).isEqualTo(verdicts.get(i).summary().secure());
        for (BendersCut cut : verdicts.get(i).cuts()) {
          assertSound(cut, sets.get(i), secure);
          confronted.merge(cut.origin().cause(), secure.size(), Integer::sum);
        }
      }
    }
    assertThat(confronted)
        .hasSize(Cut.Cause.values().length)
        .allSatisfy(
            (cause, count) -> assertThat(count).as("trials of %s", cause).isGreaterThan(10));
  }

  @Test
  void theLastRebidLeavesEachBusAtTheWitnessAndSoIsSecure(@TempDir Path path) {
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
          ReliefRule.of(scenario.rules(), system, new MonitoredLines(system), new RevealedLimits())
              .requests(scenario.rules().maxRebids(), first, check(system, first));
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

  private static void assertSound(BendersCut cut, Bids cause, List<Bids> secure) {
    Collection<Cut> shares = ProportionalShares.share(cut, "id", cause).values();
    double bound =
        new Cut("id", cut.origin(), cut.terms(), 0, 0).valueAt(cause.byUnit()) - cut.violationMw();
    Cut whole = new Cut("id", cut.origin(), cut.terms(), -Numbers.NO_LIMIT, bound);

    assertThat(whole.missAt(cause.byUnit())).isGreaterThan(Numbers.TOLERANCE_MW);
    assertThat(secure).allSatisfy(bids -> assertThat(whole.missAt(bids.byUnit())).isLessThan(1e-3));
    assertThat(shares.stream().flatMap(share -> share.terms().stream()))
        .containsExactlyInAnyOrderElementsOf(cut.terms());
    if (!shares.isEmpty()) {
      assertThat(shares.stream().mapToDouble(Cut::atMost).sum()).isCloseTo(bound, within(1e-6));
    }
  }

  @Test
  void sharesFollowEq19AsPrinted(@TempDir Path path) {
    Scenario scenario =
        Scenarios.read(Folder.triangle(path).table("prices", "hour,energy / 1,50 / 2,50").path());
    Bids bids = bidsOf(scenario.companies());
    List<Cut.Term> terms =
        List.of(
            new Cut.Term("Coal", 1, Cut.Quantity.HIGH, -1),
            new Cut.Term("Gas", 1, Cut.Quantity.HIGH, -1));

    Map<String, Cut> shares =
        ProportionalShares.share(
            new BendersCut(new Cut.Origin(Cut.Cause.BALANCE, 1, 1, null, null), terms, 70),
            "id",
            bids);

    assertThat(shares.get("A").atMost()).isCloseTo(-250.0 / -350 * (-350 - 70), within(1e-6));
    assertThat(shares.get("B").atMost()).isCloseTo(-100.0 / -350 * (-350 - 70), within(1e-6));
  }

  private static Bids bidsAtRandomPrices(Scenario scenario, Random random) {
    return bidsOf(
        scenario.companies().stream()
            .map(
                company ->
                    new Company(
                        company.id(),
                        company.units(),
                        Stream.generate(
                                () ->
                                    new Forecast(
                                        12 + random.nextInt(40),
                                        random.nextInt(8),
                                        random.nextInt(4)))
                            .limit(HOURS)
                            .toList(),
                        company.positions(),
                        Numbers.NO_LIMIT,
                        Numbers.NO_LIMIT,
                        0,
                        Bidding.DEFAULT))
            .toList());
  }

  private static Bids bidsOf(List<Company> companies) {
    return new Bids(
        companies.stream()
            .collect(
                Collectors.toMap(
                    Company::id, company -> new GencoAgent(company).firstAnswer().bid().units())));
  }

  private static Bids finalBids(Played played) {
    return new Bids(
        played.record().dispatches().entrySet().stream()
            .collect(
                Collectors.toMap(
                    Map.Entry::getKey,
                    entry ->
                        entry.getValue().units().stream()
                            .map(Dispatch.UnitDispatch::bid)
                            .toList())));
  }

  private static SecurityCheck.Verdict check(PowerSystem system, Bids bids) {
    SecurityCheck check =
        new SecurityCheck(
            system, bids, new MonitoredLines(system), "", MarketRules.Rule.PROPORTIONAL);
    return check.conclude(
        check.tasks().stream().map(task -> Subproblems.solve(system, task)).toList());
  }
}
