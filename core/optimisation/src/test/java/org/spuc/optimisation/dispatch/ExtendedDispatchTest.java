package org.spuc.optimisation.dispatch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.spuc.model.Numbers.NO_LIMIT;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import org.spuc.model.LoadBid;
import org.spuc.model.ReserveRequirement;
import org.spuc.model.Series;
import org.spuc.model.StoreLimits;
import org.spuc.network.PowerSystem;
import org.spuc.optimisation.grid.WarmStart;
import org.spuc.optimisation.interior.DispatchProblem;
import org.spuc.optimisation.interior.InteriorPoint;
import org.spuc.optimisation.oracle.AwkwardMarket;
import org.spuc.optimisation.oracle.TextbookLp;
import org.spuc.optimisation.prices.PricedUnit;
import org.spuc.optimisation.resources.Resource;
import org.spuc.optimisation.rows.GridRows;
import org.spuc.testing.Dice;

/** Dispatch with stores, reserve and DC links, against the textbook's linear program. */
class ExtendedDispatchTest {
  private static PricedDispatch dispatch(AwkwardMarket market) {
    return dispatch(market, InteriorPoint::solve);
  }

  private static PricedDispatch dispatch(
      AwkwardMarket market, Function<DispatchProblem, Optional<InteriorPoint.Result>> firstMethod) {
    PowerSystem system = new PowerSystem(market.grid(), market.demand());
    WarmStart warmStart = WarmStart.cold(system);
    GridRows grid = GridRows.of(system, warmStart).withShortageAt(TextbookLp.SHORTAGE);
    List<PricedUnit> units = market.pricedUnits();
    List<Resource> resources =
        IntStream.range(0, units.size())
            .mapToObj(
                i -> {
                  PricedUnit unit = units.get(i);
                  List<Boolean> on = market.on().get(i);
                  return Resource.unit(
                          system.topology().bus(unit.bus()), unit.limits(), on, unit::band, 0)
                      .withReserve(system, t -> unit.reserveAt(t, on.get(t)));
                })
            .toList();
    return EconomicDispatch.solve(
        grid,
        resources,
        new OtherSupply(grid)
            .addLoadBids(LoadBid.Kind.DEC, 0)
            .addStores(market.stores(), warmStart),
        3e7,
        blocks ->
            blocks.stream().map(block -> block.solve(system, List.of(), firstMethod)).toList());
  }

  private static List<Series> storesMw(AwkwardMarket market, PricedDispatch dispatch) {
    return IntStream.range(0, market.stores().size()).mapToObj(dispatch::storeMw).toList();
  }

  private static void assertLeastCost(AwkwardMarket market) {
    assertLeastCost(market, dispatch(market));
  }

  private static void assertLeastCost(AwkwardMarket market, PricedDispatch dispatch) {
    double relaxed = TextbookLp.leastCost(market, market.on());
    assertStoresKeepTheirLimits(market, dispatch);
    if (relaxed == NO_LIMIT) {
      assertThat(dispatch.violationMw()).isPositive();
    } else if (wasteCouldPay(market, dispatch)) {
      assertThat(dispatch.cost()).isGreaterThan(relaxed - market.tolerance(relaxed));
      if (dispatch.violationMw() == 0) {
        assertThat(dispatch.cost())
            .isLessThan(
                TextbookLp.leastCost(market, market.on(), storesMw(market, dispatch))
                    + market.tolerance(relaxed));
      }
    } else {
      assertThat(dispatch.cost()).isCloseTo(relaxed, within(market.tolerance(relaxed)));
    }
  }

  private static boolean wasteCouldPay(AwkwardMarket market, PricedDispatch dispatch) {
    return market.stores().stream()
        .anyMatch(
            store ->
                IntStream.range(0, store.hours())
                    .anyMatch(
                        t ->
                            store.wastePays(
                                t,
                                dispatch.prices().get(t).get(Integer.parseInt(store.bus()) - 1))));
  }

