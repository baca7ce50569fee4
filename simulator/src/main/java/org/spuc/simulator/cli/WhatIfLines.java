package org.spuc.simulator.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.spuc.results.day.Accounts;
import org.spuc.results.day.DayResult;
import org.spuc.results.tables.Comparison;
import org.spuc.results.tables.Summary;

/** Sets a what-if beside the recorded day whose bids it cleared. */
final class WhatIfLines {
  private static final List<String> KEYS =
      List.of("cost_as_bid", "load_payment", "paid_price", "uplift", "congestion_rent", "shed_mwh");

  private WhatIfLines() {}

  static List<String> of(DayResult recorded, DayResult whatIf) {
    JsonNode before = Summary.of("run", recorded, new Accounts(recorded));
    JsonNode after = Summary.of("run", whatIf, new Accounts(whatIf));
    String name = recorded.opened().days() > 1 ? "day " + recorded.number() : "the run";
    TextTable table = new TextTable(List.of("", name, "what-if", "change"));
    for (String key : KEYS) {
      CompareCommand.add(table, key.replace('_', ' '), Comparison.Figure.of(key, before, after));
    }
    return table.lines();
  }
}
