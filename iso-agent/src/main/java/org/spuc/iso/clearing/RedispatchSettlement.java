package org.spuc.iso.clearing;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.spuc.model.DesignRules;
import org.spuc.model.Numbers;
import org.spuc.model.Series;
import org.spuc.model.Stage;
import org.spuc.model.StoreLimits;
import org.spuc.model.UnitBid;
import org.spuc.model.money.Account;
import org.spuc.protocol.message.Dispatch;
import org.spuc.protocol.message.Statement;

/**
 * Pays for the change from the day-ahead schedule: along the bids, which are the filed costs unless
 * there is a redispatch market, or at that market's prices. Loads pay for all of it.
 */
public record RedispatchSettlement(DesignRules design, int hours) {
  /** One GENCO's dispatch of the whole day, from those of its two stages. */
  public Dispatch join(Dispatch dayAhead, Dispatch redispatch) {
    boolean atPrices = design.hasRedispatchMarket() && !design.paysAsBid();
    Map<String, Dispatch.BusPrices> prices = new HashMap<>();
    redispatch.prices().forEach(bus -> prices.put(bus.bus(), bus));
    Payments payments = new Payments();
    for (int i = 0; i < redispatch.units().size(); i++) {
      Dispatch.UnitDispatch before = dayAhead.units().get(i);
      Dispatch.UnitDispatch after = redispatch.units().get(i);
      payments.add(
          after.bid().unit(),
          atPrices
              ? atPrices(before, after, requireNonNull(prices.get(after.bid().bus())))
              : alongBids(before, after));
    }
    List<Dispatch.StoreDispatch> claims = new ArrayList<>(dayAhead.stores());
    for (int i = 0; i < redispatch.stores().size(); i++) {
      Series beforeMw = dayAhead.stores().get(i).finalMw();
      Dispatch.StoreDispatch after = redispatch.stores().get(i);
      if (atPrices) {
        claims.set(i, withTwinRedispatched(claims.get(i), after));
      }
      double cost =
          AsBid.energy(after.bid(), after.finalMw(), hours)
              - AsBid.energy(after.bid(), beforeMw, hours);
      double paid =
          atPrices
              ? change(
                  beforeMw::get,
                  after.finalMw()::get,
                  requireNonNull(prices.get(after.bid().bus())).energy())
              : cost;
      payments.add(
          after.bid().unit(),
          Map.of(Account.REDISPATCH_MOVES, paid, Account.MAKE_WHOLE, Math.max(0, cost - paid)));
    }
    Statement first = requireNonNull(dayAhead.statement());
    return new Dispatch(
        redispatch.bidRound(),
        redispatch.units(),
        Statement.of(
            Stream.concat(first.payments().stream(), payments.of(Stage.REDISPATCH).stream())
                .toList(),
            first.lostOpportunityCents()),
        redispatch.stores(),
        dayAhead.prices(),
        dayAhead.meanPrices(),
        redispatch.useLimits(),
        dayAhead.mitigated(),
        List.of(
            new Dispatch.EarlierSchedule(
                Stage.DAY_AHEAD.key(), dayAhead.units(), claims, dayAhead.useLimits())),
        redispatch.prices());
  }

  /**
   * Energy that a store trades in the redispatch market is paid for there. So its twin trades it
   * too, or tomorrow's uplift would pay for it again.
   */
  private Dispatch.StoreDispatch withTwinRedispatched(
      Dispatch.StoreDispatch before, Dispatch.StoreDispatch after) {
    Double unmovedMwh = before.unmovedMwh();
    if (unmovedMwh == null) {
      return before;
    }
    StoreLimits limits = before.bid().limits();
    double tradedMwh =
        limits.storedMwh(after.finalMw()).get(hours - 1)
            - limits.storedMwh(before.finalMw()).get(hours - 1);
    return before.withClaim(
        before.unpaid(),
        Numbers.round(Numbers.clamp(unmovedMwh + tradedMwh, 0, limits.capacityMwh())));
  }

  private Map<Account, Double> alongBids(
      Dispatch.UnitDispatch before, Dispatch.UnitDispatch after) {
    UnitBid bid = after.bid();
    return Map.of(
        Account.REDISPATCH_MOVES,
            AsBid.energy(bid, after, hours) - AsBid.energy(bid, before, hours),
        Account.RESERVES, AsBid.reserve(bid, after, hours) - AsBid.reserve(bid, before, hours));
  }

  /** The change is the ISO's choice, so what it would lose over the day, as bid, is made whole. */
  private Map<Account, Double> atPrices(
      Dispatch.UnitDispatch before, Dispatch.UnitDispatch after, Dispatch.BusPrices prices) {
    double moves = change(before.finalMw()::get, after.finalMw()::get, prices.energy());
    double reserve =
        after.award() == null || prices.spinning().size() == 0
            ? 0
            : change(
                    t -> before.operation(t).spinningMw(),
                    t -> after.operation(t).spinningMw(),
                    prices.spinning())
                + change(
                    t -> before.operation(t).nonSpinningMw(),
                    t -> after.operation(t).nonSpinningMw(),
                    prices.nonSpinning());
    Map<Account, Double> costs = alongBids(before, after);
    double cost =
        costs.getOrDefault(Account.REDISPATCH_MOVES, 0.0)
            + costs.getOrDefault(Account.RESERVES, 0.0);
    return Map.of(
        Account.REDISPATCH_MOVES,
        moves,
        Account.RESERVES,
        reserve,
        Account.MAKE_WHOLE,
        Math.max(0, cost - moves - reserve));
  }

  private double change(IntToDoubleFunction beforeMw, IntToDoubleFunction afterMw, Series prices) {
    return Series.generate(
            hours, t -> prices.get(t) * (afterMw.applyAsDouble(t) - beforeMw.applyAsDouble(t)))
        .sum();
  }
}
