package org.spuc.simulator.market;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spuc.protocol.message.Carryover;
import org.spuc.simulator.testing.Played;
import org.spuc.testing.Folder;

/** The North has 160 MW, of which Old's 40 cost 50, and can send 100 MW to a load of 200. */
class IncDecTest {
  @TempDir Path scratch;

  private Folder market(String settings, String gencos) {
    return new Folder(scratch)
        .file("scenario.yaml", "format: 1\nadjustment_order: cheapest\nhours: 1\n" + settings)
        .table("buses", "bus,zone / North,N / South,S")
        .table(
            "branches", "branch,from_bus,to_bus,reactance_pu,limit_mw / Line,North,South,0.1,100")
        .table("load", "hour,South / 1,200")
        .table("prices", "hour,bus,energy,redispatch / 1,North,42,27 / 1,South,42,")
        .table(
            "units",
            "unit,genco,bus,max_mw,cost_linear,initial_h,must_run / Wind,W,North,60,0,1,true /"
                + " Coal,C,North,60,27,1,true / Old,O,North,40,50,1,true /"
                + " Gas,G,South,200,42,1,true")
        .table("gencos", gencos);
  }

  private static double figure(Played played, String pointer) {
    return played.summary().at(pointer).asDouble();
  }

  @Test
  void inARedispatchMarketOldEarnsTheDifferenceOfThePricesForNothing() {
    Played played =
        Played.of(market("price_areas: one\nredispatch: market", "genco,strategy / O,inc_dec"));

    assertThat(played.column("schedule", "unit", "Old", "day_ahead_mw")).containsExactly(40.0);
    assertThat(played.finalMw("Old")).containsExactly(0.0);
    assertThat(figure(played, "/production_cost")).isEqualTo(40 * 27 + 100 * 42);
    assertThat(figure(played, "/realised_profit/O")).isEqualTo(40 * (42 - 27));
    assertThat(figure(played, "/load_payment")).isEqualTo(200 * 42 + 60 * (42 - 27));
  }

  @Test
  void underCostBasedRedispatchOldPaysBackItsCostAndLoses() {
    Played played = Played.of(market("price_areas: one", "genco,strategy / O,inc_dec"));

    assertThat(figure(played, "/realised_profit/O")).isEqualTo(40 * (42 - 50));
    assertThat(figure(played, "/load_payment")).isEqualTo(200 * 42 + 60 * 42 - 40 * 50 - 20 * 27);
  }

  @Test
  void aUnitThatExpectsToBeMovedUpAsksThatPriceDayAhead() {
    Played played =
        Played.of(
            market("price_areas: one\nredispatch: market", "genco,strategy / G,inc_dec")
                .table("prices", "hour,bus,energy,redispatch / 1,North,42, / 1,South,42,48"));

    assertThat(figure(played, "/nodal_price/highest")).isEqualTo(48);
    assertThat(played.column("redispatch_prices", "bus", "South", "price")).containsExactly(42.0);
  }

  @Test
  void withNodalPricesThereIsNoGameToPlay() {
    Played played = Played.of(market("", "genco,strategy / O,inc_dec"));

    assertThat(played.finalMw("Old")).containsExactly(0.0);
    assertThat(figure(played, "/load_payment")).isEqualTo(200 * 42);
  }

  /** Old starts with no hint of the game. It expects 42, then 34.5, and sees 27 on both days. */
  @Test
  void smoothingLearnsTheRedispatchPriceAndSoTheGame() {
    Played played =
        Played.study(
            market(
                    "price_areas: one\nredispatch: market\ndays: 2",
                    "genco,strategy,forecast,forecast_parameter / O,inc_dec,smoothing,0.5")
                .table("prices", "hour,energy / 1,42"));

    assertThat(figure(played, "/realised_profit/O")).isEqualTo(0 + 40 * (42 - 27));
    List<Double> learned =
        played.record().counted(Carryover.class).stream()
            .flatMap(logged -> logged.body(Carryover.class).redispatchForecasts().stream())
            .map(bus -> bus.energy().get(0))
            .toList();
    assertThat(learned).containsExactly(30.75);
  }
}
