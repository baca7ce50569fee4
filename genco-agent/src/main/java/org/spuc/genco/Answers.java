package org.spuc.genco;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spuc.genco.plan.Plan;
import org.spuc.genco.plan.Planner;
import org.spuc.genco.strategy.Decision;
import org.spuc.model.Company;
import org.spuc.model.Cut;
import org.spuc.model.ReserveSale;
import org.spuc.model.StoreBid;
import org.spuc.protocol.message.BidRequest;
import org.spuc.protocol.message.Direction;

/** A GENCO's bids, once it is decided where it sells its reserve. */
final class Answers {
  private final Company company;
  private final Bidder bidder;
  private GencoAgent.@Nullable Answer first;
  private @Nullable List<StoreBid> stores;

  Answers(Company company, @Nullable Decision decision) {
    this.company = company;
    bidder = new Bidder(company, decision);
  }

  ReserveSale reserveSale() {
    return company.reserveSale();
  }

  synchronized GencoAgent.Answer first() {
    if (first == null) {
      first = to(new BidRequest(List.of(), List.of()));
    }
    return first;
  }

  GencoAgent.Answer to(BidRequest request) {
    return answer(
        Planner.underCuts(bidder.offered(), request.cuts(), request.suggestion()), request.cuts());
  }

  GencoAgent.Answer to(Direction direction) {
    return answer(Planner.underOrders(bidder.offered(), direction.orders()), List.of());
  }

  private GencoAgent.Answer answer(Plan plan, List<Cut> cuts) {
    List<StoreBid> bids = company.stores().isEmpty() ? List.of() : storeBids();
    return new GencoAgent.Answer(Reports.of(company, plan, bids), bidder.bid(plan, cuts, bids));
  }

  private synchronized List<StoreBid> storeBids() {
    if (stores == null) {
      stores = bidder.storeBids();
    }
    return stores;
  }
}
