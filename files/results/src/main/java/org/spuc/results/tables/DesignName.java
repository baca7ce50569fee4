package org.spuc.results.tables;

import java.util.ArrayList;
import java.util.List;
import org.spuc.model.DesignRules;
import org.spuc.model.MarketRules;
import org.spuc.model.MarketSettings;

/** A market's design in words. */
public final class DesignName {
  public static final String KEY = "design";
  public static final String DEFAULT = of(MarketRules.DEFAULT);

  private DesignName() {}

  static String of(MarketRules rules) {
    DesignRules design = DesignRules.of(rules);
    List<String> parts = new ArrayList<>();
    parts.add(design.isCentral() ? "central commitment" : "self-commitment");
    parts.add(
        switch (design.areas()) {
          case NODES -> "nodal prices";
          case ZONES -> "zonal prices";
          case ONE -> "one price";
        });
    if (design.hasRedispatch()) {
      parts.add(design.hasRedispatchMarket() ? "a redispatch market" : "cost-based redispatch");
    }
    if (design.paysAsBid()) {
      parts.add("pay-as-bid");
    }
    if (design.mitigates()) {
      parts.add("mitigation by conduct and impact");
    }
    if (!rules.isDefault(MarketSettings.OFFER_CAP)) {
      parts.add("an offer cap of " + rules.text(MarketSettings.OFFER_CAP));
    }
    if (!rules.isDefault(MarketSettings.OFFER_FLOOR)) {
      parts.add("an offer floor of " + rules.text(MarketSettings.OFFER_FLOOR));
    }
    if (design.carbonPrice() > 0) {
      parts.add("a carbon price of " + rules.text(MarketSettings.CARBON_PRICE));
    }
    return String.join(", ", parts);
  }
}
