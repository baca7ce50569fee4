package org.spuc.simulator.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.spuc.results.tables.DesignName;
import org.spuc.results.tables.Summary;
import org.spuc.text.Words;

/** What a summary says of its design and of the measures that compare designs, for a person. */
final class MeasureLines {
  /** Past this share of the payments for energy, the prices no longer tell what is paid. */
  private static final double MUCH_UPLIFT = 0.1;

  private MeasureLines() {}

  /** There is no line for the default design. */
  static List<String> design(JsonNode summary) {
    String name = summary.path(DesignName.KEY).asText(DesignName.DEFAULT);
    return name.equals(DesignName.DEFAULT) ? List.of() : List.of("Design: " + name);
  }

  static List<String> of(JsonNode summary) {
    Function<String, String> figure = key -> SummaryLines.dollars(summary.path(key));
    List<String> lines = new ArrayList<>();
    lines.add(
        "Loads pay "
            + figure.apply("paid_price")
            + " $/MWh; social cost "
            + figure.apply("social_cost")
            + "; uplift "
            + figure.apply("uplift"));
    if (!summary.at("/settings/price_areas").asText("nodes").equals("nodes")) {
      lines.add(
          "Redispatch raised "
              + figure.apply("redispatch_mwh")
              + " MWh, and cost "
              + figure.apply("redispatch_cost"));
    }
    if (summary.path("emissions").asDouble() > 0) {
      lines.add("Emissions: " + figure.apply("emissions"));
    }
    if (summary.path("curtailed_mwh").asDouble() > 0) {
      lines.add("Curtailed, MWh: " + figure.apply("curtailed_mwh"));
    }
    if (summary.has(Summary.WHAT_IF_DAY)) {
      lines.add("Cost as bid, $: " + figure.apply("cost_as_bid"));
    }
    return lines;
  }

  static Optional<String> warning(JsonNode summary) {
    double uplift = summary.path("uplift").asDouble();
    double energy = summary.path("energy_payment").asDouble();
    return uplift > MUCH_UPLIFT * Math.abs(energy)
        ? Optional.of(
            "uplift is $"
                + Words.number(uplift, 2)
                + ", more than a tenth of the $"
                + Words.number(energy, 2)
                + " that loads pay for energy, so the prices understate what they pay; see"
                + " paid_price and ledger.csv")
        : Optional.empty();
  }
}
