package org.spuc.simulator.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spuc.simulator.Scenarios;
import org.spuc.simulator.central.Central;
import org.spuc.simulator.testing.Played;
import org.spuc.testing.Folder;
import org.spuc.testing.RandomMarket;
import org.spuc.verify.Verifier;

/**
 * Whole markets with stores, reserve requirements and DC links. Each result passes the verifier.
 */
class StoresReserveAndLinksTest {
  private static final String UNITS =
      "unit,genco,bus,min_mw,max_mw,cost_linear,cost_fixed,initial_h,must_run,spinning_max_mw,non_spinning_max_mw"
          + " / ";

  @TempDir Path path;

  private Folder oneHour(double loadMw, String units, String required, String... settings) {
    return Folder.oneBus(path, new double[] {loadMw}, new double[] {20})
        .settings(
            Stream.concat(Stream.of("hours: 1", "adjustment_order: cheapest"), Stream.of(settings))
                .toArray(String[]::new))
        .table("units", UNITS + units)
        .table("reserve_requirements", "hour,spinning_mw,non_spinning_mw / 1," + required);
  }

  private static double cost(Played played) {
    return played.summary().path("production_cost").asDouble();
  }

  private static double reservePrice(Played played, String kind) {
    return played.column("reserve_prices", "hour", "1", kind).get(0);
  }

  @Test
  void theSharedBatteryEarnsItsNineHundredDollars() {
    Played played =
        Played.of(Scenarios.read(Folder.shared("markets/battery")), path.resolve("out")).verified();

    assertThat(played.finalMw("Store")).containsExactly(-30.0, 24.0);
    assertThat(cost(played)).isEqualTo(3100);
    assertThat(played.column("nodal_prices", "bus", "1", "price")).containsExactly(10.0, 50.0);
    assertThat(played.column("settlement", "genco", "C", "realised_profit")).containsExactly(900.0);
  }

