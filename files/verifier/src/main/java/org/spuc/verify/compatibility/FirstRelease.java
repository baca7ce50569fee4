package org.spuc.verify.compatibility;

import com.fasterxml.jackson.databind.JsonNode;

/** Recognises a result of release 0.1.0, whose tables hold too little to check its money. */
public final class FirstRelease {
  public static final String MONEY_NOT_CHECKED =
      "This is a result of spuc 0.1.0, which has no bids or binding limits, so the money was not"
          + " checked.";

  private static final String VERSION = "0.1.0";

  private FirstRelease() {}

  public static boolean wrote(JsonNode summary) {
    // Its recorder gives the version of the ISO, which may be later, but never lists bids.csv.
    boolean firstLayout =
        summary.has("files")
            && !summary.has("production_cost")
            && summary
                .path("files")
                .valueStream()
                .noneMatch(file -> file.asText().equals("bids.csv"));
    return firstLayout || summary.path("spuc_version").asText(VERSION).equals(VERSION);
  }
}
