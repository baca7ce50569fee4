package org.spuc.iso.clearing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.spuc.model.LineState;
import org.spuc.model.Numbers;
import org.spuc.model.Series;
import org.spuc.model.UseLimit;
import org.spuc.network.Network;
import org.spuc.network.PowerSystem;
import org.spuc.optimisation.dispatch.HourDispatch;
import org.spuc.optimisation.dispatch.PricedDispatch;
import org.spuc.protocol.message.Outcome;
import org.spuc.protocol.message.PriceSupport;

/**
 * The solution of the pricing problem, rounded as it is published. Settlement uses the same
 * numbers.
 */
final class NodalPrices {
  /** A limit with a price, where the flow that reaches it has the sign of {@code flowMw}. */
  record Binding(int t, LineState line, double flowMw, double price) {}

  private final PowerSystem system;
  private final PricedDispatch priced;
  private final double cap;
  private final Map<UseLimit, Double> usePrices = new HashMap<>();

  NodalPrices(Market market, PricedDispatch priced) {
    this.priced = priced;
    system = market.system();
    cap = market.rules().cap();
    List<UseLimit> limits = market.bids().useLimits();
    for (int i = 0; i < priced.usePrices().size(); i++) {
      usePrices.put(
          limits.get(i), Numbers.roundCoefficient(Math.max(0, priced.usePrices().get(i))));
    }
  }

  /** What one more unit of a limit on fuel or emissions would save. */
  double of(UseLimit limit) {
    return usePrices.getOrDefault(limit, 0.0);
  }

  /** The price at a bus. The clamp only takes off the solver's last digits. */
  double at(int bus, int t) {
    return Numbers.clamp(Numbers.round(priced.prices().get(t).get(bus)), -cap, cap);
  }

  /** The load-weighted mean price of each island. */
  double[] islandMeans(int t) {
    double[] shares = system.hour(t).loadShares();
    double[] means = new double[system.topology(t).islandCount()];
    for (int bus = 0; bus < shares.length; bus++) {
      means[system.topology(t).island(bus)] += shares[bus] * at(bus, t);
    }
    return means;
  }

  /** The load-weighted mean price of the whole grid, or the plain mean in an hour with no load. */
  double mean(int t) {
    double[] loadMw = system.loadMw(t);
    Series weights =
        Arrays.stream(loadMw).anyMatch(mw -> mw > 0)
            ? Series.generate(loadMw.length, bus -> Math.max(0, loadMw[bus]))
            : Series.generate(loadMw.length, bus -> 1);
    return Series.generate(loadMw.length, bus -> at(bus, t) * weights.get(bus)).sum()
        / weights.sum();
  }

  PricedDispatch dispatch() {
    return priced;
  }

  Series pricedStoreMw(int store) {
    return Series.of(priced.storeMw(store).stream().map(Numbers::round).toArray());
  }

  /** A link's flows in the hours of a dispatch, rounded within its limits. */
  Series linkMw(List<HourDispatch> hours, int index) {
    return Series.generate(
        hours.size(),
        t ->
            Numbers.clamp(
                Numbers.round(hours.get(t).settings().linksMw().get(index)),
                system.links(t).get(index).minMw(),
                system.links(t).get(index).maxMw()));
  }

  Series pricedMw(int unit) {
    return Series.generate(
        system.hours(), t -> Numbers.round(priced.hours().get(t).unitMw().get(unit)));
  }

  List<Binding> binding() {
    return priced.limits().stream()
        .filter(limit -> Numbers.round(limit.multiplier()) != 0)
        .map(
            limit ->
                new Binding(
                    limit.t(),
                    limit.line(),
                    -Math.signum(limit.multiplier())
                        * system
                            .network(limit.t())
                            .limitMw(limit.line().branch(), limit.line().state()),
                    Numbers.round(Math.abs(limit.multiplier()))))
        .sorted(
            Comparator.comparingInt(Binding::t)
                .thenComparingInt(limit -> limit.line().branch())
                .thenComparingInt(limit -> limit.line().state()))
        .toList();
  }

  /** A bus's congestion part is its price less the mean of its island. */
  List<Outcome.BusPrices> byBus() {
    List<double[]> means = IntStream.range(0, system.hours()).mapToObj(this::islandMeans).toList();
    return IntStream.range(0, system.topology().busCount())
        .mapToObj(
            bus ->
                new Outcome.BusPrices(
                    Series.generate(system.hours(), t -> at(bus, t)),
                    Series.generate(
                        system.hours(),
                        t ->
                            Numbers.round(
                                at(bus, t) - means.get(t)[system.topology(t).island(bus)]))))
        .toList();
  }

  PriceSupport support() {
    List<PriceSupport.PricedRelief> relief = new ArrayList<>();
    List<Outcome.ControlSetting> controls = new ArrayList<>();
    for (int t = 0; t < system.hours(); t++) {
      double[] reliefMw = priced.hours().get(t).reliefMw(system, t);
      for (int bus = 0; bus < reliefMw.length; bus++) {
        if (Math.abs(reliefMw[bus]) > Numbers.TOLERANCE_MW / 10) {
          relief.add(
              new PriceSupport.PricedRelief(
                  t + 1, system.busId(bus), Numbers.round(reliefMw[bus])));
        }
      }
      controls.addAll(Clearing.controls(system, t, priced.hours().get(t).settings()));
    }
    Network network = system.network();
    return new PriceSupport(
        binding().stream()
            .map(
                limit ->
                    new PriceSupport.BindingLimit(
                        limit.t() + 1,
                        network.branchId(limit.line().branch()),
                        network.outageId(limit.line().state()),
                        limit.flowMw(),
                        limit.price()))
            .toList(),
        relief,
        controls);
  }
}
