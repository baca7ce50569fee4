package org.spuc.simulator.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import org.spuc.text.Words;

/** What a summary says of the stores whose final energy stood between the load and its supply. */
final class StoreEndLines {
  private StoreEndLines() {}

  static List<String> of(JsonNode summary) {
    List<String> lines = new ArrayList<>();
    if (summary.has("stores_gave_way_mwh")) {
      lines.add(
          "Final energy that gave way to the load: "
              + amounts(summary.path("stores_gave_way_mwh")));
    }
    if (summary.has("stores_kept_from_load_mwh")) {
      lines.add(
          "Load was shed to keep the final_mwh of "
              + amounts(summary.path("stores_kept_from_load_mwh"))
              + "; lower it in storage.csv, or leave it empty so that it gives way");
    }
    return lines;
  }

  private static String amounts(JsonNode byStore) {
    return Words.some(
        byStore
            .propertyStream()
            .map(
                store ->
                    "store "
                        + store.getKey()
                        + " ("
                        + Words.number(store.getValue().asDouble(), 2)
                        + " MWh)")
            .toList());
  }
}
