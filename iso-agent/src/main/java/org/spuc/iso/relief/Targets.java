package org.spuc.iso.relief;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.spuc.iso.security.Bids;
import org.spuc.model.UnitTarget;

/**
 * Relates a reference schedule's targets, one for each unit in the order of the bids, to the
 * GENCOs.
 */
public final class Targets {
  private Targets() {}

  /** All the targets of each GENCO whose bid does not meet them already. */
  public static NavigableMap<String, List<UnitTarget>> unmet(Bids bids, List<UnitTarget> targets) {
    NavigableMap<String, List<UnitTarget>> byGenco = new TreeMap<>();
    Set<String> unmet = new HashSet<>();
    for (int i = 0; i < bids.size(); i++) {
      byGenco.computeIfAbsent(bids.owner(i), genco -> new ArrayList<>()).add(targets.get(i));
      if (!targets.get(i).metBy(bids.get(i))) {
        unmet.add(bids.owner(i));
      }
    }
    byGenco.keySet().retainAll(unmet);
    return byGenco;
  }
}
