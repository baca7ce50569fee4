package org.spuc.genco.strategy;

import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** The bidding strategies on the class path, fixed and learning. */
public final class Strategies {
  private static final NavigableMap<String, BiddingStrategy> FIXED =
      load(BiddingStrategy.class, BiddingStrategy::name);
  private static final NavigableMap<String, LearningStrategy> LEARNING =
      load(LearningStrategy.class, LearningStrategy::name);

  private Strategies() {}

  public static Optional<BiddingStrategy> named(String name) {
    return Optional.ofNullable(FIXED.get(name));
  }

  /** A fixed strategy keeps its name if a learning one has the same. */
  public static Optional<LearningStrategy> learning(String name) {
    return FIXED.containsKey(name) ? Optional.empty() : Optional.ofNullable(LEARNING.get(name));
  }

  public static List<String> names() {
    return Stream.concat(FIXED.keySet().stream(), LEARNING.keySet().stream())
        .distinct()
        .sorted()
        .toList();
  }

  /** Why a strategy of either kind cannot use a parameter; empty if it can. */
  public static Optional<String> objection(String name, double parameter) {
    return named(name)
        .flatMap(fixed -> fixed.objection(parameter))
        .or(() -> learning(name).flatMap(learner -> learner.objection(parameter)));
  }

  private static <T> NavigableMap<String, T> load(Class<T> type, Function<T, String> name) {
    NavigableMap<String, T> found = new TreeMap<>();
    for (T strategy : ServiceLoader.load(type, Strategies.class.getClassLoader())) {
      found.putIfAbsent(name.apply(strategy), strategy);
    }
    return found;
  }
}
