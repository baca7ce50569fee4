package org.spuc.results.tables;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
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
 * @param days how many each result has in its totals
 * @param profits those that the GENCOs expected
 * @param notes on which days were compared
 */
public record Comparison(
    List<String> statuses,
    List<Figure> profits,
    List<Figure> prices,
    List<Figure> totals,
    Map<String, Hours> commitment,
    int unmatchedUnitHours,
    @Nullable Decentralisation decentralisation,
    List<Integer> days,
    List<Figure> realisedProfits,
    List<Figure> measures,
    List<Figure> technologyProfits,
    List<String> designs,
    List<Setting> settings,
    List<String> notes) {
  /** A setting that differs, as text; null where a result does not record it. */
  public record Setting(String name, @Nullable String a, @Nullable String b) {}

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
  public record Figure(String name, @Nullable Double a, @Nullable Double b) {
    /** The figure under a key of two summaries, or the sum of those under it. */
    public static Figure of(String key, JsonNode first, JsonNode second) {
      return new Figure(
          key, ComparedResult.total(first.path(key)), ComparedResult.total(second.path(key)));
    }
  }

  /** The hours, from 1, in which a unit runs in just one of the results. */
  public record Hours(NavigableSet<Integer> onlyInA, NavigableSet<Integer> onlyInB) {}

  private static final double SAME_MWH = 0.01;

  private static final List<String> MEASURES =
      List.of(
          "paid_price",
          "social_cost",
          "cost_as_bid",
          "uplift",
          "redispatch_cost",
          "redispatch_mwh",
          "emissions",
          "carbon_payment",
          "curtailed_mwh",
          "hhi");

  /** The totals of stores, reserve and DC links, which are compared if either result has them. */
  private static final List<String> OF_SOME_MARKETS =
      List.of(
          "charged_mwh",
          "discharged_mwh",
          "reserve_payment",
          "highest_reserve_price",
          "reserve_shortage_mwh",
          "link_mwh");

  public static Comparison of(Path first, Path second) {
    List<ComparedResult> both = ComparedResult.both(first, second);
    return of(both.get(0), both.get(1));
  }

  /** Compares two results that are already cut to the days that count. */
  public static Comparison of(ComparedResult a, ComparedResult b) {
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
        List.of(a.days(), b.days()),
        parts("realised_profit", a, b),
        MEASURES.stream()
            .filter(key -> a.summary().has(key) || b.summary().has(key))
            .map(key -> Figure.of(key, a.summary(), b.summary()))
            .toList(),
        parts(Measures.BY_TECHNOLOGY, a, b),
        List.of(a.design(), b.design()),
        settings(a.summary().path(SettingsSummary.KEY), b.summary().path(SettingsSummary.KEY)),
        Stream.concat(a.note("A").stream(), b.note("B").stream()).toList());
  }

  private static List<Figure> parts(String key, ComparedResult a, ComparedResult b) {
    JsonNode first = a.summary().path(key);
    JsonNode second = b.summary().path(key);
    return names(first, second).sorted().map(name -> Figure.of(name, first, second)).toList();
  }

  private static Stream<String> names(JsonNode first, JsonNode second) {
    return Stream.concat(first.propertyStream(), second.propertyStream())
        .map(Map.Entry::getKey)
        .distinct();
  }

  /** A result of a release before 0.3.0 records no settings, so none is known to differ. */
  private static List<Setting> settings(JsonNode first, JsonNode second) {
    if (!first.isObject() || !second.isObject()) {
      return List.of();
    }
    return names(first, second)
        .map(name -> new Setting(name, text(first.path(name)), text(second.path(name))))
        .filter(setting -> !Objects.equals(setting.a(), setting.b()))
        .toList();
  }

  private static @Nullable String text(JsonNode value) {
    return value.isMissingNode() ? null : SettingsSummary.text(value);
  }

  private static @Nullable Decentralisation excess(ComparedResult market, ComparedResult planner) {
    Double cost = costWithCarbon(market);
    Double least = costWithCarbon(planner);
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

  /** This is what the planner minimises. Its production cost alone may well pass a market's. */
  private static @Nullable Double costWithCarbon(ComparedResult result) {
    Double cost = result.total("production_cost");
    Double carbon = result.total("carbon_payment");
    return cost == null || carbon == null ? cost : Double.valueOf(cost + carbon);
  }
}
