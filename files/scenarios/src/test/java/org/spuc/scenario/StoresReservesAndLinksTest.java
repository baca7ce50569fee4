package org.spuc.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spuc.model.Company;
import org.spuc.model.Forecast;
import org.spuc.model.Link;
import org.spuc.model.ReserveRequirement;
import org.spuc.model.ReserveSale;
import org.spuc.model.Store;
import org.spuc.model.StoreLimits;
import org.spuc.simulator.BadInputException;
import org.spuc.testing.Folder;

class StoresReservesAndLinksTest {
  private static final ScenarioChecks CHECKS = ScenarioChecks.filesOnly();

  @TempDir Path path;

  private Folder market() {
    return Folder.triangle(path.resolve("in"))
        .table("buses", "bus,zone / 1,West / 2,West / 3,East")
        .table(
            "units",
            "unit,genco,bus,min_mw,max_mw,initial_h,spinning_max_mw,non_spinning_max_mw /"
                + " Coal,A,1,50,250,10,40,0 / Gas,B,3,80,100,-10,30,60")
        .table(
            "storage",
            "unit,genco,bus,charge_mw,discharge_mw,capacity_mwh,min_mwh,initial_mwh,final_mwh,charge_efficiency"
                + " / Cell,C,2,10,12,60,5,20,,0.8")
        .table("links", "link,from_bus,to_bus,max_mw,min_mw / DC1,1,3,50, / DC2,2,3,30,10")
        .table(
            "reserve_requirements",
            "hour,zone,spinning_mw,non_spinning_mw / 2,East,20,40 / 2,,60, / 1,West,0,0");
  }

  private static Scenario read(Folder folder) {
    return ScenarioReader.read(folder.path(), CHECKS);
  }

  @Test
  void theTablesAreReadWithTheirDefaults() {
    Scenario scenario = read(market());

    assertThat(scenario.gencos()).containsExactly("A", "B", "C");
    assertThat(scenario.companies().get(2).stores())
        .containsExactly(
            new Store(
                "Cell",
                "2",
                new StoreLimits(10, 12, 60, 5, 20, 20, 0.8, 1).withFinalGivingWay(true),
                0));
    assertThat(scenario.companies().get(2).forecasts())
        .extracting(Forecast::energy)
        .containsExactly(20.0, 30.0);
    assertThat(scenario.grid().links())
        .containsExactly(new Link("DC1", "1", "3", -50, 50), new Link("DC2", "2", "3", 10, 30));
    assertThat(scenario.demand().reserves())
        .containsExactly(
            new ReserveRequirement(2, null, 60, 0), new ReserveRequirement(2, "East", 20, 40));
    assertThat(scenario.companies())
        .extracting(Company::reserveSale)
        .containsOnly(ReserveSale.MARKET);
    assertThat(scenario.warnings()).isEmpty();
  }

