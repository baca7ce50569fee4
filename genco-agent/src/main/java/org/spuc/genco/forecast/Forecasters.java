package org.spuc.genco.forecast;

import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.TreeMap;
import org.spuc.model.Forecasting;

/** The forecasters on the class path. */
public final class Forecasters {
  private static final NavigableMap<String, Forecaster> ALL = load();

  private Forecasters() {}

  /** It is empty for {@link Forecasting#GIVEN}, under which nothing is learned. */
  public static Optional<Forecaster> named(String name) {
    return Optional.ofNullable(ALL.get(name));
  }

  public static List<String> names() {
    return List.copyOf(ALL.keySet());
  }

  private static NavigableMap<String, Forecaster> load() {
    NavigableMap<String, Forecaster> found = new TreeMap<>();
    for (Forecaster forecaster :
        ServiceLoader.load(Forecaster.class, Forecasters.class.getClassLoader())) {
      found.putIfAbsent(forecaster.name(), forecaster);
    }
    found.remove(Forecasting.GIVEN);
    return found;
  }
}
