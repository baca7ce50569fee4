package org.spuc.verify;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.spuc.model.DesignRules;
import org.spuc.model.MarketRules;
import org.spuc.model.MarketSettings;
import org.spuc.model.Numbers;
import org.spuc.model.Setting;

/** The design that a result's summary records, as against the one that its scenario gives. */
record StatedDesign(JsonNode summary) {
  /** These only choose which arithmetic applies, and the tables must pass whichever it is. */
  private static final List<Setting<?>> CHOICES =
      List.of(
          MarketSettings.COMMITMENT,
          MarketSettings.PRICE_AREAS,
          MarketSettings.REDISPATCH,
          MarketSettings.PAYMENT,
          MarketSettings.MITIGATION);

  /** These are data, like a line's limit, so the result has no say in them. */
  private static final List<Setting<Double>> AMOUNTS =
      List.of(
          MarketSettings.TRANSFER_SHARE,
          MarketSettings.OFFER_CAP,
          MarketSettings.OFFER_FLOOR,
          MarketSettings.CONDUCT_SHARE,
          MarketSettings.CONDUCT_DOLLARS,
          MarketSettings.CARBON_PRICE);

  /** The given rules with the run's choices. Each difference is noted. */
  MarketRules followedIn(MarketRules given, List<String> notes) {
    MarketRules rules = given;
    for (Setting<?> choice : CHOICES) {
      rules = following(choice, rules);
      // The planner has its own design, whatever the scenario's is, but for the payment.
      boolean chosen =
          summary.path("kind").asText().equals("run") || choice.equals(MarketSettings.PAYMENT);
      if (chosen && !rules.text(choice).equals(given.text(choice))) {
        notes.add(
            "The result was checked under %s=%s, which the run had in place of the scenario's %s."
                .formatted(choice.key(), rules.text(choice), given.text(choice)));
      }
    }
    for (Setting<Double> amount : AMOUNTS) {
      JsonNode stated = stated(amount);
      if (stated.isNumber() && Math.abs(stated.asDouble() - given.get(amount)) > 1e-6) {
        notes.add(
            "The run had %s=%s, and was checked with %s; --set chooses it."
                .formatted(amount.key(), Numbers.text(stated.asDouble()), given.text(amount)));
      }
    }
    return rules;
  }

  /** A summary that records no choice is that of a release that had only the default. */
  private <T> MarketRules following(Setting<T> choice, MarketRules rules) {
    return rules.with(
        choice, choice.type().parse(stated(choice).asText()).orElse(choice.defaultIn(rules)));
  }

  private JsonNode stated(Setting<?> setting) {
    return summary.path("settings").path(setting.key());
  }

  /**
   * The ISO of a release before 0.3.0 took every price as it was bid, and so does the planner of
   * least cost.
   */
  OfferRange offerRange(MarketRules rules) {
    return stated(MarketSettings.OFFER_CAP).isMissingNode()
            || (!summary.path("kind").asText().equals("run") && DesignRules.of(rules).isCentral())
            || summary.path("spuc_version").asText().matches("0\\.[12]\\..*")
        ? new OfferRange(-Numbers.NO_LIMIT, Numbers.NO_LIMIT)
        : new OfferRange(
            rules.get(MarketSettings.OFFER_FLOOR), rules.get(MarketSettings.OFFER_CAP));
  }
}
