package org.spuc.importing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.spuc.model.Availability;
import org.spuc.model.Unit;
import org.spuc.scenario.Scenario;
import org.spuc.scenario.grid.NetworkCase;
import org.spuc.scenario.grid.Networks;
import org.spuc.text.Findings;

class GeneratorTest {
  private final NetworkCase network = Networks.load(Path.of(""), "ieee14", new Findings());

  @Test
  void theSeedAloneDecidesTheMarket() {
    assertThat(Generator.generate(5, 3, network)).isEqualTo(Generator.generate(5, 3, network));
    assertThat(Generator.generate(5, 3, network).companies())
        .isNotEqualTo(Generator.generate(5, 4, network).companies());
  }

  @Test
  void aMarketHasTheFleetsLoadAndOutagesThatTheManualStates() {
    Scenario market = Generator.generate(20, 1, network);
    double capacityMw =
        market.companies().stream()
            .flatMap(company -> company.units().stream())
            .mapToDouble(unit -> unit.limits().greatestMw())
            .sum();

    assertThat(market.companies())
        .hasSize(20)
        .allSatisfy(company -> assertThat(company.units()).hasSizeBetween(2, 6));
    assertThat(
            IntStream.range(0, market.hours())
                .mapToDouble(market.demand()::totalMw)
                .max()
                .orElseThrow())
        .isCloseTo(0.72 * capacityMw, within(0.01));
    assertThat(market.grid().outages()).hasSize(5);
    assertThat(market.grid().branches())
        .allSatisfy(
            branch ->
                assertThat(branch.limitMw())
                    .isFinite()
                    .isLessThanOrEqualTo(branch.emergencyLimitMw()));
  }

  @Test
  void storesAndWindComeInTheirSharesAndLeaveTheThermalMarketAsItWas() {
    Scenario thermal = Generator.generate(20, 1, network);
    Scenario mixed = Generator.generate(20, 1, network, new Generator.Mix(0.1, 0.25));
    List<Unit> wind = new ArrayList<>(units(mixed));
    wind.removeAll(units(thermal));

    assertThat(units(mixed)).containsAll(units(thermal));
    assertThat(mixed.demand()).isEqualTo(thermal.demand());
    assertThat(mixed.companies()).filteredOn(company -> !company.stores().isEmpty()).hasSize(2);
    assertThat(
            wind.stream()
                .flatMap(unit -> unit.limits().hours().stream())
                .mapToDouble(Availability::maxMw)
                .sum())
        .isCloseTo(
            0.25 * IntStream.range(0, mixed.hours()).mapToDouble(mixed.demand()::totalMw).sum(),
            within(0.01));
  }

  private static List<Unit> units(Scenario market) {
    return market.companies().stream().flatMap(company -> company.units().stream()).toList();
  }
}
