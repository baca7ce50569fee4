package org.spuc.iso.relief;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.spuc.iso.security.BendersCut;
import org.spuc.iso.security.Bids;
import org.spuc.iso.security.SecurityCheck;
import org.spuc.model.Cut;
import org.spuc.model.Numbers;
import org.spuc.protocol.message.BidRequest;

/** The paper's rule: Benders cuts, shared by Eq. 19, that stay in force in later rounds. */
final class ProportionalRule {
  /** Of the cuts with the same terms, only the tightest is kept. */
  private final NavigableMap<String, Map<List<Cut.Term>, Cut>> inForce = new TreeMap<>();

  NavigableMap<String, BidRequest> requests(int round, Bids bids, SecurityCheck.Verdict verdict) {
    NavigableMap<String, BidRequest> requests = new TreeMap<>();
    Set<String> asked = new HashSet<>();
    int count = 0;
    for (BendersCut whole : verdict.cuts()) {
      for (Map.Entry<String, Cut> share :
          ProportionalShares.share(whole, round + "." + ++count, bids).entrySet()) {
        Cut cut = share.getValue();
        if (putInForce(share.getKey(), cut)
            && cut.missAt(bids.byUnit()) > Numbers.TOLERANCE_MW / 10) {
          asked.add(share.getKey());
        }
      }
    }
    inForce.forEach(
        (genco, cuts) -> {
          if (asked.contains(genco)) {
            requests.put(genco, new BidRequest(List.copyOf(cuts.values()), List.of()));
          }
        });
    return requests;
  }

  /** Keeps a cut unless one with the same terms is as tight, and says whether it was kept. */
  private boolean putInForce(String genco, Cut cut) {
    Map<List<Cut.Term>, Cut> own = inForce.computeIfAbsent(genco, key -> new LinkedHashMap<>());
    Cut old = own.get(cut.terms());
    boolean tighter = old == null || cut.atMost() < old.atMost() - Numbers.TOLERANCE_MW / 10;
    if (tighter) {
      own.put(cut.terms(), cut);
    }
    return tighter;
  }
}
