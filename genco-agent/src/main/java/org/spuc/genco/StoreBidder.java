package org.spuc.genco;

import java.util.List;
import org.spuc.model.Company;
import org.spuc.model.Forecast;
import org.spuc.model.Numbers;
import org.spuc.model.Series;
import org.spuc.model.Store;
import org.spuc.model.StoreBid;
import org.spuc.model.StoreLimits;
import org.spuc.optimisation.stores.StoreTaker;

/**
 * Plans and prices a GENCO's stores. No company rule counts a store and no cut names one, so its
 * bid is the same in every round.
 */
final class StoreBidder {
  private final Company company;
  private final Tactics tactics;

  StoreBidder(Company company, Tactics tactics) {
    this.company = company;
    this.tactics = tactics;
  }

  /** A store has one discharge limit for the day, so it offers the least of the hours' shares. */
  Store withhold(Store store) {
    double share = 1;
    for (int t = 0; t < company.hours(); t++) {
      share = Math.min(share, tactics.offeredShare(store.id(), store.bus(), t));
    }
    StoreLimits limits = store.limits();
    double mw = Numbers.round(Math.max(0, share) * limits.dischargeMw());
    return share >= 1
        ? store
        : new Store(
            store.id(), store.bus(), limits.withDischargeMw(mw), store.costPerMwh(), store.claim());
  }

  /** The schedule that earns most at the forecast and the true cost, at the strategy's prices. */
  StoreBid bid(Store offered) {
    List<Forecast> forecasts = company.forecastsAt(offered.bus());
    int hours = company.hours();
    double spread = company.bidding().spread();
    Series preferredMw =
        StoreTaker.best(
            offered.bidAtCost(Series.of(new double[hours])), t -> forecasts.get(t).energy());
    Series asked = Series.generate(hours, t -> offered.costPerMwh() + markup(offered, t));
    return new StoreBid(
        offered.id(),
        offered.bus(),
        offered.limits(),
        preferredMw,
        Series.generate(hours, t -> BidPrices.rounded(Math.min(0, asked.get(t)) - spread)),
        Series.generate(hours, t -> BidPrices.rounded(asked.get(t) + spread)),
        offered.claim());
  }

  /**
   * A store's own cost is small beside the worth of its energy, so the strategy is asked about the
   * greater of the two. Lambda1 is zero, because the generation bounds do not count stores.
   */
  private double markup(Store store, int t) {
    double worth = Math.max(store.costPerMwh(), company.forecastsAt(store.bus()).get(t).energy());
    return tactics.pricing(store.id(), store.bus(), t, 0).applyAsDouble(worth) - worth;
  }
}
