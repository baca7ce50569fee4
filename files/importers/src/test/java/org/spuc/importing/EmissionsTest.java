package org.spuc.importing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.spuc.model.Unit;
import org.spuc.model.Usage;
import org.spuc.testing.Folder;

class EmissionsTest {
  /**
   * 107_CC_1 burns 170 x 7.222 = 1,227.7 MMBTU at its minimum, and 61.67 x (5.970 + 6.892 + 7.854)
   * more at 355 MW, which is 2,505.2. Each gives 118 lb, or 0.053524 t.
   */
  @Test
  void rtsGmlcGivesTonnesOfCo2AndCategories() {
    Unit unit =
        Importer.convert(Folder.shared("data/rts-gmlc"), Importer.Options.DEFAULT, new Notes())
            .companies()
            .stream()
            .flatMap(company -> company.units().stream())
            .filter(each -> each.id().equals("107_CC_1"))
            .findFirst()
            .orElseThrow();

    Usage rates = unit.emission();
    assertThat(rates.perHour() + 355 * rates.perMwh()).isCloseTo(2505.2 * 0.053524, within(0.01));
    assertThat(rates.perHour() + 170 * rates.perMwh()).isCloseTo(1227.7 * 0.053524, within(0.01));
    assertThat(rates.perStart()).isCloseTo(3196.6 * 0.053524, within(0.01));
    assertThat(unit.technology()).isEqualTo("Gas CC");
  }
}
