package org.spuc.iso.relief;

import java.util.NavigableMap;
import org.spuc.iso.security.Bids;
import org.spuc.iso.security.SecurityCheck;
import org.spuc.model.MarketRules;
import org.spuc.network.PowerSystem;
import org.spuc.optimisation.grid.MonitoredLines;
import org.spuc.protocol.message.BidRequest;

/**
 * How the ISO turns a failed check into requests to the GENCOs. A rule remembers its earlier
 * rounds.
 */
public sealed interface ReliefRule permits ProportionalRule, AllocationRule {
  /** The requests of a round, by GENCO. One whose bid already meets its cuts is not asked. */
  NavigableMap<String, BidRequest> requests(int round, Bids bids, SecurityCheck.Verdict verdict);

  static ReliefRule of(
      MarketRules rules, PowerSystem system, MonitoredLines monitored, RevealedLimits revealed) {
    return switch (rules.rule()) {
      case PROPORTIONAL -> new ProportionalRule();
      case ALLOCATION -> new AllocationRule(system, monitored, revealed, rules.maxRebids());
    };
  }
}
