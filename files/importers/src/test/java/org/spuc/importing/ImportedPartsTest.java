package org.spuc.importing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.spuc.testing.Samples.UCJL_INSTANCE;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spuc.importing.Importer.Options;
import org.spuc.model.Company;
import org.spuc.model.Link;
import org.spuc.model.ReserveRequirement;
import org.spuc.model.Store;
import org.spuc.model.StoreLimits;
import org.spuc.model.Unit;
import org.spuc.simulator.BadInputException;
import org.spuc.testing.Folder;

/** Shows what becomes of a source's storage, reserve and DC links. */
class ImportedPartsTest {
  private static final String NAMED_PRODUCTS =
      """
      {"r1": {"Type": "Spinning", "Amount (MW)": [5, 8], "Shortfall penalty ($/MW)": 100},
       "r2": {"Type": "spinning", "Amount (MW)": 1}, "r3": {"Type": "flexiramp", "Amount (MW)": 9}}
      """;

  @TempDir Path path;

  private static String instance(String reserves, String ofCoal) {
    return UCJL_INSTANCE
        .replace("\"Buses\"", "\"Reserves\": " + reserves + ", \"Buses\"")
        .replace("\"Type\": \"Thermal\"", ofCoal);
  }

  @Test
  void aStorageUnitKeepsItsTightestLimitsAndPaysForChargingWhenItDischarges() throws IOException {
    Imported imported = Imported.of(UCJL_INSTANCE, Options.DEFAULT);

    assertThat(imported.stores())
        .containsExactly(
            new Store("s1", "b1", new StoreLimits(3, 2, 6, 0, 0, 0, 0.8, 1), 1 + 2 / 0.8));
    assertThat(imported.notes())
        .contains(
            "\"Loss factor\" of Storage units (s1)",
            "is its tightest (s1)",
            "the cost of charging");
  }

  @Test
  void aStoreThatCannotWorkIsRefusedUnlessStorageIsLeftOut() throws IOException {
    String faulty = UCJL_INSTANCE.replace("efficiency\": 0.8", "efficiency\": 0");

    assertThatThrownBy(() -> Imported.of(faulty, Options.DEFAULT))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("Storage units, s1: its efficiencies must be above 0");
    assertThat(Imported.of(faulty, Options.DEFAULT.without(Set.of(Part.STORAGE))).notes())
        .contains("Left out: storage, as --leave-out asks");
  }

  @Test
  void anOwnersFileMayNameAStoreAndNeedNot() throws IOException {
    Options owned = Options.DEFAULT.withOwners(path.resolve("owners.csv"));

    new Folder(path).table("owners", "unit,genco / coal,Big / wind,Small");
    assertThat(Imported.of(UCJL_INSTANCE, owned).scenario().companies())
        .filteredOn(company -> !company.stores().isEmpty())
        .extracting(Company::id)
        .containsExactly("Small");
    new Folder(path).table("owners", "unit,genco / coal,Big / wind,Small / s1,Own");
    assertThat(Imported.of(UCJL_INSTANCE, owned).scenario().companies())
        .filteredOn(company -> !company.stores().isEmpty())
        .extracting(Company::id)
        .containsExactly("Own");
  }

  @Test
  void namedSpinningProductsAddUpAndTheOthersAreNoted() throws IOException {
    Imported imported =
        Imported.of(instance(NAMED_PRODUCTS, "\"Reserve eligibility\": [\"r2\"]"), Options.DEFAULT);

    assertThat(imported.reserves())
        .containsExactly(
            new ReserveRequirement(1, null, 6, 0), new ReserveRequirement(2, null, 9, 0));
    assertThat(imported.notes())
        .contains(
            "add up to one", "r3: flexiramp", "\"Shortfall penalty ($/MW)\" of Reserves (r1)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          false | "Type": "Thermal"                    | 80
          false | "Ramp up limit (MW)": 25             | 25
          false | "Provides spinning reserves?": false | 0
          true  | "Type": "Thermal"                    | 0
          true  | "Reserve eligibility": ["r1"]        | 80
          true  | "Reserve eligibility": ["r3"]        | 0
          """)
  void anEligibleUnitMayHoldItsRangeOrAnHoursRamp(boolean named, String ofCoal, double mw)
      throws IOException {
    Imported imported =
        Imported.of(
            instance(named ? NAMED_PRODUCTS : "{\"Spinning (MW)\": 5}", ofCoal), Options.DEFAULT);

    assertThat(imported.reserves()).hasSize(2);
    assertThat(imported.unit("coal").spinningMaxMw()).isEqualTo(mw);
    assertThat(imported.unit("wind").spinningMaxMw()).isZero();
  }

  @Test
  void rtsGmlcHasItsBatteryItsLinkAndASpinningRequirementInEachZone() throws IOException {
    Imported imported =
        Imported.of(
            Folder.shared("data/rts-gmlc"),
            Options.DEFAULT.withDate(LocalDate.of(2020, 1, 1)).withSplit(Importer.Split.ZONE));

    assertThat(imported.scenario().companies().get(2).stores())
        .containsExactly(
            new Store("313_STORAGE_1", "313", new StoreLimits(50, 50, 150, 0, 75, 75, 0.85, 1), 0));
    assertThat(imported.scenario().grid().links())
        .containsExactly(new Link("DC1", "113", "316", -100, 100));
    assertThat(imported.reserves())
        .hasSize(3 * 24)
        .contains(new ReserveRequirement(2, "1", 29.572, 0));
    // The steam unit ramps 2 MW a minute for ten minutes, and the turbine has only 12 MW of range.
    assertThat(
            Stream.of("101_STEAM_3", "101_CT_1", "121_NUCLEAR_1", "122_HYDRO_1")
                .map(id -> imported.unit(id).spinningMaxMw()))
        .containsExactly(20.0, 12.0, 0.0, 0.0);
    assertThat(imported.units()).extracting(Unit::id).contains("212_CSP_1");
    assertThat(imported.notes()).contains("(Flex_Up, Flex_Down, Reg_Up");
  }

  @Test
  void whatIsLeftOutIsAbsentAndNoted() throws IOException {
    Imported imported =
        Imported.of(Folder.shared("data/rts-gmlc"), Options.DEFAULT.without(Set.of(Part.values())));

    assertThat(imported.stores()).isEmpty();
    assertThat(imported.reserves()).isEmpty();
    assertThat(imported.units())
        .allMatch(unit -> unit.spinningMaxMw() == 0 && !unit.id().contains("CSP"));
    assertThat(imported.notes())
        .contains(
            "storage, as --leave-out", "reserves, as --leave-out", "solar-thermal, as --leave-out");
  }
}
