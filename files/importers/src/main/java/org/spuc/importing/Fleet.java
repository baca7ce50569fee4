package org.spuc.importing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.spuc.model.Bidding;
import org.spuc.model.Company;
import org.spuc.model.Forecast;
import org.spuc.model.Numbers;
import org.spuc.model.Position;
import org.spuc.model.Store;
import org.spuc.model.Unit;

/** What one GENCO owns. Its lists grow while the plant is dealt. */
record Fleet(List<Unit> units, List<Store> stores) {
  static Fleet empty() {
    return new Fleet(new ArrayList<>(), new ArrayList<>());
  }

  double capacityMw() {
    return units.stream().mapToDouble(unit -> unit.limits().greatestMw()).sum()
        + stores.stream().mapToDouble(store -> store.limits().dischargeMw()).sum();
  }

  /** Its owner, with no contracts or limits, and as yet no forecasts. */
  Company company(String id, int hours, Bidding bidding) {
    return new Company(
            id,
            units.stream().sorted(Comparator.comparing(Unit::id)).toList(),
            Collections.nCopies(hours, new Forecast(0, 0, 0)),
            Collections.nCopies(hours, Position.FREE),
            Numbers.NO_LIMIT,
            Numbers.NO_LIMIT,
            0,
            bidding)
        .withStores(stores.stream().sorted(Comparator.comparing(Store::id)).toList());
  }
}
