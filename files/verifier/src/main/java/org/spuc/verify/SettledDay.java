package org.spuc.verify;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.spuc.model.MarketRules;

/**
 * The tables of a day that has all its rows, with what was worked out from them.
 *
 * @param saved the bids and prices of the day-ahead stage
 * @param namedOutages how many outages of branches flows.csv names
 * @param systemPrices the load-weighted mean price of each settled hour
 */
record SettledDay(
    SavedResult result,
    SavedAccounts accounts,
    SavedPricing saved,
    Standing standing,
    MarketRules.Pricing pricing,
    int namedOutages,
    List<Double> systemPrices,
    DoubleSummaryStatistics reserveShortagesMw,
    double servedMwh,
    double redispatchCost) {}
