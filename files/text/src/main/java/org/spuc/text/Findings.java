package org.spuc.text;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.spuc.simulator.BadInputException;

/** Gathers the faults and warnings of some input, so that the user sees them all at once. */
public class Findings {
  private static final int MOST = 1000;

  private final Set<String> faults = new LinkedHashSet<>();
  private final Map<Kind, RepeatedWarning> warnings = new LinkedHashMap<>();

  /** What two warnings must share to be said as one. */
  private record Kind(String file, String cause) {}

  /** For a first look at input that will be read again. It never stops the reading. */
  static Findings ignored() {
    return new Findings() {
      @Override
      public void fault(String place, String cause) {}
    };
  }

  public void fault(String place, String cause) {
    faults.add(printable(place + ": " + cause));
    if (faults.size() == MOST) {
      faults.add("Reading stopped after " + MOST + " faults.");
      throwIfFaulty();
    }
  }

  /** Records a warning. One that repeats within a file is said once, with its first few places. */
  public void warn(String place, String cause) {
    warn(place, "", cause);
  }

  /**
   * Records a warning whose cause continues a sentence that begins with the subject. Those that
   * differ only in their subjects are said once too.
   */
  public void warn(String place, String subject, String cause) {
    Kind kind = new Kind(place.split(", (row|line|column) ", 2)[0], cause);
    if (warnings.size() < MOST || warnings.containsKey(kind)) {
      warning(kind).add(place, subject);
    }
  }

  private RepeatedWarning warning(Kind kind) {
    return warnings.computeIfAbsent(kind, key -> new RepeatedWarning(kind.cause()));
  }

  /**
   * Runs a step that may throw a {@link BadInputException}. If it does, its faults are recorded and
   * the result is empty.
   */
  public <T> Optional<T> attempt(Supplier<T> step) {
    try {
      return Optional.of(step.get());
    } catch (BadInputException e) {
      e.faults().stream()
          .limit(Math.max(0, MOST - 1 - faults.size()))
          .forEach(fault -> faults.add(printable(fault)));
      return Optional.empty();
    }
  }

  public void takeWarnings(Findings other) {
    other.warnings.forEach((kind, warning) -> warning(kind).addAll(warning));
  }

  public int faultCount() {
    return faults.size();
  }

  public List<String> warnings() {
    return warnings.values().stream().map(warning -> printable(warning.text())).toList();
  }

  public void throwIfFaulty() {
    if (!faults.isEmpty()) {
      throw new BadInputException(List.copyOf(faults), warnings());
    }
  }

  /** A value in quotes, cut short if it is long. */
  public static String quote(String value) {
    return '"' + (value.length() > 60 ? value.substring(0, 60) + "..." : value) + '"';
  }

  /**
   * Replaces control characters, so that text from a file cannot send escape sequences to the
   * terminal.
   */
  public static String printable(String text) {
    return text.replaceAll("\\p{Cc}", "?");
  }
}