  @Test
  void whatIsWrittenReadsBackTheSame() throws IOException {
    Scenario scenario =
        read(
            market()
                .table(
                    "prices",
                    "hour,bus,energy,spinning,non_spinning / 1,,20,0,0 / 2,,30,2,1 / 2,3,30,4,1"));

    ScenarioWriter.write(scenario, Map.of(), path.resolve("out"), "the market", CHECKS);

    assertThat(read(new Folder(path.resolve("out")))).isEqualTo(scenario);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          storage              | ,0.8       | ,80         | row 2, column charge_efficiency: "80" must be above 0 and at most 1
          storage              | ,0.8       | ,0          | row 2, column charge_efficiency: "0" must be above 0
          storage              | 5,20,      | 5,61,       | row 2, column initial_mwh: "61" is above capacity_mwh, which is 60
          storage              | 5,20,      | 5,4,        | row 2, column initial_mwh: "4" is below min_mwh, which is 5
          storage              | 5,20,      | 5,,         | row 2, column initial_mwh: an empty cell means 0, which is below min_mwh
          storage              | 5,20,      | 70,20,      | row 2, column min_mwh: "70" is above capacity_mwh
          storage              | 20,,       | 20,37,      | row 2, column final_mwh: "37" is out of reach: charging at full power for 2 hours brings the store to 36 MWh
          storage              | 20,,       | 20,61,      | row 2, column final_mwh: "61" is above capacity_mwh
          storage              | 10,12      | -10,12      | row 2, column charge_mw: "-10" must not be negative
          storage              | 12,60      | 12,         | row 2, column capacity_mwh: a value is required
          storage              | C,2        | C,9         | row 2, column bus: "9" is not in the buses
          storage              | Cell       | Gas         | row 2, column unit: "Gas" is also the id of a unit
          links                | DC2        | DC1         | row 3, column link: "DC1" repeats row 2
          links                | 1,3,50     | 1,1,50      | row 2, column to_bus: "1" is also the link's from_bus
          links                | 1,3,50     | 7,3,50      | row 2, column from_bus: "7" is not in the buses
          links                | 1,3,50     | 1,3,-50     | row 2, column max_mw: "-50" must not be negative
          links                | 30,10      | 30,31       | row 3, column min_mw: "31" is above max_mw, which is 30
          reserve_requirements | East       | Eats        | row 2, column zone: "Eats" is not in the zones
          reserve_requirements | 1,West     | 2,all       | row 4, column hour: "2" repeats row 3
          reserve_requirements | 1,West     | 0,West      | row 4, column hour: "0" is not an hour
          reserve_requirements | 20,40      | 20,-40      | row 2, column non_spinning_mw: "-40" must not be negative
          """)
  void aFaultIsNamedOnceWithItsPlaceAndCause(String table, String from, String to, String message) {
    Folder folder = market().edit(table + ".csv", from, to);

    assertThat(assertThrows(BadInputException.class, () -> read(folder)).faults())
        .singleElement()
        .asString()
        .contains(table + ".csv, " + message);
  }

  @Test
  void anEndStateThatIsJustInReachIsAccepted() {
    assertThat(
            read(market().edit("storage.csv", "20,,", "20,36,"))
                .companies()
                .get(2)
                .stores()
                .get(0)
                .limits()
                .finalMwh())
        .isEqualTo(36);
  }

  /** Gas has 20 MW of room above its minimum, and can offer 60 MW while it stands by. */
  @Test
  void aRequirementPastAllThatItsUnitsCanHoldGetsAWarning() {
    Folder folder =
        market()
            .table(
                "reserve_requirements",
                "hour,zone,spinning_mw,non_spinning_mw / 1,East,21,0 / 2,East,0,61 / 1,,61,0 /"
                    + " 2,,61,0");

    assertThat(String.join("\n", read(folder).warnings()))
        .contains(
            "zone East can never hold the spinning reserve required in hour 1",
            "zone East can never hold the non-spinning reserve required in hour 2",
            "the grid can never hold the spinning reserve required in hours 1");
  }

  @Test
  void aTableOfZerosIsNoReserveMarket() {
    Scenario scenario = read(market().table("reserve_requirements", "hour,spinning_mw / 1,0"));

    assertThat(scenario.companies())
        .extracting(Company::reserveSale)
        .containsOnly(ReserveSale.OUTSIDE);
    assertThat(scenario.warnings()).singleElement().asString().contains("no reserve market");
  }

  @Test
  void storesNeedNoUnitsAndLinksNoBranches() throws IOException {
    Folder folder = market().settings("hours: 2").table("reserve_requirements", "hour");
    for (String table : List.of("units.csv", "branches.csv", "reserve_requirements.csv")) {
      Files.delete(folder.path().resolve(table));
    }

    assertThat(read(folder).gencos()).containsExactly("C");
    assertThat(read(folder).warnings()).isEmpty();
    assertThat(ScenarioReader.readForIso(folder.path(), Overrides.NONE, CHECKS).gencos())
        .containsExactly("C");
  }

  @Test
  void theIsoReadsLinksAndRequirementsButOfAStoreOnlyItsOwner() {
    Scenario scenario =
        ScenarioReader.readForIso(
            market().edit("storage.csv", "0.8", "secret").path(), Overrides.NONE, CHECKS);

    assertThat(scenario.gencos()).containsExactly("A", "B", "C");
    assertThat(scenario.companies()).isEmpty();
    assertThat(scenario.grid().links()).hasSize(2);
    assertThat(scenario.demand().reserves()).hasSize(2);
  }

  @Test
  void aGencoReadsItsOwnStoresAndNoOthers() {
    Company own = read(market()).companies().get(2);
    Folder folder =
        market().edit("storage.csv", "0.8", "0.8\nOther,B,3,secret,,,,,,").file("links.csv", "");

    assertThat(
            ScenarioReader.readForGencos(folder.path(), Set.of("C"), Overrides.NONE, CHECKS)
                .companies())
        .containsExactly(own);
  }
}
