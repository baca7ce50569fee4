package org.spuc.iso.clearing;

import org.spuc.iso.security.Bids;
import org.spuc.model.MarketRules;
import org.spuc.network.PowerSystem;
import org.spuc.optimisation.grid.MonitoredLines;

/** What the ISO knows when it clears the market. */
public record Market(PowerSystem system, Bids bids, MarketRules rules, MonitoredLines monitored) {}
