package org.spuc.iso.clearing;

import org.spuc.iso.network.PowerSystem;
import org.spuc.iso.security.Bids;
import org.spuc.iso.security.Watchlist;
import org.spuc.model.MarketRules;

/** What the ISO knows when it clears the market. */
public record Market(PowerSystem system, Bids bids, MarketRules rules, Watchlist watchlist) {}
