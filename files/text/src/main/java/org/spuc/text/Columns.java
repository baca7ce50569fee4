package org.spuc.text;

import java.util.List;
import java.util.stream.Stream;

/**
 * The columns of one kind of table.
 *
 * @param others what is done with a column that is neither required nor optional
 */
public record Columns(List<Column> required, List<Column> optional, Others others) {
  /** What the reader does with a column that is not listed. */
  public enum Others {
    /** It skips the column with a warning, since the name may be misspelt. */
    WARN,
    /** It skips the column in silence. */
    IGNORE,
    /** It reads the column as numbers, such as the load of the bus that the header names. */
    NUMBERS
  }

  /** Describes a table that must have these columns. */
  public static Columns of(Column... required) {
    return new Columns(List.of(required), List.of(), Others.WARN);
  }

  /** Adds columns that the table may lack. */
  public Columns withOptional(Column... more) {
    return withOptional(List.of(more));
  }

  /** Adds columns that the table may lack. */
  public Columns withOptional(List<Column> more) {
    return new Columns(required, Stream.concat(optional.stream(), more.stream()).toList(), others);
  }

  public Columns withOthers(Others policy) {
    return new Columns(required, optional, policy);
  }

  List<String> requiredNames() {
    return required.stream().map(Column::name).toList();
  }

  public List<String> names() {
    return all().map(Column::name).toList();
  }

  boolean holdsText(String name) {
    return all().anyMatch(Column.text(name)::equals);
  }

  private Stream<Column> all() {
    return Stream.concat(required.stream(), optional.stream());
  }
}
