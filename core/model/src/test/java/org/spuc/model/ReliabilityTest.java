package org.spuc.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ReliabilityTest {
  @Test
  void aUnitIsOutForItsRateOfTheHoursAndEachOutageLastsTheRepairTime() {
    List<UnitOutage> outages = new Reliability(0.08, 30).outages("U", 1, 2_000_000);

    assertThat(outages).allMatch(outage -> outage.lastHour() - outage.firstHour() + 1 == 30);
    assertThat(outages.size() * 30 / 2e6).isCloseTo(0.08, within(0.004));
    assertThat(IntStream.range(1, outages.size()))
        .allMatch(i -> outages.get(i).firstHour() > outages.get(i - 1).lastHour());
  }

  @Test
  void outagesDependOnTheSeedAndTheUnitButNotOnTheLengthOfTheStudy() {
    Reliability reliability = new Reliability(0.2, 5);
    List<UnitOutage> month = reliability.outages("U", 7, 720);

    assertThat(reliability.outages("U", 7, 8760)).startsWith(month.toArray(UnitOutage[]::new));
    assertThat(reliability.outages("V", 7, 720).stream().map(UnitOutage::firstHour).toList())
        .isNotEqualTo(month.stream().map(UnitOutage::firstHour).toList());
    assertThat(reliability.outages("U", 8, 720)).isNotEqualTo(month);
  }

  @Test
  void atARateOfOneItIsAlwaysOut() {
    assertThat(new Reliability(1, 10).outages("U", 1, 20))
        .containsExactly(new UnitOutage("U", 1, 10), new UnitOutage("U", 11, 20));
  }
}
