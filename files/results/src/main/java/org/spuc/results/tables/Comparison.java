package org.spuc.results.tables;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Numbers;
import org.spuc.text.SummaryFile;

/**
 * The differences between two result folders.
 *
 * @param commitment by unit, the hours in which it runs in one result and not in the other
 * @param unmatchedUnitHours the number of unit-hours that only one of the results has
 * @param decentralisation null unless just one result is the planner's of least cost, and both have
 *     a production cost for the same number of hours
 * @param days how many each result has
 */
public record Comparison(
    List<String> statuses,
    List<Figure> profits,
    List<Figure> prices,
    List<Figure> totals,
    Map<String, Hours> commitment,
    int unmatchedUnitHours,
    @Nullable Decentralisation decentralisation,
    List<Integer> days) {
  /**
   * How much more a market's production costs than the planner's.
   *
   * @param percent of the planner's cost; null unless that is positive
   * @param sameLoadServed whether both are secure and leave the same energy unserved, without which
   *     the costs are those of different things
   */
  public record Decentralisation(
      double dollars, @Nullable Double percent, boolean sameLoadServed) {}

  /** A figure in each result; null where a result lacks it. */
  public record Figure(String name, @Nullable Double a, @Nullable Double b) {}

  /** The hours, from 1, in which a unit runs in just one of the results. */
  public record Hours(NavigableSet<Integer> onlyInA, NavigableSet<Integer> onlyInB) {}

  private static final double SAME_MWH = 0.01;

  /** The totals of stores, reserve and DC links, which are compared if either result has them. */
  private static final List<String> OF_SOME_MARKETS =
      List.of(
          "charged_mwh",
          "discharged_mwh",
          "reserve_payment",
          "highest_reserve_price",
          "reserve_shortage_mwh",
          "link_mwh");

  private record Side(JsonNode summary, SavedCommitment on) {
    static Side read(Path folder) {
      JsonNode summary = SummaryFile.read(folder);
      Path schedule = folder.resolve(ResultTable.SCHEDULE.fileName());
      return new Side(
          summary,
          summary.path("days").asInt() > 1
              ? SavedCommitment.ofStudy(schedule)
              : SavedCommitment.ofDay(schedule));
    }

    int days() {
      return summary.path("days").asInt(1);
    }

    int hours() {
      return days() * summary.path("hours").asInt();
    }

    boolean isLeastCost() {
      return summary.path("objective").asText().equals("cost");
    }

    boolean isSecure() {
      return !summary.path("status").asText().equals("insecure");
    }

    double unservedMwh() {
      return summary.path("shed_mwh").asDouble() + summary.path("adjusted_load_mwh").asDouble();
    }

    @Nullable Double price(String key) {
      JsonNode value = summary.path("nodal_price").path(key);
      return value.isNumber() ? Double.valueOf(value.asDouble()) : null;
    }

    @Nullable Double total(String key) {
      JsonNode value = summary.path(key);
      return value.isNumber()
          ? Double.valueOf(value.asDouble())
          : value.isObject() ? Double.valueOf(SummaryFile.total(summary, key)) : null;
    }
  }

  public static Comparison of(Path first, Path second) {
    Side a = Side.read(first);
    Side b = Side.read(second);
    Map<String, Double> profitsA = SummaryFile.byGenco(a.summary(), "expected_profit");
    Map<String, Double> profitsB = SummaryFile.byGenco(b.summary(), "expected_profit");
    Map<String, Hours> commitment = new TreeMap<>();
    for (String unit : a.on().units()) {
      Hours hours = new Hours(a.on().onlyHere(unit, b.on()), b.on().onlyHere(unit, a.on()));
      if (!hours.onlyInA().isEmpty() || !hours.onlyInB().isEmpty()) {
        commitment.put(unit, hours);
      }
    }
    return new Comparison(
        Stream.of(a, b).map(side -> side.summary().path("status").asText("first bids")).toList(),
        Stream.concat(profitsA.keySet().stream(), profitsB.keySet().stream())
            .distinct()
            .sorted()
            .map(genco -> new Figure(genco, profitsA.get(genco), profitsB.get(genco)))
            .toList(),
        Stream.of("mean", "lowest", "highest")
            .map(key -> new Figure(key, a.price(key), b.price(key)))
            .toList(),
        Stream.concat(
                Stream.of(
                    "expected_profit",
                    "realised_profit",
                    "congestion_rent",
                    "moved_mwh",
                    "shed_mwh",
                    "rebids",
                    "directed_unit_hours",
                    "production_cost",
                    "load_payment"),
                OF_SOME_MARKETS.stream()
                    .filter(key -> a.summary().has(key) || b.summary().has(key)))
            .map(key -> new Figure(key, a.total(key), b.total(key)))
            .toList(),
        commitment,
        a.on().missingFrom(b.on()) + b.on().missingFrom(a.on()),
        a.isLeastCost() == b.isLeastCost() ? null : a.isLeastCost() ? excess(b, a) : excess(a, b),
        List.of(a.days(), b.days()));
  }

  private static @Nullable Decentralisation excess(Side market, Side planner) {
    Double cost = market.total("production_cost");
    Double least = planner.total("production_cost");
    if (cost == null || least == null || market.hours() != planner.hours()) {
      return null;
    }
    return new Decentralisation(
        Math.round(100 * (cost - least)) / 100.0,
        least > 0 ? Double.valueOf(Numbers.round(100 * (cost - least) / least)) : null,
        market.isSecure()
            && planner.isSecure()
            && Math.abs(market.unservedMwh() - planner.unservedMwh()) < SAME_MWH);
  }
}
