package org.spuc.iso.clearing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.spuc.model.Numbers.NO_LIMIT;
import static org.spuc.testing.BidBuilder.OFF;
import static org.spuc.testing.BidBuilder.bid;
import static org.spuc.testing.UnitBuilder.unit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spuc.iso.BidMarket;
import org.spuc.model.CostCurve;
import org.spuc.model.MarketRules;
import org.spuc.model.MarketSettings;
import org.spuc.model.Unit;
import org.spuc.protocol.message.Books;
import org.spuc.protocol.message.Outcome;
import org.spuc.testing.Dice;
import org.spuc.testing.GridBuilder;

/** What must hold of the prices in any market, shown on random ones with round, often tied data. */
class PricePropertiesTest {
  private static final int HOURS = 3;
  private static final int BUSES = 4;
  private static final MarketRules CHEAPEST =
      MarketRules.DEFAULT.with(
          MarketSettings.ADJUSTMENT_ORDER, MarketRules.AdjustmentOrder.CHEAPEST);

  /** The convex-hull prices are found to about this many $/MWh. */
  private static final double HULL_ERROR = 0.01;

  /** A ring with a parallel line. Each unit runs all day or not at all, and bids its true cost. */
  private static final class Ring {
    final GridBuilder grid = new GridBuilder();
    final List<Unit> units = new ArrayList<>();
    final double[][] loadMw = new double[BUSES][];

    Ring(Dice dice, boolean ramped) {
      for (int line = 0; line <= BUSES; line++) {
        String id = "L" + line;
        grid.line(id, "" + line % BUSES, "" + (line + 1) % BUSES, dice.between(1, 3) / 10.0)
            .limit(id, 10 * dice.limit(2, 2, 8));
      }
      if (dice.oneIn(3)) {
        grid.shifter("L2", -1, 1);
      }
      if (dice.oneIn(2)) {
        grid.allOutages();
      }
      Arrays.setAll(
          loadMw, bus -> Arrays.stream(dice.series(HOURS, 1, 7)).map(mw -> 10 * mw).toArray());
      for (int i = 0; i < 7; i++) {
        double rampMw = ramped ? 10 * dice.limit(2, 0, 3) : NO_LIMIT;
        units.add(
            unit("U" + i, "" + dice.between(0, BUSES - 1))
                .output(10 * dice.between(0, 2), 10 * dice.between(2, 10))
                .cost(
                    new CostCurve.Quadratic(
                        50 * dice.between(0, 4),
                        10 * dice.between(-1, 5),
                        dice.between(0, 1) / 10.0))
                .ramps(rampMw, rampMw)
                .minimumTimes(dice.between(1, 3), dice.between(1, 3))
                .startupCost(100 * dice.between(0, 5))
                .initialH(dice.oneIn(4) ? -5 : 5)
                .build(HOURS));
      }
    }

    BidMarket.Cleared clear(MarketRules rules) {
      IntStream.range(0, BUSES).forEach(bus -> grid.load("" + bus, loadMw[bus]));
      BidMarket market = new BidMarket(grid);
      for (Unit unit : units) {
        double[] preferredMw = new double[HOURS];
        Arrays.fill(preferredMw, unit.limits().initiallyOn() ? unit.limits().greatestMw() : OFF);
        market.with(unit.id(), bid(unit, preferredMw).trueCurves());
      }
      return market.clear(rules);
    }

    /** The true cost of the running units' dispatch; infinite if it fails the load or the grid. */
    double cost(BidMarket.Cleared cleared) {
      if (cleared.outcome().status() != Outcome.Status.SECURE) {
        return NO_LIMIT;
      }
      return units.stream()
          .filter(unit -> unit.limits().initiallyOn())
          .flatMapToDouble(
              unit -> cleared.finalMw().get(unit.id()).stream().map(unit.costs().get(0)::cost))
          .sum();
    }
  }

  private static double highestPrice(BidMarket.Cleared cleared) {
    return cleared.outcome().prices().stream()
        .flatMapToDouble(bus -> bus.price().stream())
        .map(Math::abs)
        .max()
        .orElseThrow();
  }

  private static boolean secureAndUncapped(Ring ring) {
    BidMarket.Cleared cleared = ring.clear(CHEAPEST);
    return ring.cost(cleared) < NO_LIMIT && highestPrice(cleared) < CHEAPEST.cap();
  }

