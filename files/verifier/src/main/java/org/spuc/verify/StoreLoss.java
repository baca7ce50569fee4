package org.spuc.verify;

import org.jspecify.annotations.Nullable;
import org.spuc.model.Numbers;
import org.spuc.model.StoreClaim;
import org.spuc.model.StoreLimits;

/** Sets a store's day against that of a twin that the ISO never moved. */
final class StoreLoss {
  /** What it is owed today. */
  final Amount paid = new Amount();

  /** What it carries into the next day. */
  final double unpaid;

  final double unmovedMwh;

  /** What its bid says that it carried into this day. */
  final @Nullable StoreClaim stated;

  final double initialMwh;

  /** The twin also makes the trades of a redispatch market, if the store has been through one. */
  StoreLoss(StoreAtPrices store, @Nullable StoreAtPrices redispatched, boolean central) {
    StoreLimits limits = store.limits();
    stated = store.bids().get(0).claim();
    initialMwh = limits.initialMwh();
    double plannedMwh = initialMwh;
    double heldMwh = initialMwh;
    double twinMwh = stated == null ? initialMwh : stated.unmovedMwh();
    double wholeLoss = stated == null ? 0 : stated.unpaid();
    double lossByMidnight = 0;
    double twinAtMidnightMwh = 0;
    boolean level = false;
    double topPrice = 0;
    for (int t = 0; t < store.hours(); t++) {
      SavedResult.UnitHour hour = store.schedule().get(t);
      StoreBidHour bid = store.bids().get(t);
      double price = store.prices().get(t);
      // The twin comes as near to the planned energy as some part of the planned output takes it.
      double mostMwh = central ? 0 : StoreChecks.gainMwh(limits, hour.preferredMw());
      plannedMwh += mostMwh;
      double gainMwh =
          Math.max(Math.min(0, mostMwh), Math.min(Math.max(0, mostMwh), plannedMwh - twinMwh));
      double twinMw = mostMwh == 0 ? 0 : hour.preferredMw() * gainMwh / mostMwh;
      twinMwh += gainMwh;
      heldMwh += StoreChecks.gainMwh(limits, hour.finalMw());
      wholeLoss += bid.profit(price, twinMw) - bid.profit(price, hour.finalMw());
      topPrice = Math.max(topPrice, price);
      paid.allowFor(
          4 * (Math.abs(price) + Math.abs(bid.dischargePrice())),
          2 * (limits.chargeMw() + limits.dischargeMw()));
      if (t + 1 == store.horizon().settled()) {
        lossByMidnight = wholeLoss;
        twinAtMidnightMwh = twinMwh;
        level = Math.abs(heldMwh - twinMwh) <= Numbers.TOLERANCE_MW;
      }
    }
    double sureLoss = wholeLoss;
    if (stated != null) {
      sureLoss =
          stated.lastDay() ? lossByMidnight : wholeLoss - topPrice * Math.max(0, heldMwh - twinMwh);
    }
    paid.add(Math.max(0, Math.min(lossByMidnight, sureLoss)));
    unpaid = level && lossByMidnight < 0 ? 0 : lossByMidnight - paid.dollars();
    if (redispatched != null) {
      for (int t = 0; t < store.horizon().settled(); t++) {
        twinAtMidnightMwh +=
            StoreChecks.gainMwh(limits, redispatched.schedule().get(t).finalMw())
                - StoreChecks.gainMwh(limits, store.schedule().get(t).finalMw());
      }
      twinAtMidnightMwh = Math.max(0, Math.min(limits.capacityMwh(), twinAtMidnightMwh));
    }
    unmovedMwh = twinAtMidnightMwh;
  }

  /** Checks that its bid claims just what its last settled day left, if it had one. */
  void checkClaim(@Nullable StoreLoss before, boolean lastDay, String where, Faults faults) {
    if (stated == null) {
      if (before != null && before.stated != null) {
        faults.add("store_claim", where, "its bid drops the claim that it carried");
      }
      return;
    }
    StoreLoss carried = before == null || before.stated == null ? null : before;
    faults.equal(
        "store_claim",
        where,
        "unpaid",
        stated.unpaid(),
        carried == null ? 0 : carried.unpaid,
        carried == null ? Amount.CENT_ROUNDING : carried.paid.tolerance());
    faults.equal(
        "store_claim",
        where,
        "unmoved_mwh",
        stated.unmovedMwh(),
        carried == null ? initialMwh : carried.unmovedMwh,
        Faults.UNIT_TOLERANCE_MW);
    if (stated.lastDay() != lastDay) {
      faults.add("store_claim", where, "last_day must be true on the study's last day alone");
    }
  }
}
