package org.spuc.text;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.spuc.model.Numbers;

/**
 * Named values as text, such as a table's row or a settings file. A value that cannot be used is
 * noted as a fault and replaced by a harmless one, so that reading goes on and finds the rest.
 */
public abstract class Fields {
  private static final Set<String> NO_LIMIT_WORDS =
      Set.of("inf", "+inf", "infinity", ".inf", "none", "unlimited", "∞");

  private final Findings findings;
  private final NumberStyle numbers;

  /** A table has millions of sound rows, which all share one empty set. */
  private Set<String> faulty = Set.of();

  Fields(Findings findings, NumberStyle numbers) {
    this.findings = findings;
    this.numbers = numbers;
  }

  /** The value as written; empty if there is none. */
  public abstract String text(String name);

  /** Where the value is, for a message. */
  public abstract String place(String name);

  /** How the value's number is written. */
  NumberStyle numbers(String name) {
    return numbers;
  }

  public boolean has(String name) {
    return !text(name).isEmpty();
  }

  /** Whether no fault has been found in any of its values. */
  public boolean sound() {
    return faulty.isEmpty();
  }

  /**
   * Notes the first fault of a value. The cause continues a sentence that begins with the value.
   */
  public void fault(String name, String cause) {
    if (!faulty.contains(name)) {
      faulty = new HashSet<>(faulty);
      faulty.add(name);
      findings.fault(place(name), has(name) ? Findings.quote(text(name)) + " " + cause : cause);
    }
  }

  /**
   * Records a fault if the condition fails. It stays silent if one of the related values is already
   * faulty, since that would be the real cause.
   */
  public void require(boolean condition, String name, String cause, String... related) {
    if (!condition && Arrays.stream(related).noneMatch(faulty::contains)) {
      fault(name, cause);
    }
  }

  public void warn(String name, String cause) {
    findings.warn(place(name), Findings.quote(text(name)), cause);
  }

  public String id(String name) {
    String id = text(name);
    require(!id.isEmpty(), name, "a value is required");
    for (int i = 0; i < id.length(); i++) {
      if (Character.isISOControl(id.charAt(i))) {
        fault(name, "holds a line break or another control character");
      }
    }
    return id;
  }

  /**
   * Returns the known id that the value names. If there is none, it records a fault and returns
   * empty.
   */
  public Optional<String> reference(String name, Set<String> known, String where) {
    Optional<String> found = Names.resolve(id(name), known);
    if (found.isEmpty()) {
      fault(name, "is not in " + where + Names.suggestion(text(name), known));
    }
    return found;
  }

  public double number(String name) {
    require(has(name), name, "a value is required");
    return number(name, 0);
  }

  public double number(String name, double fallback) {
    return number(name, fallback, Limits.MAGNITUDE);
  }

  /** Reads the cost of an hour, a start or a stop; 0 if it is not given. */
  public double cost(String name) {
    return number(name, 0, Limits.COST);
  }

  private double number(String name, double fallback, double most) {
    String text = text(name);
    try {
      return text.isEmpty() ? fallback : numbers(name).parse(text, most);
    } catch (NumberStyle.NotANumber e) {
      fault(name, String.valueOf(e.getMessage()));
      return fallback;
    }
  }

  /** Reads a number that must not be negative. */
  public double amount(String name, double fallback) {
    double value = number(name, fallback);
    require(value >= 0, name, "must not be negative");
    return value >= 0 ? value : fallback;
  }

  /** Reads a number that must not be negative, or a word such as "none" or "inf" for no limit. */
  public double limit(String name, double fallback) {
    return NO_LIMIT_WORDS.contains(text(name).toLowerCase(Locale.ROOT))
        ? Numbers.NO_LIMIT
        : amount(name, fallback);
  }

  public int whole(String name, int fallback, int min, int max) {
    double value = number(name, fallback);
    boolean valid = value == Math.rint(value) && value >= min && value <= max;
    require(valid, name, "must be a whole number from " + min + " to " + max);
    return valid ? (int) value : fallback;
  }

  public boolean flag(String name, boolean fallback) {
    Optional<Boolean> truth = Names.truth(text(name));
    require(truth.isPresent() || !has(name), name, "must be true or false");
    return truth.orElse(fallback);
  }

  /** Reads one of the given words, in upper or lower case. The first word is the default. */
  public String choice(String name, List<String> words) {
    Optional<String> word =
        words.stream().filter(each -> Names.key(each).equals(Names.key(text(name)))).findFirst();
    if (word.isEmpty() && has(name)) {
      fault(
          name, "must be one of " + String.join(", ", words) + Names.suggestion(text(name), words));
    }
    return word.orElse(words.get(0));
  }
}
