package org.spuc.verify;

import java.util.stream.Stream;
import org.spuc.model.Company;
import org.spuc.model.Store;
import org.spuc.model.Unit;

/** What a GENCO has rows for in {@code schedule.csv}. */
final class Plants {
  private Plants() {}

  /** The ids of its units, and then those of its stores. */
  static Stream<String> ids(Company company) {
    return Stream.concat(
        company.units().stream().map(Unit::id), company.stores().stream().map(Store::id));
  }
}
