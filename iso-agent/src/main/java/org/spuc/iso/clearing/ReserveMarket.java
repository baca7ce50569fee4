package org.spuc.iso.clearing;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Numbers;
import org.spuc.model.Series;
import org.spuc.model.UnitBid;
import org.spuc.network.PowerSystem;
import org.spuc.network.Product;
import org.spuc.network.ReserveNeed;
import org.spuc.optimisation.dispatch.HourDispatch;
import org.spuc.optimisation.dispatch.PricedDispatch;
import org.spuc.protocol.message.Dispatch;
import org.spuc.protocol.message.Outcome;

/** The reserve that the ISO buys and its prices, rounded as they are published. */
final class ReserveMarket {
  private final Market market;
  private final PowerSystem system;
  private final List<HourDispatch> hours;
  private final PricedDispatch priced;

  ReserveMarket(Market market, List<HourDispatch> hours, PricedDispatch priced) {
    this.market = market;
    this.hours = hours;
    this.priced = priced;
    system = market.system();
  }

  /** A unit's reserve beside its final outputs; null if it offers none to the market. */
  Dispatch.@Nullable ReserveAward award(int unit, Series finalMw) {
    UnitBid bid = market.bids().get(unit);
    if (bid.reserve() == null) {
      return null;
    }
    Series spinningMw =
        rounded(
            t ->
                Math.min(
                    hours.get(t).reserves().spinningMw(unit),
                    bid.reserveAt(t).spinningAt(finalMw.get(t))));
    return new Dispatch.ReserveAward(
        spinningMw,
        rounded(
            t ->
                Math.min(
                    hours.get(t).reserves().nonSpinningMw(unit),
                    bid.reserveAt(t).totalAt(finalMw.get(t)) - spinningMw.get(t))),
        rounded(t -> priced.hours().get(t).reserves().spinningMw(unit)),
        rounded(t -> priced.hours().get(t).reserves().nonSpinningMw(unit)));
  }

  private Series rounded(IntToDoubleFunction mw) {
    return Series.generate(hours.size(), t -> Numbers.round(Math.max(0, mw.applyAsDouble(t))));
  }

  /** The price of spinning reserve in a zone, or in any that has no requirement of its own. */
  double spinningPrice(@Nullable String zone, int t) {
    return Numbers.round(price(Product.SPINNING, zone, t) + price(Product.RESERVE, zone, t));
  }

  double nonSpinningPrice(@Nullable String zone, int t) {
    return Numbers.round(price(Product.RESERVE, zone, t));
  }

  /** The clamp only takes off the solver's last digits. */
  private double price(Product product, @Nullable String zone, int t) {
    List<ReserveNeed> needs = system.reserveNeeds(t);
    double price = 0;
    for (int i = 0; i < needs.size(); i++) {
      String area = needs.get(i).zone();
      if (needs.get(i).product() == product && (area == null || area.equals(zone))) {
        price +=
            Numbers.clamp(
                Numbers.round(priced.needPrices().get(t).get(i)),
                0,
                market.rules().reserveShortagePrice());
      }
    }
    return price;
  }

  /** The result of each hour and area, with any shortage beyond a tolerance. */
  List<Outcome.ReserveResult> results(double toleranceMw) {
    List<String> zones =
        system.requirements().stream()
            .map(own -> Objects.requireNonNullElse(own.zone(), ""))
            .distinct()
            .sorted()
            .toList();
    List<Outcome.ReserveResult> results = new ArrayList<>();
    for (int t = 0; t < hours.size(); t++) {
      List<ReserveNeed> needs = system.reserveNeeds(t);
      Series shortagesMw = hours.get(t).shortagesMw(system, market.bids().buses(system), t);
      for (String name : zones) {
        String zone = name.isEmpty() ? null : name;
        ToDoubleFunction<Product> shortMw =
            product ->
                IntStream.range(0, needs.size())
                    .filter(
                        i ->
                            needs.get(i).product() == product
                                && Objects.equals(needs.get(i).zone(), zone))
                    .mapToDouble(shortagesMw::get)
                    .filter(mw -> mw > toleranceMw)
                    .map(Numbers::round)
                    .sum();
        results.add(
            new Outcome.ReserveResult(
                t + 1,
                zone,
                spinningPrice(zone, t),
                nonSpinningPrice(zone, t),
                shortMw.applyAsDouble(Product.SPINNING),
                shortMw.applyAsDouble(Product.RESERVE)));
      }
    }
    return results;
  }
}