  @Property(tries = 150, seed = "1")
  void aMarginalPriceLiesBetweenTheFiniteDifferencesOfCost(@ForAll long seed) {
    Dice dice = new Dice(seed);
    Ring ring =
        Dice.drawUntil(
            () -> new Ring(dice, /* ramped= */ true),
            drawn -> drawn.cost(drawn.clear(CHEAPEST)) < NO_LIMIT);
    BidMarket.Cleared cleared = ring.clear(CHEAPEST);
    double cost = ring.cost(cleared);

    int bus = dice.between(0, BUSES - 1);
    int t = dice.between(0, HOURS - 1);

    ring.loadMw[bus][t] += 1;
    double above = ring.cost(ring.clear(CHEAPEST)) - cost;
    ring.loadMw[bus][t] -= 2;
    double below = cost - ring.cost(ring.clear(CHEAPEST));

    assertThat(cleared.prices(t + 1).get(bus)).isBetween(below - 0.01, above + 0.01);
  }

  /**
   * Convex-hull prices minimise the units' lost opportunity plus the grid's, which is the
   * redispatch. An error in a price can cost that much on each MWh of capacity.
   */
  @Property(tries = 100, seed = "2")
  void convexHullPricesLeaveNoMoreLostOpportunityThanMarginalOnes(@ForAll long seed) {
    Dice dice = new Dice(seed);
    Ring ring =
        Dice.drawUntil(
            () -> new Ring(dice, /* ramped= */ false), PricePropertiesTest::secureAndUncapped);
    BidMarket.Cleared marginal = ring.clear(CHEAPEST);

    BidMarket.Cleared hull =
        ring.clear(CHEAPEST.with(MarketSettings.PRICING, MarketRules.Pricing.CONVEX_HULL));

    double capacityMwh =
        HOURS * ring.units.stream().mapToDouble(unit -> unit.limits().greatestMw()).sum();
    assertThat(hull.finalMw()).isEqualTo(marginal.finalMw());
    assertThat(hull.outcome().books().redispatchCents()).isGreaterThanOrEqualTo(-1);
    assertThat(lostOpportunity(hull) + hull.outcome().books().redispatchCents() / 100.0)
        .isLessThan(lostOpportunity(marginal) + HULL_ERROR * capacityMwh);
  }

  /** In these markets the predictor-corrector steps alone swing between two points for ever. */
  @ParameterizedTest
  @ValueSource(longs = {-164, -11360})
  void theDispatchConvergesWhereItsUsualStepsCycle(long seed) {
    BidMarket.Cleared cleared = new Ring(new Dice(seed), /* ramped= */ false).clear(CHEAPEST);

    assertThat(highestPrice(cleared)).isLessThanOrEqualTo(CHEAPEST.cap());
    assertThat(cleared.outcome().books().redispatchCents()).isCloseTo(0, within(5L));
  }

  private static double lostOpportunity(BidMarket.Cleared cleared) {
    return cleared.statements().values().stream()
            .mapToLong(statement -> statement.lostOpportunityCents())
            .sum()
        / 100.0;
  }

  /** Many of these markets shed load or stay insecure, and their caps are low enough to bind. */
  @Property(tries = 150, seed = "3")
  void underAnyRulesThePricesKeepToTheCapAndTheBooksBalance(@ForAll long seed) {
    Dice dice = new Dice(seed);
    MarketRules rules =
        (dice.oneIn(2) ? CHEAPEST : MarketRules.DEFAULT)
            .with(
                MarketSettings.PRICING,
                dice.oneIn(2) ? MarketRules.Pricing.MARGINAL : MarketRules.Pricing.CONVEX_HULL)
            .with(MarketSettings.PRICE_CAP, dice.oneIn(2) ? 10.0 * dice.between(1, 6) : 1000);

    BidMarket.Cleared cleared = new Ring(dice, /* ramped= */ true).clear(rules);

    assertThat(highestPrice(cleared)).isLessThanOrEqualTo(rules.cap());
    Books books = cleared.outcome().books();
    long energyCents =
        cleared.statements().values().stream()
            .mapToLong(
                statement ->
                    statement.energyCents()
                        + statement.adjustmentsCents()
                        - statement.upliftCents())
            .sum();
    assertThat(books.loadEnergyCents() + books.redispatchCents())
        .isCloseTo(energyCents + books.congestionRentCents() + books.imbalanceCents(), within(12L));
  }
}
