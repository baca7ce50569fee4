package org.spuc.benchmarks;

import static org.spuc.model.Numbers.NO_LIMIT;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.spuc.model.Bidding;
import org.spuc.model.Company;
import org.spuc.model.Forecast;
import org.spuc.model.Grid;
import org.spuc.model.MarketRules;
import org.spuc.model.Position;
import org.spuc.model.Unit;
import org.spuc.protocol.Cluster;
import org.spuc.protocol.message.Outcome;
import org.spuc.results.ResultFiles;
import org.spuc.results.log.LogStore;
import org.spuc.results.run.RunRecord;
import org.spuc.scenario.Overrides;
import org.spuc.scenario.Scenario;
import org.spuc.simulator.Scenarios;
import org.spuc.simulator.broker.EmbeddedCluster;
import org.spuc.simulator.central.Central;
import org.spuc.simulator.run.MarketRun;
import org.spuc.text.OutputFolder;
import org.spuc.text.SummaryFile;
import org.spuc.text.Words;
import org.spuc.verify.Fault;
import org.spuc.verify.Verifier;

/**
 * Compares the profit under each rule for sharing the relief with the bound of the central
 * benchmark, on random variations of the 118-bus example.
 */
final class RuleComparison {
  private static final int VARIATIONS = 20;
  private static final List<Integer> OWNER_COUNTS = List.of(2, 3, 6, 12, 24);

  /**
   * The comparison needs only the bound of the central problem, so any gap is accepted. The bound
   * is then that of the LP relaxation, which is looser and so makes both rules look worse.
   */
  private static final double GAP = 1;

  private RuleComparison() {}

  static void run(Bench bench) throws IOException, InterruptedException {
    Scenario example = Scenarios.read(Path.of("examples/ieee118"));
    Bench.header(
        "Seed",
        "GENCOs",
        "Limit, MW",
        "Central bound, $",
        "allocation",
        "% of bound",
        "proportional",
        "% of bound");
    try (EmbeddedCluster embedded = EmbeddedCluster.throwaway();
        Cluster cluster = new Cluster(embedded.connection(Duration.ofMinutes(1)), notice -> {})) {
      for (int seed = 1, done = 0; done < VARIATIONS; seed++) {
        Scenario scenario =
            vary(
                example,
                OWNER_COUNTS.get(done % OWNER_COUNTS.size()),
                new Random(new SplittableRandom(seed).nextLong()));
        Central.Result central = Central.mostProfit(scenario, GAP);
        if (central.record().outcome().status() != Outcome.Status.SECURE) {
          System.err.println("Seed " + seed + " has no secure schedule, and is passed over.");
          continue;
        }
        List<Object> cells =
            new ArrayList<>(
                List.of(
                    seed,
                    scenario.gencos().size(),
                    Math.round(scenario.grid().branches().get(0).limitMw()),
                    Words.number(central.bound(), 0)));
        for (MarketRules.Rule rule : MarketRules.Rule.values()) {
          Bench.Measured run =
              play(
                  bench,
                  cluster,
                  Overrides.NONE.withRule(rule).applyTo(scenario, Scenarios.CHECKS));
          cells.addAll(
              List.of(
                  run.outcome(),
                  100 * SummaryFile.total(run.summary(), "expected_profit") / central.bound()));
        }
        Bench.row(cells.toArray());
        done++;
      }
    }
  }

  private static Bench.Measured play(Bench bench, Cluster cluster, Scenario scenario)
      throws IOException, InterruptedException {
    Path out = bench.newFolder();
    try (MarketRun market = new MarketRun(scenario)) {
      RunRecord record =
          market.run(cluster, MarketRun.newId(), LogStore.IN_MEMORY, message -> {}, notice -> {});
      market.stopAndWait();
      ResultFiles.ofRun(record).writeTo(OutputFolder.forResult(out, ResultFiles.OF_RUN), Map.of());
    }
    List<Fault> faults = Verifier.verify(scenario, out).faults();
    if (!faults.isEmpty()) {
      throw new IllegalStateException(faults.get(0).toString());
    }
    return new Bench.Measured(0, 0, out);
  }

  /**
   * Gives the example other owners, sites, line limits and prices. With two owners, each keeps its
   * fleet and its contracts; with more, nobody has contracts.
   */
  private static Scenario vary(Scenario example, int owners, Random random) {
    List<Unit> units =
        example.companies().stream().flatMap(company -> company.units().stream()).toList();
    List<String> sites = units.stream().map(Unit::bus).distinct().toList();
    double level = 0.85 + 0.3 * random.nextDouble();
    double reserveShare = owners == 2 ? 0.9 : 0.1;
    Map<String, List<Unit>> fleets = new TreeMap<>();
    for (int i = 0; i < units.size(); i++) {
      Unit unit = units.get(i);
      String owner =
          "G"
              + (owners == 2
                  ? 1 + 2 * i / units.size()
                  : 1 + (i < owners ? i : random.nextInt(owners)));
      fleets
          .computeIfAbsent(owner, id -> new ArrayList<>())
          .add(
              new Unit(
                  unit.id(),
                  sites.get(random.nextInt(sites.size())),
                  unit.limits(),
                  unit.costs(),
                  unit.switching(),
                  unit.spinningMaxMw(),
                  unit.nonSpinningMaxMw(),
                  unit.fuel(),
                  unit.emission()));
    }
    List<Company> companies = new ArrayList<>();
    fleets.forEach(
        (id, fleet) -> {
          Company model = example.companies().get(companies.size() % 2);
          List<Forecast> forecasts = new ArrayList<>();
          for (Forecast hour : model.forecasts()) {
            double energy = hour.energy() * level * (1 + 0.04 * random.nextGaussian());
            forecasts.add(new Forecast(energy, reserveShare * energy, reserveShare * energy / 2));
          }
          companies.add(
              new Company(
                  id,
                  fleet,
                  forecasts,
                  owners == 2
                      ? model.positions()
                      : Collections.nCopies(model.hours(), Position.FREE),
                  NO_LIMIT,
                  NO_LIMIT,
                  owners == 2 ? 1 : 0,
                  Bidding.DEFAULT));
        });
    double limit = 270 + 10 * random.nextInt(10);
    Grid grid =
        new Grid(
            example.grid().buses(),
            example.grid().branches().stream()
                .map(branch -> branch.withLimits(limit, limit))
                .toList(),
            example.grid().outages());
    return new Scenario(
        "variation",
        grid,
        example.demand(),
        example.rules(),
        example.workers(),
        List.copyOf(fleets.keySet()),
        companies,
        List.of());
  }
}
