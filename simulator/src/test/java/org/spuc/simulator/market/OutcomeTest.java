package org.spuc.simulator.market;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spuc.model.MarketRules;
import org.spuc.simulator.testing.Played;
import org.spuc.testing.Folder;
import org.spuc.testing.RandomMarket;
import org.spuc.testing.Scratch;

/** How markets end, worked out by hand. */
class OutcomeTest {
  @TempDir Path path;

  @ParameterizedTest
  @ValueSource(strings = {"allocation", "proportional"})
  void aRebidStartsTheUnitThatTheOutageNeeds(String rule) {
    Played played =
        Played.of(
                Folder.triangle(path).settings("hours: 2", "contingencies: [1-2]", "rule: " + rule))
            .verified();

    assertThat(played.status()).isEqualTo("secure");
    assertThat(played.summary().path("rebids").asInt()).isEqualTo(1);
    assertThat(played.finalMw("Coal")).containsExactly(100.0, 150.0);
    assertThat(played.finalMw("Gas")).containsExactly(0.0, 60.0);
    assertThat(played.jointProfit()).isEqualTo(250 * (5 + 15) - 20 * 10 - 100);
  }

  @Test
  void withNoRebidsTheIsoDirects() {
    Played played =
        Played.of(
                Folder.triangle(path).settings("hours: 2", "contingencies: [L12]", "max_rebids: 0"))
            .verified();

    assertThat(played.status()).isEqualTo("directed");
    assertThat(played.summary().path("directed_unit_hours").asInt()).isEqualTo(1);
  }

  @Test
  void reserveIsRecalledBeforeLoadIsShed() {
    Played played =
        Played.of(
                Folder.oneBus(path, new double[] {90}, new double[] {20})
                    .settings("hours: 1", "max_rebids: 0")
                    .table("prices", "hour,energy,spinning / 1,20,15")
                    .table(
                        "units",
                        "unit,genco,bus,max_mw,cost_linear,initial_h,spinning_max_mw /"
                            + " U,G,1,100,10,1,30"))
            .verified();

    assertThat(played.status()).isEqualTo("directed");
    assertThat(played.column("schedule", "unit", "U", "spinning_mw")).containsExactly(10.0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"allocation", "proportional"})
  void tooLittleCapacityShedsOfferedLoadFirst(String rule) {
    Played played =
        Played.of(
                Folder.triangle(path)
                    .settings("hours: 2", "contingencies: [L12]", "rule: " + rule)
                    .table("load", "hour,3 / 1,260 / 2,300")
                    .table("load_bids", "bus,kind,mw,price / 3,shed,30,500"))
            .verified();

    assertThat(played.status()).isEqualTo("load_shed");
    assertThat(played.column("shedding", "bus", "3", "voluntary_mw")).containsExactly(10.0, 30.0);
    assertThat(played.column("shedding", "bus", "3", "mandatory_mw")).containsExactly(0.0, 20.0);
    assertThat(played.column("nodal_prices", "bus", "3", "price")).containsExactly(500.0, 10_000.0);
  }

  @Test
  void whatNothingCanMendIsReportedByLineOutageAndHour() {
    Played played =
        Played.of(
            Folder.triangle(path)
                .table("load", "hour,3 / 1,200 / 2,210")
                .table(
                    "units",
                    "unit,genco,bus,min_mw,max_mw,initial_h,must_run / Coal,A,1,180,250,10,true /"
                        + " Gas,B,3,0,100,-10,false"));

    assertThat(played.status()).isEqualTo("insecure");
    assertThat(new Folder(played.out()).text("violations.csv"))
        .contains("1,overload,L13,L12,,30", "2,overload,L13,L12,,30");
  }

  @Test
  void generationThatCannotBeTurnedDownIsInsecure() {
    Played played =
        Played.of(
            Folder.oneBus(path, new double[] {30}, new double[] {20})
                .table(
                    "units",
                    "unit,genco,bus,min_mw,max_mw,initial_h,must_run / U,G,1,50,90,1,yes"));
    assertThat(new Folder(played.out()).text("violations.csv")).contains("1,surplus,,,1,20");
  }