  /** Energy follows from one output an hour, so a store that did both would be seen to overflow. */
  private static void assertStoresKeepTheirLimits(AwkwardMarket market, PricedDispatch dispatch) {
    for (int i = 0; i < market.stores().size(); i++) {
      StoreLimits limits = market.stores().get(i).limits();
      double mwh = limits.initialMwh();
      for (double mw : dispatch.storeMw(i).toArray()) {
        mwh -= mw < 0 ? mw * limits.chargeEfficiency() : mw / limits.dischargeEfficiency();
        assertThat(mw).isBetween(-limits.chargeMw() - 1e-6, limits.dischargeMw() + 1e-6);
        assertThat(mwh).isBetween(limits.minMwh() - 1e-4, limits.capacityMwh() + 1e-4);
      }
      assertThat(mwh).isGreaterThan(limits.finalMwh() - 1e-4);
    }
  }

  @Property(tries = 400, seed = "1")
  void theCostIsThatOfTheLinearProgram(@ForAll long seed) {
    Dice dice = new Dice(seed);
    AwkwardMarket market =
        AwkwardMarket.of(dice, dice.between(0, 8), dice.between(1, 6)).extended(dice);
    Statistics.label("feasible")
        .collect(TextbookLp.feasible(market))
        .coverage(
            cases -> {
              cases.check(true).count(count -> count >= 100);
              cases.check(false).count(count -> count >= 40);
            });

    assertLeastCost(market);
  }

  @Property(tries = 100, seed = "4")
  void soItIsWhereTheFirstMethodFails(@ForAll long seed) {
    Dice dice = new Dice(seed);
    AwkwardMarket market =
        AwkwardMarket.of(dice, dice.between(0, 8), dice.between(1, 6)).extended(dice);

    assertLeastCost(market, dispatch(market, problem -> Optional.empty()));
  }

  /** The second method is kept out, so that it cannot hide a fault of the first. */
  @Property(tries = 12, seed = "5")
  void soItIsOverDaysThatAreFactorisedHourByHour(@ForAll long seed) {
    Dice dice = new Dice(seed);
    AwkwardMarket market = AwkwardMarket.of(dice, 3, 48).extended(dice);

    assertLeastCost(
        market,
        dispatch(market, problem -> Optional.of(InteriorPoint.solve(problem).orElseThrow())));
  }

  @Property(tries = 2, seed = "2", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  void soItIsInAMarketLargeEnoughToBeNarrowed(@ForAll long seed) {
    Dice dice = new Dice(seed);
    assertLeastCost(AwkwardMarket.of(dice, 520, 6).extended(dice));
  }

  @Property(tries = 150, seed = "3")
  void aReservePriceLiesBetweenTheFiniteDifferencesOfCost(@ForAll long seed) {
    Dice dice = new Dice(seed);
    AwkwardMarket market =
        Dice.drawUntil(
            () -> AwkwardMarket.of(dice, dice.between(2, 8), dice.between(1, 4)).extended(dice),
            drawn ->
                needsSpinningReserve(drawn)
                    && TextbookLp.feasible(drawn)
                    && !wasteCouldPay(drawn, dispatch(drawn)));
    List<ReserveRequirement> all = market.demand().reserves();
    PricedDispatch dispatch = dispatch(market);
    double cost = TextbookLp.leastCost(market, market.on());

    // A MW more of the first requirement raises each of its needs, which come first in hour 1.
    double price =
        dispatch.needPrices().get(0).stream().limit(all.get(0).nonSpinningMw() > 0 ? 2 : 1).sum();
    double stepMw = market.stepMw() / 4;
    double rounding = market.tolerance(cost) / stepMw;
    assertThat(price)
        .isBetween(
            (cost - costWithMore(market, -stepMw)) / stepMw - rounding,
            (costWithMore(market, stepMw) - cost) / stepMw + rounding);
  }

  private static boolean needsSpinningReserve(AwkwardMarket market) {
    List<ReserveRequirement> all = market.demand().reserves();
    return !all.isEmpty() && all.get(0).spinningMw() > 0;
  }

  private static double costWithMore(AwkwardMarket market, double spinningMw) {
    List<ReserveRequirement> all = new ArrayList<>(market.demand().reserves());
    all.set(
        0,
        new ReserveRequirement(
            1, null, all.get(0).spinningMw() + spinningMw, all.get(0).nonSpinningMw()));
    return TextbookLp.leastCost(
        new AwkwardMarket(
            market.grid(),
            market.demand().withReserves(all),
            market.units(),
            market.on(),
            market.stepMw(),
            market.stores(),
            market.offers()),
        market.on());
  }
}
