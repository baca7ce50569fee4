package org.spuc.genco;

import java.util.ArrayList;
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
import org.spuc.model.Stage;
import org.spuc.model.UnitBid;
import org.spuc.protocol.message.Bid;
import org.spuc.protocol.message.BidRequest;
import org.spuc.protocol.message.Direction;

/** A GENCO's bids, once it knows the design and where it sells its reserve. */
final class Answers {
  private final Company company;
  private final Bidder bidder;
  private final Bidder inRedispatch;
  private final DesignRules design;
  private GencoAgent.@Nullable Answer first;

  Answers(Company company, @Nullable Decision decision, DesignRules design) {
    this.design = design;
    this.company = company.withCarbonCost(design.carbonPrice());
    bidder = new Bidder(this.company, decision, design.hasRedispatch());
    inRedispatch =
        design.hasRedispatch()
            ? new Bidder(this.company, decision, /* redispatchFollows= */ false)
            : bidder;
  }

  double carbonPrice() {
    return design.carbonPrice();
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
        bidder,
        Planner.underCuts(bidder.offered(), request.cuts(), request.suggestion()),
        request.cuts());
  }

  GencoAgent.Answer to(Direction direction) {
    Bidder pricing = direction.stage().equals(Stage.REDISPATCH.key()) ? inRedispatch : bidder;
    return answer(pricing, Planner.underOrders(pricing.offered(), direction.orders()), List.of());
  }

  private GencoAgent.Answer answer(Bidder pricing, Plan plan, List<Cut> cuts) {
    Bid bid = pricing.bid(plan, cuts);
    return new GencoAgent.Answer(
        Reports.of(company, plan, bid.stores()),
        design.asksMoreOfGencos() ? bid.following(design.filesCosts() ? atCost(plan) : null) : bid);
  }

  private Bid.FiledCosts atCost(Plan plan) {
    Bidder truthful = new Bidder(bidder.offered().withBidding(Bidding.TRUTHFUL));
    Bid bid = truthful.bid(plan, List.of());
    // A bid's start also asks for the worth of scarce fuel, which is no cost.
    List<UnitBid> units = new ArrayList<>();
    for (int i = 0; i < bid.units().size(); i++) {
      UnitBid unit = bid.units().get(i);
      units.add(
          unit.withPrices(
              truthful.offered().units().get(i).switching(),
              unit::curve,
              t -> unit.at(t).ask(),
              unit.reserve()));
    }
    return new Bid.FiledCosts(units, bid.stores());
  }
}