  @Test
  void eachIslandBalancesByItself() {
    Played played =
        Played.of(
                Folder.triangle(path)
                    .settings("hours: 2")
                    .table("branches", "branch,from_bus,to_bus,reactance_pu / L12,1,2,0.1")
                    .table("load", "hour,2,3 / 1,80,30 / 2,90,40"))
            .verified();

    assertThat(played.finalMw("Coal")).containsExactly(80.0, 90.0);
    assertThat(played.finalMw("Gas")).containsExactly(30.0, 40.0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"allocation", "proportional"})
  void hoursThatPassAloneMustAlsoJoinUp(String rule) {
    Played played =
        Played.of(
                Folder.oneBus(path, new double[] {50, 150}, new double[] {20, 20})
                    .settings("hours: 2", "rule: " + rule)
                    .table(
                        "units",
                        "unit,genco,bus,min_mw,max_mw,cost_linear,ramp_up_mw,initial_h,must_run /"
                            + " Slow,A,1,0,200,10,60,5,1 / Quick,B,1,10,80,30,,-5,0"))
            .verified();

    assertThat(played.rows("rounds").get(0))
        .containsEntry("violated_subproblems", "0")
        .containsEntry("violation_mw", "40");
    assertThat(played.finalMw("Quick")).containsExactly(0.0, 40.0);
  }

  @Test
  void outagesThatPassAloneMustAlsoPassTogether() {
    // Losing A1 holds West to 60 MW, and losing B1 holds East to 60 MW; the load is 150 MW.
    Played played =
        Played.of(
                Folder.triangle(path)
                    .settings("hours: 1", "contingencies: [A1, B1]")
                    .table("load", "hour,3 / 1,150")
                    .table("prices", "hour,energy / 1,20")
                    .table(
                        "branches",
                        "branch,from_bus,to_bus,reactance_pu,limit_mw / A1,1,3,0.1,60 /"
                            + " A2,1,3,0.1,60 / B1,2,3,0.1,60 / B2,2,3,0.1,60")
                    .table(
                        "units",
                        "unit,genco,bus,min_mw,max_mw,cost_linear,initial_h / West,A,1,0,120,10,1 /"
                            + " East,A,2,0,120,10,1 / Local,B,3,10,50,30,-1"))
            .verified();

    assertThat(played.rows("rounds").get(0))
        .containsEntry("violated_subproblems", "0")
        .containsEntry("secure", "0");
    assertThat(played.finalMw("Local")).containsExactly(30.0);
  }

  @Test
  void aGencoThatCannotMeetItsShareSaysSoAndAnotherIsAsked() {
    Played played =
        Played.of(
                Folder.triangle(path)
                    .table(
                        "units",
                        "unit,genco,bus,min_mw,max_mw,cost_linear,initial_h / Coal,A,1,50,250,15,10"
                            + " / Gas,B,3,20,100,40,-10 / Oil,C,3,20,100,90,-10")
                    .table("positions", "hour,genco,max_generation_mw / 2,B,10"))
            .verified();

    assertThat(played.status()).isEqualTo("secure");
    assertThat(played.column("cuts", "genco", "B", "miss")).anyMatch(miss -> miss <= -60);
    assertThat(played.finalMw("Oil")).containsExactly(0.0, 60.0);
  }

  @Test
  void aDirectionOutranksACompanyRuleAndTheSummarySaysSo() {
    Played played =
        Played.of(Folder.triangle(path).table("positions", "hour,genco,max_generation_mw / 2,B,10"))
            .verified();

    assertThat(played.status()).isEqualTo("directed");
    assertThat(played.summary().at("/broken_rules/B/0").asText())
        .isEqualTo("generation in hour 2 is 20, above the limit of 10");
  }

  @Test
  void aFuelLimitHoldsEvenIfLoadIsShed() {
    Played played =
        Played.of(
                Folder.oneBus(path, new double[] {80}, new double[] {20})
                    .table("gencos", "genco,fuel_limit / G,100")
                    .table("units", "unit,genco,bus,max_mw,initial_h,fuel_per_mwh / U,G,1,100,1,2"))
            .verified();
    assertThat(played.finalMw("U")).containsExactly(50.0);
    assertThat(played.summary().at("/served_mwh").asDouble()).isEqualTo(50);
    assertThat(played.summary().at("/passed_limits")).isEmpty();
  }

  @Property(tries = 60, seed = "5")
  void everyRandomMarketEndsInAScheduleThatVerifies(
      @ForAll long seed, @ForAll MarketRules.Rule rule) throws IOException {
    try (Scratch scratch = new Scratch()) {
      Played.of(RandomMarket.write(seed, scratch.path, 5, "rule: " + rule)).verified();
    }
  }
}
