package org.spuc.verify;

import org.spuc.model.DesignRules;

/** Recomputes what one unit or store is paid for the change from its day-ahead schedule. */
final class RedispatchMoney {
  final Amount moves = new Amount();
  final Amount reserves = new Amount();
  final Amount makeWhole = new Amount();

  /** Where there is no redispatch. */
  RedispatchMoney() {}

  /** Both schedules are valued by the later bid. Only a redispatch market pays at its prices. */
  RedispatchMoney(UnitAtPrices before, UnitAtPrices after, DesignRules design) {
    UnitAtPrices now = after.settled();
    UnitAtPrices was =
        new UnitAtPrices(
            now.unit(), before.settled().schedule(), now.bids(), now.prices(), now.horizon());
    Amount askedForMoves = now.askedForEnergy().less(was.askedForEnergy());
    Amount askedForReserve = now.askedForReserve().less(was.askedForReserve());
    if (!paysAtPrices(design)) {
      moves.add(askedForMoves);
      reserves.add(askedForReserve);
      return;
    }
    for (int t = 0; t < now.hours(); t++) {
      SavedResult.UnitHour to = now.schedule().get(t);
      SavedResult.UnitHour from = was.schedule().get(t);
      HourPrices prices = now.prices().get(t);
      moves.add(prices.energy(), to.finalMw() - from.finalMw());
      if (to.inReserveMarket()) {
        HeldReserve held = to.finalReserve();
        HeldReserve sold = from.finalReserve();
        reserves.add(prices.spinning(), held.spinningMw() - sold.spinningMw());
        reserves.add(prices.nonSpinning(), held.nonSpinningMw() - sold.nonSpinningMw());
      }
    }
    askedForMoves.add(askedForReserve);
    makeWhole.add(askedForMoves.less(moves).less(reserves).ifPositive());
  }

  RedispatchMoney(StoreAtPrices before, StoreAtPrices after, DesignRules design) {
    StoreAtPrices now = after.settled();
    StoreAtPrices was =
        new StoreAtPrices(
            now.store(), before.settled().schedule(), now.bids(), now.prices(), now.horizon());
    Amount asked = now.asked().less(was.asked());
    if (!paysAtPrices(design)) {
      moves.add(asked);
      return;
    }
    for (int t = 0; t < now.hours(); t++) {
      moves.add(
          now.prices().get(t), now.schedule().get(t).finalMw() - was.schedule().get(t).finalMw());
    }
    makeWhole.add(asked.less(moves).ifPositive());
  }

  private static boolean paysAtPrices(DesignRules design) {
    return design.hasRedispatchMarket() && !design.paysAsBid();
  }
}
