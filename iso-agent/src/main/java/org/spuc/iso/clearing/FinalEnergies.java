package org.spuc.iso.clearing;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.spuc.model.LoadBid;
import org.spuc.model.Numbers;
import org.spuc.model.Series;
import org.spuc.model.StoreBid;
import org.spuc.model.StoreLimits;
import org.spuc.network.Flows;
import org.spuc.network.PowerSystem;
import org.spuc.optimisation.dispatch.HourDispatch;
import org.spuc.optimisation.grid.Penalties;
import org.spuc.optimisation.grid.Scope;
import org.spuc.optimisation.grid.Solved;

/**
 * The final dispatch, once the stores' final energies have given way where they may and must. They
 * are the last remedy before shedding: the check and the reference schedule keep them, so units are
 * started first. Prices and settlement then take a lowered final energy as if it had been bid.
 *
 * @param market with the lowered final energies
 * @param gaveWayMwh by store, for those that did
 * @param keptFromLoadMwh by store, for those whose final energy may not give way and made the ISO
 *     shed load
 */
record FinalEnergies(
    Market market,
    Solved<List<HourDispatch>> dispatch,
    Map<String, Double> gaveWayMwh,
    Map<String, Double> keptFromLoadMwh) {
  static FinalEnergies of(Market asBid) {
    Market market = asBid;
    Solved<List<HourDispatch>> dispatch = CongestionManagement.dispatch(market);
    Map<String, Double> gaveWayMwh = neededMwh(market, dispatch, hours -> lack(asBid, hours));
    if (!gaveWayMwh.isEmpty()) {
      market =
          market.with(
              market
                  .bids()
                  .withStoreLimits(
                      store ->
                          lowered(store.limits(), gaveWayMwh.getOrDefault(store.unit(), 0.0))));
      dispatch = CongestionManagement.dispatch(market);
    }
    Market ifTheOthersGaveWay =
        market.with(
            market
                .bids()
                .withStoreLimits(
                    store -> store.limits().withFinalGivingWay(!store.limits().finalGivesWay())));
    return new FinalEnergies(
        market,
        dispatch,
        gaveWayMwh,
        neededMwh(
            ifTheOthersGaveWay,
            dispatch,
            hours -> shedMwh(asBid.system(), hours.subList(0, asBid.settledHours()))));
  }

  private static StoreLimits lowered(StoreLimits limits, double byMwh) {
    return byMwh == 0
        ? limits
        : limits.withEnds(
            limits.initialMwh(),
            Math.max(limits.minMwh(), Numbers.round(limits.finalMwh() - byMwh)));
  }

  /**
   * How far each final energy that gives way must fall to make a harm least. The LP that says so is
   * slow in a large market, so a dispatch without those energies first shows whether they matter.
   */
  private static Map<String, Double> neededMwh(
      Market market,
      Solved<List<HourDispatch>> held,
      ToDoubleFunction<List<HourDispatch>> harmMwh) {
    List<StoreBid> stores = market.bids().stores();
    if (stores.stream().noneMatch(FinalEnergies::canFall)) {
      return Map.of();
    }
    double toBeatMwh = harmMwh.applyAsDouble(held.answer()) - Numbers.TOLERANCE_MW / 10;
    if (toBeatMwh <= 0) {
      return Map.of();
    }
    Market warm = market.with(held.warmStart());
    Market free =
        warm.with(
            market
                .bids()
                .withStoreLimits(
                    store -> canFall(store) ? store.limits().withoutFinal() : store.limits()));
    if (harmMwh.applyAsDouble(CongestionManagement.dispatch(free).answer()) >= toBeatMwh) {
      return Map.of();
    }
    List<HourDispatch> hours = CongestionManagement.loweringFinalEnergy(warm, held.answer());
    Map<String, Double> needed = new TreeMap<>();
    for (int i = 0; i < stores.size(); i++) {
      int store = i;
      StoreLimits limits = stores.get(i).limits();
      Series storedMwh =
          limits.storedMwh(
              Series.generate(hours.size(), t -> hours.get(t).stores().mw().get(store)));
      double mwh = Numbers.round(limits.finalMwh() - storedMwh.get(hours.size() - 1));
      if (canFall(stores.get(i)) && mwh > Numbers.TOLERANCE_MW / 10) {
        needed.put(stores.get(i).unit(), mwh);
      }
    }
    return needed;
  }

  private static boolean canFall(StoreBid store) {
    return store.limits().finalGivesWay() && store.limits().finalMwh() > store.limits().minMwh();
  }

  private static double shedMwh(PowerSystem system, List<HourDispatch> hours) {
    return IntStream.range(0, hours.size())
        .mapToDouble(
            t -> mandatoryMw(hours.get(t)) + hours.get(t).reliefMw(system, t, LoadBid.Kind.SHED))
        .sum();
  }

  private static double mandatoryMw(HourDispatch hour) {
    return hour.mandatoryMw().values().stream().mapToDouble(mw -> mw).sum();
  }

  /**
   * All that a dispatch fails to do, as the MWh of reserve shortage that the ISO would think as
   * bad.
   */
  private static double lack(Market market, List<HourDispatch> hours) {
    PowerSystem system = market.system();
    Penalties penalties = market.penalties();
    double dollars = 0;
    for (int t = 0; t < hours.size(); t++) {
      HourDispatch hour = hours.get(t);
      Flows flows = hour.flows(system, market.bids().buses(system), t);
      double violationMw =
          beyondRounding(hour.shortfallsMw().stream().map(Math::abs))
              + beyondRounding(
                  Scope.all(system).overloads(flows, Numbers.TOLERANCE_MW).stream()
                      .mapToDouble(Flows.Overload::excessMw));
      dollars +=
          penalties.violationPerMw() * violationMw
              + penalties.mandatorySheddingPerMw()
                  * beyondRounding(DoubleStream.of(mandatoryMw(hour)))
              + penalties.offeredSheddingPerMw()
                  * beyondRounding(DoubleStream.of(hour.reliefMw(system, t, LoadBid.Kind.SHED)))
              + penalties.reserveShortagePerMw()
                  * beyondRounding(
                      hour.shortagesMw(system, market.bids().buses(system), t).stream());
    }
    return dollars / penalties.reserveShortagePerMw();
  }

  private static double beyondRounding(DoubleStream mw) {
    return mw.filter(each -> each > Numbers.TOLERANCE_MW / 10).sum();
  }
}
