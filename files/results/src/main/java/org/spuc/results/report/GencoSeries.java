package org.spuc.results.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The GENCOs whose figures a study's page gives day by day. If there are too many for all, it takes
 * those whose profits and losses are largest, and keeps half the places for those that learn.
 */
final class GencoSeries {
  /** These take about a megabyte. */
  private static final int MOST_GENCO_DAYS = 60_000;

  private static final int FEWEST_GENCOS = 2;

  /** One GENCO's figures for each day, with null where it has none. */
  record Own(
      String id,
      List<@Nullable Double> profit,
      List<@Nullable Double> markup,
      List<@Nullable Double> forecastError) {}

  private final Map<String, Double> dollarsAtStake = new TreeMap<>();
  private final Set<String> learners = new HashSet<>();
  private final Map<String, Own> chosen = new LinkedHashMap<>();

  /** Every day is surveyed before the choice is made. */
  void survey(List<DayFigures.OfGenco> day) {
    for (DayFigures.OfGenco genco : day) {
      dollarsAtStake.merge(
          genco.id(), Math.abs(Objects.requireNonNullElse(genco.profit(), 0.0)), Double::sum);
      if (genco.markup() != null) {
        learners.add(genco.id());
      }
    }
  }

  void choose(int days) {
    int places = Math.max(FEWEST_GENCOS, MOST_GENCO_DAYS / Math.max(1, days));
    List<String> ranked =
        dollarsAtStake.entrySet().stream()
            .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
            .map(Map.Entry::getKey)
            .toList();
    Set<String> ids =
        Stream.concat(ranked.stream().filter(learners::contains).limit(places / 2), ranked.stream())
            .distinct()
            .limit(places)
            .collect(Collectors.toSet());
    ranked.stream()
        .filter(ids::contains)
        .forEach(id -> chosen.put(id, new Own(id, unknown(days), unknown(days), unknown(days))));
  }

  private static <T> List<@Nullable T> unknown(int days) {
    return new ArrayList<>(Collections.nCopies(days, null));
  }

  /** Keeps the chosen GENCOs' figures of the day with this index. */
  void keep(int index, List<DayFigures.OfGenco> day) {
    for (DayFigures.OfGenco genco : day) {
      Own own = chosen.get(genco.id());
      if (own != null) {
        own.profit().set(index, genco.profit());
        own.markup().set(index, genco.markup());
        own.forecastError().set(index, genco.forecastError());
      }
    }
  }

  int gencos() {
    return dollarsAtStake.size();
  }

  int learners() {
    return learners.size();
  }

  /** The largest come first. */
  List<Own> chosen() {
    return List.copyOf(chosen.values());
  }
}