  @Test
  void reserveIsPaidWhatTheCheapUnitForgoes() {
    Played played =
        Played.of(Scenarios.read(Folder.shared("markets/reserve")), path.resolve("out")).verified();

    assertThat(played.column("schedule", "hour", "1", "final_mw")).containsExactly(80.0, 70.0);
    assertThat(played.column("schedule", "hour", "1", "final_spinning_mw"))
        .containsExactly(20.0, 20.0);
    assertThat(cost(played)).isEqualTo(2900);
    assertThat(played.column("nodal_prices", "bus", "1", "price")).containsExactly(30.0);
    assertThat(reservePrice(played, "spinning")).isEqualTo(20);
    assertThat(played.column("settlement", "genco", "A", "realised_profit"))
        .containsExactly(100 * (30 - 10.0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"allocation", "proportional"})
  void aShortfallOfReserveMakesBidsInsecureAndARebidStartsAUnit(String rule) {
    Played played =
        Played.of(
                oneHour(
                    90,
                    "Base,A,1,0,100,10,0,1,true,50,0 / Spare,A,1,5,50,40,10,-1,false,50,0",
                    "30,0",
                    "rule: " + rule))
            .verified();

    assertThat(played.status()).isEqualTo("secure");
    assertThat(played.summary().path("rebids").asInt()).isEqualTo(1);
    assertThat(played.rows("cuts")).anyMatch(cut -> cut.get("cause").equals("reserve"));
    assertThat(cost(played)).isEqualTo(85 * 10 + 5 * 40 + 10);
  }

  /** The missing MW is priced at $2,000, and running the spare unit costs $5,150 more. */
  @Test
  void aSmallShortageIsMendedEvenByADearStart() {
    Played played =
        Played.of(
                oneHour(
                    71,
                    "Base,A,1,0,100,10,0,1,true,50,0 / Spare,B,1,5,40,40,5000,-1,false,30,0",
                    "30,0"))
            .verified();

    assertThat(played.status()).isEqualTo("secure");
    assertThat(cost(played)).isEqualTo(66 * 10 + 5 * 40 + 5000);
  }

  @Test
  void thePlannerOfMostProfitMendsASmallShortageToo() {
    Folder market =
        oneHour(
            71, "Base,A,1,0,100,10,0,1,true,50,0 / Spare,B,1,5,40,40,5000,-1,false,30,0", "30,0");

    Central.Result plan = Central.mostProfit(Scenarios.read(market.path()), 1e-6);

    // At the forecast of $20, Base plans 100 MW and Spare its minimum.
    assertThat(plan.bound()).isCloseTo(100 * (20 - 10) + 5 * (20 - 40) - 5000, within(0.1));
  }

  @Test
  void aCapOnEnergyLeavesShortReserveTheCapLessTheCostOfEnergy() {
    Played played =
        Played.of(oneHour(90, "Base,A,1,0,100,10,0,1,true,50,0", "30,0", "price_cap: 500"));

    assertThat(played.column("nodal_prices", "bus", "1", "price")).containsExactly(500.0);
    assertThat(reservePrice(played, "spinning")).isEqualTo(500 - 10);
  }

  @Test
  void loadIsShedSoThatAStoreReachesItsEndState() {
    Played played =
        Played.of(
                oneHour(100, "Base,A,1,0,100,10,0,1,true,0,0", "0,0")
                    .table(
                        "storage",
                        "unit,genco,bus,charge_mw,discharge_mw,capacity_mwh,final_mwh /"
                            + " Store,A,1,20,20,20,5"))
            .verified();

    assertThat(played.summary().path("shed_mwh").asDouble()).isCloseTo(5, within(1e-3));
  }

  /** Running at its least, the spare unit can hold 35 MW. Standing by, it can hold 40. */
  @Test
  void aUnitIsTakenOffWhereOnlyItsStandingByMeetsTheRequirement() {
    Played played =
        Played.of(
                oneHour(
                    60,
                    "Base,A,1,0,100,10,0,1,true,10,0 / Spare,B,1,5,40,15,0,1,false,0,40",
                    "0,48"))
            .verified();

    assertThat(played.status()).isEqualTo("secure");
    assertThat(played.finalMw("Spare")).containsExactly(0.0);
  }

  @Test
  void aUnitThatIsOffStandsByAndSurplusSpinningCountsAsNonSpinning() {
    Played played =
        Played.of(
                oneHour(
                    70,
                    "Base,A,1,0,100,10,0,1,true,50,0 / Spare,B,1,5,50,40,10,-1,false,0,25",
                    "10,45"))
            .verified();

    assertThat(played.summary().path("rebids").asInt()).isZero();
    assertThat(played.column("schedule", "unit", "Base", "final_spinning_mw"))
        .containsExactly(30.0);
    assertThat(played.column("schedule", "unit", "Spare", "final_non_spinning_mw"))
        .containsExactly(25.0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"keep_genco_totals: false", "keep_genco_totals: true", "pricing: convex_hull"})
  void aShortageIsPricedAndComesBeforeShedding(String setting) {
    Played played = Played.of(oneHour(90, "Base,A,1,0,100,10,0,1,true,50,0", "30,0", setting));

    assertThat(played.status()).isEqualTo("insecure");
    assertThat(played.finalMw("Base")).containsExactly(90.0);
    assertThat(played.column("violations", "kind", "spinning_shortage", "mw"))
        .containsExactly(20.0);
    assertThat(reservePrice(played, "spinning")).isEqualTo(2000);
    assertThat(played.column("nodal_prices", "bus", "1", "price").get(0))
        .isCloseTo(2010, within(0.01));
  }

  @ParameterizedTest
  @ValueSource(strings = {"allocation", "proportional"})
  void aLinkJoinsTwoIslandsAndEarnsTheirDifferenceInPrice(String rule) {
    Played played =
        Played.of(
                Folder.oneBus(path, new double[] {0, 0}, new double[] {20, 20})
                    .settings("hours: 2", "adjustment_order: cheapest", "rule: " + rule)
                    .table("buses", "bus / 1 / 2")
                    .table("branches", "branch,from_bus,to_bus,reactance_pu")
                    .table("load", "hour,2 / 1,30 / 2,70")
                    .table("links", "link,from_bus,to_bus,max_mw / DC,2,1,50")
                    .table(
                        "units",
                        UNITS + "Far,A,1,0,100,10,0,1,true,0,0 / Near,B,2,5,50,40,0,-1,false,0,0"))
            .verified();

    assertThat(played.column("link_flows", "link", "DC", "mw")).containsExactly(-30.0, -50.0);
    assertThat(played.column("nodal_prices", "bus", "2", "price")).containsExactly(10.0, 40.0);
    assertThat(played.summary().path("congestion_rent").asDouble()).isEqualTo(50 * (40 - 10));
  }

  /**
   * Doing both at once, the store could take 10 MW for ever. It has room for 4 MWh, which is 8 MW
   * once.
   */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aStoreDoesNotWasteEnergyAtANegativePrice(boolean keptTotals) {
    Played played =
        Played.of(
                Folder.oneBus(path, new double[] {50}, new double[] {-30})
                    .settings(
                        "hours: 1",
                        "adjustment_order: cheapest",
                        "keep_genco_totals: " + keptTotals)
                    .table("units", UNITS + "Wind,A,1,0,100,-30,0,1,true,0,0")
                    .table(
                        "storage",
                        "unit,genco,bus,charge_mw,discharge_mw,capacity_mwh,charge_efficiency /"
                            + " Store,A,1,20,20,4,0.5"))
            .verified();

    assertThat(played.finalMw("Store")).containsExactly(-8.0);
    assertThat(played.column("schedule", "unit", "Store", "stored_mwh")).containsExactly(4.0);
  }

  /**
   * The store is full, and must end so. It gives 10 MW in one hour, which makes room for 20 MW in
   * the next, and so the wind earns its subsidy on 10 MWh more than the load takes.
   */
  @Test
  void aFullStoreMakesRoomAtANegativePrice() {
    Played played =
        Played.of(
                Folder.oneBus(path, new double[] {50, 50}, new double[] {20, 20})
                    .settings("hours: 2", "adjustment_order: cheapest")
                    .table("units", UNITS + "Wind,A,1,0,100,-30,0,1,true,0,0")
                    .table(
                        "storage",
                        "unit,genco,bus,charge_mw,discharge_mw,capacity_mwh,initial_mwh,"
                            + "charge_efficiency / Store,C,1,20,20,10,10,0.5"))
            .verified();

    assertThat(played.finalMw("Store")).containsExactly(10.0, -20.0);
    assertThat(cost(played)).isCloseTo(-30 * 110, within(0.01));
  }

  /** Each hour passes alone, since the store could be full in either. */
  @ParameterizedTest
  @ValueSource(strings = {"allocation", "proportional"})
  void aStoreCannotSpendItsEnergyTwice(String rule) {
    Played played =
        Played.of(
                Folder.oneBus(path, new double[] {120, 120}, new double[] {20, 20})
                    .settings("hours: 2", "adjustment_order: cheapest", "rule: " + rule)
                    .table(
                        "units",
                        UNITS
                            + "Base,A,1,0,100,10,0,1,true,0,0 / Spare,A,1,5,50,40,10,-1,false,0,0")
                    .table(
                        "storage",
                        "unit,genco,bus,charge_mw,discharge_mw,capacity_mwh,initial_mwh,final_mwh /"
                            + " Store,C,1,30,30,30,25,0"))
            .verified();

    assertThat(played.status()).isEqualTo("secure");
    assertThat(played.summary().path("rebids").asInt()).isPositive();
    assertThat(played.finalMw("Store").stream().mapToDouble(Double::doubleValue).sum())
        .isCloseTo(25, within(1e-2));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "adjustment_order: cheapest",
        "adjustment_order: fewest_mw",
        "rule: proportional",
        "pricing: convex_hull",
        "keep_genco_totals: true",
        "reserve_call_probability: 0.3",
        "max_rebids: 0"
      })
  void randomMarketsHaveNoFaultButTheShortagesThatTheyReport(String setting) {
    for (int seed = 0; seed < Integer.getInteger("seeds", 4); seed++) {
      Played played =
          Played.of(
              RandomMarket.writeExtended(
                  seed + 100L * setting.length(), path.resolve("" + seed), 5, setting));

      assertThat(Verifier.verify(played.scenario(), played.out()).faults())
          .as("seed %d", seed)
          .filteredOn(fault -> !fault.toString().endsWith("the status is insecure"))
          .allMatch(fault -> fault.kind().equals("reserve_requirement"))
          .hasSameSizeAs(played.rows("violations"));
    }
  }

