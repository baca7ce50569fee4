package org.spuc.importing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spuc.importing.Importer.Options;
import org.spuc.model.Availability;
import org.spuc.model.ReserveRequirement;
import org.spuc.model.Unit;
import org.spuc.simulator.BadInputException;
import org.spuc.testing.Folder;
import org.spuc.testing.Mutation;

class PglibImportTest {
  private static final String CASE =
      """
      {"time_periods": 2, "demand": [60, 90], "reserves": [0, 12],
       "thermal_generators": {
         "coal": {"name": "coal", "must_run": 1, "power_output_minimum": 20, "power_output_maximum": 100,
                  "ramp_up_limit": 30, "ramp_down_limit": 40, "ramp_startup_limit": 70, "ramp_shutdown_limit": 25,
                  "time_up_minimum": 4, "time_down_minimum": 2, "power_output_t0": 50, "unit_on_t0": 1, "time_up_t0": 3, "time_down_t0": 0,
                  "startup": [{"lag": 2, "cost": 100}, {"lag": 5, "cost": 300}],
                  "piecewise_production": [{"mw": 20, "cost": 500}, {"mw": 60, "cost": 900}, {"mw": 100, "cost": 1700}]},
         "gas": {"must_run": 0, "power_output_minimum": 5, "power_output_maximum": 15, "fuel": "gas",
                 "ramp_up_limit": 60, "ramp_down_limit": 60, "ramp_startup_limit": 5, "ramp_shutdown_limit": 5,
                 "time_up_minimum": 1, "time_down_minimum": 1, "power_output_t0": 0, "unit_on_t0": 0, "time_up_t0": 0, "time_down_t0": 7,
                 "startup": [{"lag": 1, "cost": 10}], "piecewise_production": [{"mw": 5, "cost": 200}, {"mw": 15, "cost": 600}]}},
       "renewable_generators": {"wind": {"power_output_minimum": [2, 0], "power_output_maximum": [10, 20]}}}
      """;

  @Test
  void aCaseKeepsItsMeaning() throws IOException {
    Imported imported = Imported.of(CASE, Options.DEFAULT);
    Unit coal = imported.unit("coal");

    assertThat(coal.limits().hours()).containsOnly(new Availability(20, 100, true));
    assertThat(coal.limits().startupLimitMw()).as("the minimum and one ramp").isEqualTo(50);
    assertThat(coal.limits().shutdownLimitMw()).isEqualTo(25);
    assertThat(coal.limits().initialMw()).isEqualTo(50);
    assertThat(List.of(coal.limits().initialH(), imported.unit("gas").limits().initialH()))
        .containsExactly(3, -7);
    assertThat(
            List.of(
                coal.costs().get(1).cost(80),
                coal.switching().startAfter(4),
                coal.switching().startAfter(5)))
        .containsExactly(1300.0, 100.0, 300.0);
    assertThat(imported.unit("wind").limits().hours())
        .containsExactly(new Availability(2, 10, true), new Availability(0, 20, true));
    assertThat(imported.reserves()).containsExactly(new ReserveRequirement(2, null, 12, 0));
    assertThat(Stream.of("coal", "gas", "wind").map(id -> imported.unit(id).spinningMaxMw()))
        .containsExactly(30.0, 10.0, 0.0);
    assertThat(imported.notes())
        .contains("\"fuel\" of thermal_generators (gas)")
        .doesNotContain("\"name\"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          [0, 12]            | [0, -12]           | "reserves": it must not be negative
          [60, 90]           | [60]               | "demand": it has 1 values for 2 hours
          {"mw": 100,        | {"mw": 90,         | coal, "piecewise_production": it must run from
          [2, 0]             | [12, 0]            | wind, "power_output_minimum": it is above
          "time_up_t0": 3    | "time_up_t0": 0    | coal, "time_up_t0": it must be at least 1
          "must_run": 1      | "must_run": 2      | coal, "must_run": expected 0 or 1
          "time_periods"     | "periods"          | nor a pglib-uc case
          """)
  void aFaultIsNamedWithItsPlace(String from, String to, String cause) {
    assertThatThrownBy(() -> Imported.of(CASE.replace(from, to), Options.DEFAULT))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }

  /** UnitCommitment.jl's authors converted this day themselves. */
  @Test
  void aDayHasTheSameUnitsAsItsConversionToUnitCommitmentJl() throws IOException {
    Imported pglib =
        Imported.of(Folder.shared("data/pglib-uc/rts_gmlc-2020-07-06.json"), Options.DEFAULT);
    Imported ucjl =
        Imported.of(
            Folder.shared("data/unitcommitment-jl/rts_gmlc-2020-07-06.json.gz"), Options.DEFAULT);

    assertThat(pglib.reserves()).hasSize(48).isEqualTo(ucjl.reserves());
    assertThat(pglib.units()).hasSameSizeAs(ucjl.units());
    assertThat(pglib.units().stream().filter(unit -> unit.spinningMaxMw() > 0))
        .hasSize(73)
        .allSatisfy(
            unit ->
                assertThat(unit)
                    .usingRecursiveComparison()
                    .ignoringFields("bus")
                    .isEqualTo(ucjl.unit(unit.id())));
  }

  @Property(tries = 150, seed = "22")
  void aDamagedCaseIsImportedOrRefusedButNeverCrashes(@ForAll long seed) {
    String text = Mutation.of(CASE, seed);
    Throwable failure = catchThrowable(() -> Imported.of(text, Options.DEFAULT));
    if (failure != null) {
      assertThat(failure).as(text).isInstanceOf(BadInputException.class);
    }
  }
}
