package org.spuc.text;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The columns of one kind of table.
 *
 * @param text those of them that hold ids or words, not numbers
 * @param others what is done with a column that is neither required nor optional
 */
public record Columns(
    List<String> required, List<String> optional, Set<String> text, Others others) {
  /** What a column that is not ours means. */
  public enum Others {
    WARN,
    IGNORE,
    NUMBERS
  }

  /** Columns from space-separated names, in which a leading quote marks one that holds text. */
  public static Columns of(String required, String optional) {
    Set<String> text =
        Stream.of(required, optional)
            .flatMap(Columns::split)
            .filter(name -> name.startsWith("'"))
            .map(name -> name.substring(1))
            .collect(Collectors.toSet());
    Function<String, List<String>> plain = names -> split(names.replace("'", "")).toList();
    return new Columns(plain.apply(required), plain.apply(optional), text, Others.WARN);
  }

  public Columns withOthers(Others policy) {
    return new Columns(required, optional, text, policy);
  }

  public List<String> all() {
    return Stream.concat(required.stream(), optional.stream()).toList();
  }

  private static Stream<String> split(String names) {
    return Arrays.stream(names.split(" ", -1)).filter(name -> !name.isEmpty());
  }
}