  /**
   * Base's minimum passes the load by 10 MW in each of three hours, which a store of 20 MWh could
   * take only by charging and discharging at once.
   */
  @Test
  void bidsThatOnlyAWastingStoreCouldBalanceAreNotSecureThoughATapMoves() {
    Played played =
        Played.of(
                new Folder(path)
                    .settings("hours: 3")
                    .table("buses", "bus / A / B")
                    .table(
                        "branches",
                        "branch,from_bus,to_bus,reactance_pu,tap_min,tap_max / T,A,B,0.1,0.9,1.1")
                    .table("load", "hour,B / 1,70 / 2,70 / 3,70")
                    .table("prices", "hour,energy / 1,30 / 2,30 / 3,30")
                    .table(
                        "storage",
                        "unit,genco,bus,charge_mw,discharge_mw,capacity_mwh,charge_efficiency,discharge_efficiency"
                            + " / Cell,S,A,100,100,20,0.9,0.9")
                    .table(
                        "units",
                        "unit,genco,bus,max_mw,min_mw,initial_h,cost_linear / Base,G,A,160,80,-1,10"
                            + " / Flex,H,A,160,0,1,20"))
            .verified();

    assertThat(played.status()).isEqualTo("secure");
    assertThat(played.rows("rounds")).map(row -> row.get("secure")).startsWith("0").endsWith("1");
  }
}
