package org.spuc.benchmarks;

import static org.spuc.model.Numbers.NO_LIMIT;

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
import org.spuc.model.Position;
import org.spuc.model.Unit;
import org.spuc.scenario.Scenario;

/** Makes random variations of the 118-bus example. */
final class Variations {
  private static final List<Integer> OWNER_COUNTS = List.of(2, 3, 6, 12, 24);

  private Variations() {}

  /** The seeds, from 1, take the numbers of owners in turn. */
  static Scenario of(Scenario example, int seed) {
    return vary(
        example,
        OWNER_COUNTS.get((seed - 1) % OWNER_COUNTS.size()),
        new Random(new SplittableRandom(seed).nextLong()));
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
