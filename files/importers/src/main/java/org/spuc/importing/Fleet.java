package org.spuc.importing;

import java.util.ArrayList;
import java.util.List;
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
}
