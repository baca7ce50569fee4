package org.spuc.iso.relief;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.spuc.iso.security.Bids;
import org.spuc.model.Cut;
import org.spuc.model.Numbers;

/**
 * What GENCOs have shown that they cannot or will not do, which the next reference schedule avoids
 * asking again.
 */
public final class RevealedLimits {
  private final List<Cut> bounds = new ArrayList<>();
  private final Set<String> gencos = new HashSet<>();

  /** Notes how a GENCO's standing bid answers the cuts that it was sent. */
  public void learn(String genco, List<Cut> cuts, Bids bids) {
    for (Cut cut : cuts) {
      double miss = cut.missAt(bids.byUnit());
      if (Math.abs(miss) > 100 * Numbers.TOLERANCE_MW
          && cut.origin().cause() == Cut.Cause.RESERVE
          && cut.terms().stream().noneMatch(term -> term.quantity() == Cut.Quantity.ON)) {
        gencos.add(genco);
      }
      if (Math.abs(miss) > 100 * Numbers.TOLERANCE_MW
          && cut.terms().stream().allMatch(term -> term.quantity() == Cut.Quantity.DELIVERABLE)) {
        // The GENCO came as near to the cut as it could, so the value that it reached is the
        // furthest that it can go in that direction.
        double reached = cut.valueAt(bids.byUnit());
        bounds.add(
            new Cut(
                cut.id(),
                cut.origin(),
                cut.terms(),
                miss > 0 ? reached : -Numbers.NO_LIMIT,
                miss > 0 ? Numbers.NO_LIMIT : reached));
        gencos.add(genco);
      }
    }
  }

  /** Bounds on deliverable outputs. */
  List<Cut> bounds() {
    return bounds;
  }

  boolean hasMissed(String genco) {
    return gencos.contains(genco);
  }
}
