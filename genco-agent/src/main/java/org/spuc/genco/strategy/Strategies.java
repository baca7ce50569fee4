package org.spuc.genco.strategy;

import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.TreeMap;

/** The bidding strategies on the class path. */
public final class Strategies {
  private static final NavigableMap<String, BiddingStrategy> ALL = load();

  private Strategies() {}

  public static Optional<BiddingStrategy> named(String name) {
    return Optional.ofNullable(ALL.get(name));
  }

  public static List<String> names() {
    return List.copyOf(ALL.keySet());
  }

  private static NavigableMap<String, BiddingStrategy> load() {
    NavigableMap<String, BiddingStrategy> found = new TreeMap<>();
    for (BiddingStrategy strategy :
        ServiceLoader.load(BiddingStrategy.class, Strategies.class.getClassLoader())) {
      found.putIfAbsent(strategy.name(), strategy);
    }
    return found;
  }
}
