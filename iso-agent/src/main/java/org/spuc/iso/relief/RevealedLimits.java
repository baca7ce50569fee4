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
          && cut.terms().stream().allMatch(term -> term.quantity() == Cut.Quantity.DELIVERABLE)) {
        // It came as near as it could, so the reached value bounds it from the side of the cut.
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
