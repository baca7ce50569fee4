package org.spuc.genco;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spuc.genco.plan.Plan;
import org.spuc.genco.plan.Planner;
import org.spuc.genco.strategy.Decision;
import org.spuc.model.Bidding;
import org.spuc.model.Company;
import org.spuc.model.Cut;
import org.spuc.model.DesignRules;
import org.spuc.model.ReserveSale;
import org.spuc.model.StoreBid;
import org.spuc.protocol.message.Bid;
import org.spuc.protocol.message.BidRequest;
import org.spuc.protocol.message.Direction;

/** A GENCO's bids, once it is decided where it sells its reserve. */
final class Answers {
  private final Company company;
  private final Bidder bidder;
  private final DesignRules design;
  private GencoAgent.@Nullable Answer first;
  private @Nullable List<StoreBid> stores;

  Answers(Company company, @Nullable Decision decision, DesignRules design) {
    this.design = design;
    this.company = company;
    bidder = new Bidder(company, decision);
  }

  boolean areFor(ReserveSale sale, DesignRules rules) {
    return company.reserveSale() == sale && design.equals(rules);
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
    Bid bid = bidder.bid(plan, cuts, bids);
    return new GencoAgent.Answer(
        Reports.of(company, plan, bids),
        design.asksMoreOfGencos() ? bid.following(design.filesCosts() ? atCost(plan) : null) : bid);
  }

  private Bid.FiledCosts atCost(Plan plan) {
    Bidder truthful = new Bidder(bidder.offered().withBidding(Bidding.TRUTHFUL));
    Bid bid = truthful.bid(plan, List.of(), truthful.storeBids());
    return new Bid.FiledCosts(bid.units(), bid.stores());
  }

  private synchronized List<StoreBid> storeBids() {
    if (stores == null) {
      stores = bidder.storeBids();
    }
    return stores;
  }
}
