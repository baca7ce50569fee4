package org.spuc.iso.relief;

import static java.util.Objects.requireNonNull;
import static org.spuc.model.Numbers.NO_LIMIT;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import org.spuc.iso.security.Bids;
import org.spuc.model.Cut;
import org.spuc.model.Numbers;
import org.spuc.model.UnitBid;
import org.spuc.model.UnitTarget;
import org.spuc.network.PowerSystem;
import org.spuc.network.Product;
import org.spuc.network.ReserveNeed;

/**
 * Shares each reserve requirement among the GENCOs that are asked to bid again. Each must offer
 * what it has in the reference schedule, less its proportion of the surplus there. If all do, the
 * requirement is met, whichever units they use.
 */
final class ReserveShares {
  private ReserveShares() {}

  /** The cuts, with no ids yet, by GENCO. The targets are in the order of the bids. */
  static Map<String, List<Cut>> cuts(
      PowerSystem system, Bids bids, List<UnitTarget> targets, Set<String> asked) {
    Map<String, List<Cut>> cuts = new TreeMap<>();
    IntUnaryOperator buses = bids.buses(system);
    for (int t = 0; t < system.hours(); t++) {
      for (ReserveNeed need : system.reserveNeeds(t)) {
        Cut.Quantity quantity =
            need.product() == Product.SPINNING ? Cut.Quantity.SPINNING : Cut.Quantity.RESERVE;
        Map<String, List<Cut.Term>> terms = new HashMap<>();
        NavigableMap<String, Double> heldMw = new TreeMap<>();
        double restMw = need.mw();
        for (int i = 0; i < bids.size(); i++) {
          UnitBid bid = bids.get(i);
          if (need.covers(system.topology(), buses.applyAsInt(i))
              && need.availableMw(bid.reserveAt(t, true), 0) > 0) {
            double mw =
                need.availableMw(
                    bid.reserveAt(t, targets.get(i).on().get(t)), targets.get(i).outputMw().get(t));
            if (asked.contains(bids.owner(i))) {
              heldMw.merge(bids.owner(i), mw, Double::sum);
              terms
                  .computeIfAbsent(bids.owner(i), genco -> new ArrayList<>())
                  .add(new Cut.Term(bid.unit(), t + 1, quantity, 1));
            } else {
              restMw -= mw;
            }
          }
        }
        double share =
            Math.min(1, restMw / heldMw.values().stream().mapToDouble(Double::doubleValue).sum());
        Cut.Origin origin = new Cut.Origin(Cut.Cause.RESERVE, t + 1, t + 1, null, null);
        heldMw.forEach(
            (genco, mw) -> {
              if (share * mw > FleetCuts.TRACE_MW) {
                cuts.computeIfAbsent(genco, key -> new ArrayList<>())
                    .add(
                        new Cut(
                            "",
                            origin,
                            requireNonNull(terms.get(genco)),
                            Numbers.roundCoefficient(share * mw),
                            NO_LIMIT));
              }
            });
      }
    }
    return cuts;
  }
}
