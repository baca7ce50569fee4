package org.spuc.text;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.spuc.text.compatibility.FirstReleaseBusNames;

/** Matches names and ids in the forms in which people and spreadsheets write them. */
public final class Names {
  private static final Pattern SEPARATORS = Pattern.compile("[^\\p{L}\\p{N}]+");
  private static final Pattern EDGES =
      Pattern.compile(
          "^[\\s\\p{Z}\\u200B\\uFEFF]++|(?<![\\s\\p{Z}\\u200B\\uFEFF])[\\s\\p{Z}\\u200B\\uFEFF]++$");
  private static final Pattern WRITTEN_AS_REAL =
      Pattern.compile("\\d{1,15}[.,](0+|\\d{1,20}[eE][+-]?\\d{1,2})");
  private static final Pattern PSSE_BRANCH =
      Pattern.compile("([LTSF](?:-\\d+){2,3}-)(.{0,12}?)(_leg\\d|)");

  private Names() {}

  /**
   * Reduces a header or key to its letters and digits in lower case, so that "Max (MW)" matches
   * max_mw.
   */
  public static String key(String name) {
    return SEPARATORS.matcher(name).replaceAll("").toLowerCase(Locale.ROOT);
  }

  /** Text without the blanks around it, and with each accented letter in one form. */
  public static String trim(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > 127) {
        return Normalizer.normalize(EDGES.matcher(text).replaceAll(""), Normalizer.Form.NFC);
      }
    }
    return text.strip();
  }

  /**
   * Restores an id such as 3 that a spreadsheet or a data frame has turned into 3.0 or 3.00E+00.
   */
  public static String withoutZeroFraction(String id) {
    if (!WRITTEN_AS_REAL.matcher(id).matches()) {
      return id;
    }
    BigDecimal number = new BigDecimal(id.replace(',', '.')).stripTrailingZeros();
    return number.scale() <= 0 ? number.toPlainString() : id;
  }

  /** The known id that this text means. */
  public static Optional<String> resolve(String text, Set<String> known) {
    return known.contains(text)
        ? Optional.of(text)
        : Optional.of(withoutZeroFraction(text))
            .filter(known::contains)
            .or(() -> psseForms(text).filter(known::contains).findFirst());
  }

  /**
   * The other forms of an id from a PSS/E file: a branch with its circuit padded in each way, or a
   * bus by its former name.
   */
  private static Stream<String> psseForms(String text) {
    Matcher branch = PSSE_BRANCH.matcher(text);
    if (branch.matches()) {
      String circuit = branch.group(2).strip();
      return Stream.of(circuit, circuit + " ", " " + circuit, circuit + "  ", " " + circuit + " ")
          .map(padded -> branch.group(1) + padded + branch.group(3));
    }
    return FirstReleaseBusNames.today(text);
  }

  /** Returns "; did you mean ...?" with the nearest known name, or empty text if none is near. */
  public static String suggestion(String name, Collection<String> known) {
    return nearest(name, known, Math.max(1, name.length() / 3))
        .map(near -> "; did you mean " + near + "?")
        .orElse("");
  }

  /**
   * Returns "; the nearest known key is ...", however far off it is, or empty text if there is
   * none.
   */
  public static String nearestKnown(String noun, String name, Collection<String> known) {
    return nearest(name, known, Integer.MAX_VALUE)
        .map(near -> "; the nearest known " + noun + " is " + near)
        .orElse("");
  }

  /** The known header or key that a name means, in whatever case and with whatever marks. */
  public static Optional<String> match(String name, Collection<String> known) {
    return known.stream().filter(each -> key(each).equals(key(name))).findFirst();
  }

  /** Returns the nearest known name, if it differs by at most the given number of edits. */
  public static Optional<String> nearest(String name, Collection<String> known, int mostEdits) {
    if (name.length() > 60 || known.size() > 5000) {
      return Optional.empty();
    }
    LevenshteinDistance edits = LevenshteinDistance.getDefaultInstance();
    Function<String, Integer> distance = other -> edits.apply(key(name), key(other));
    return known.stream()
        .sorted()
        .min(Comparator.comparing(distance))
        .filter(near -> distance.apply(near) <= mostEdits);
  }

  public static Optional<Boolean> truth(String text) {
    return switch (withoutZeroFraction(text).toLowerCase(Locale.ROOT)) {
      case "true", "yes", "y", "t", "on", "1" -> Optional.of(true);
      case "false", "no", "n", "f", "off", "0" -> Optional.of(false);
      default -> Optional.empty();
    };
  }
}
