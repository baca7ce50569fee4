package org.spuc.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spuc.simulator.BadInputException;
import org.spuc.text.Limits;

/** Plants faults in the flows, prices and money of results that were worked out by hand. */
class MoneyTest {
  @TempDir Path path;

  private static void assertFinds(Settled market, String kind, String where) {
    assertThat(market.faults(kind)).anySatisfy(fault -> assertThat(fault).contains(where));
  }

  @Test
  void soundResultsHaveNoFaultsAndNothingUnchecked() {
    assertThat(Settled.triangle(path.resolve("a")).verify())
        .isEqualTo(new Verifier.Verdict(List.of(), 1, List.of()));
    assertThat(List.of(Settled.blockUnit(path.resolve("b")), Settled.shifter(path.resolve("c"))))
        .map(Settled::verify)
        .containsOnly(new Verifier.Verdict(List.of(), 0, List.of()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          flows            | branch L12, hour 2   | flows          | 2,L12,50,            | 2,L12,51,
          flows            | worst_outage_flow_mw | flows          | L12,150,150          | L12,149,150
          flows            | the worst in flows   | flows          | L12,100,150          | ,,150
          flows            | limit_mw             | flows          | 100,130              | 100,140
          flows            | "L99"                | flows          | L12,150,150          | L99,150,150
          rows             | branch L23           | flows          | 2,L23                | 2,L24
          rows             | bus 2                | nodal_prices   | 2,2,40               | 1,2,40
          rows             | unit Gas             | bids           | 2,Gas                | 2,Oil
          rows             | GENCO B              | settlement     | B,800                | C,800
          price            | bus 2, hour 2        | nodal_prices   | 2,2,40,40,0          | 2,2,30,40,-10
          price            | energy_part          | nodal_prices   | 1,2,15,15            | 1,2,15,16
          price            | congestion_part      | nodal_prices   | 40,-25               | 40,-24
          price            | bus 1, hour 2        | binding_limits | 150,25               | 150,26
          price_cap        | bus 2, hour 1        | nodal_prices   | 1,2,15,              | 1,2,-10001,
          binding_limit    | the size of flow_mw  | binding_limits | 150,25               | 140,25
          binding_limit    | price is -25         | binding_limits | 150,25               | 150,-25
          binding_limit    | the priced flow      | binding_limits | 2,L13                | 1,L13
          binding_limit    | unknown branch       | binding_limits | 2,L13                | 2,L99
          binding_limit    | "L23"                | binding_limits | L12                  | L23
          priced_balance   | hour 1               | schedule       | 0,1,100              | 0,1,101
          priced_flow      | outage of L12        | schedule       | 0,1,150              | 0,1,160
          priced_output    | unit Gas, hour 1     | schedule       | 40,0,0,0,0           | 40,0,0,0,5
          priced_relief    | bus 3, hour 2        | nodal_prices   | 2,3,40,40,0,0        | 2,3,40,40,0,5
          best_answer      | unit Coal, hour 1    | nodal_prices   | ,15,15,0,0           | ,15.01,15.01,0,0
          best_answer      | unit Gas, hour 2     | bids           | 40 40                | 40 41
          bid              | inc_price            | schedule       | 60,40,40             | 60,41,40
          bid              | dec_price            | schedule       | 60,40,40             | 60,40,39
          bid              | falls                | bids           | 40 40                | 40 39
          bid              | min_mw               | bids           | 2,Coal,A,50          | 2,Coal,A,40
          bid              | max_mw is 260        | bids           | 2,Coal,A,50,250      | 2,Coal,A,50,260
          bid              | max_mw is 245        | bids           | 2,Coal,A,50,250      | 2,Coal,A,50,245
          bid              | a start or a stop    | bids           | 2,Coal,A,50,250,0,0,15,1,0 | 2,Coal,A,50,250,0,0,15,1,7
          direction        | unit Gas, hour 2     | schedule       | 0,1,0,60             | 0,0,0,60
          settlement       | energy               | settlement     | 7200                 | 7200.05
          settlement       | adjustments          | settlement     | -3450                | -3449
          settlement       | reserves             | settlement     | ,400,                | ,401,
          settlement       | contracts            | settlement     | ,350,                | ,351,
          settlement       | make_whole           | settlement     | ,100,2500            | ,0,2500
          settlement       | make_whole           | schedule       | 0,1,0,60             | 0,1,1,60
          settlement       | revenue              | settlement     | 4500                 | 4500.01
          settlement       | realised_profit      | settlement     | ,750,                | ,751,
          settlement       | reserves             | settlement     | 3750,750             | ,
          cost             | GENCO B              | settlement     | 2500,2500,0          | 2500,2400,100
          profit           | GENCO A              | settlement     | 5300                 | 5400
          lost_opportunity | below 100            | settlement     | -300,100             | -300,99
          lost_opportunity | above 100            | settlement     | -300,100             | -300,101
          books            | loads,energy         | books          | 9900                 | 9901
          books            | adjustment_uplift    | books          | uplift,0             | uplift,1
          books            | gencos,energy        | books          | 8000                 | 8000.01
          books            | congestion_rent      | books          | 3750                 | 3751
          books            | redispatch           | books          | redispatch,0         | redispatch,1
          books            | imbalance            | books          | imbalance,0          | imbalance,1
          books            | rounding             | books          | rounding,0           | rounding,1
          books            | paid_in less         | books          | rounding,0           | rounding,0.01
          books            | no such account      | books          | grid,rounding        | grid,fees
          """)
  void aFaultPlantedInTheTriangleIsNamed(
      String kind, String where, String table, String from, String to) {
    Settled market = Settled.triangle(path);
    market.result().edit(table + ".csv", from, to);
    assertFinds(market, kind, where);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          priced_shift  | below 1          | controls     | 1,P,1,1,1     | 1,P,1,1,0.5
          control_range | priced_shift_deg | controls     | 1,P,1,1,1     | 1,P,1,1,1.5
          priced_relief | above 0          | nodal_prices | 1,2,30,       | 1,2,29,
          priced_relief | below 200        | nodal_prices | 1,2,30,       | 1,2,31,
          shedding      | adjusted_mw      | shedding     | 100,0,100     | 100,0,101
          books         | congestion_rent  | books        | 2349.07       | 2000
          """)
  void aFaultPlantedAtTheShifterIsNamed(
      String kind, String where, String table, String from, String to) {
    Settled market = Settled.shifter(path);
    market.result().edit(table + ".csv", from, to);
    assertFinds(market, kind, where);
  }

  @ParameterizedTest
  @CsvSource({"20, 1", "29.9, 1", "29.99, 0", "30.01, 0", "30.1, 1"})
  void aConvexHullPriceMayMissByACentButNotByTen(String price, int faults) {
    Settled market = Settled.blockUnit(path);
    market.result().edit("nodal_prices.csv", "30,30", price + "," + price);
    assertThat(market.faults("best_answer")).hasSize(faults);
  }

  @Test
  void aSurplusIsBookedAtTheMeanPrice() {
    Settled market = Settled.blockUnit(path);
    market.result().edit("schedule.csv", "50,100,50,20", "50,100,60,20");
    assertFinds(market, "books", "grid,imbalance: paid_in is 0, below 300");
  }

  @Test
  void requestedMakeWholeCountsFromTheFirstBid() {
    Settled market = Settled.triangle(path);
    market.result().edit("schedule.csv", "0,1,0,60", "0,1,1,60");
    market.scenario().settings("hours: 2", "contingencies: [L12]", "make_whole: requested");
    market.result().edit("summary.json", "whole\": \"directed", "whole\": \"requested");
    assertThat(market.verify().faults()).isEmpty();
  }

  @Test
  void aResultThatIsCheckedForFewerOutagesKeepsItsPrices() {
    Settled market = Settled.triangle(path);
    market.scenario().settings("hours: 2", "contingencies: none");
    assertThat(market.verify().faults()).isEmpty();
  }

  @Test
  void aCurveWithAPriceMissingIsBadInput() {
    Settled market = Settled.triangle(path);
    market.result().edit("bids.csv", "40 40", "40");
    assertThatThrownBy(market::verify)
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("bids.csv, row 3, column curve_price");
  }

  @Test
  void aTableTooLargeToLoadIsStreamed() {
    Settled market = Settled.triangle(path);
    market.scenario().edit("units.csv", "Coal", "=1+1");
    market.result().edit("bids.csv", "Coal", "'=1+1").edit("schedule.csv", "Coal", "'=1+1");
    String padded = "0,1,100," + "x".repeat(Limits.FILE_BYTES);
    market
        .result()
        .edit("schedule.csv", "priced_mw", "priced_mw,note")
        .edit("schedule.csv", "0,1,100", padded);
    assertThat(market.verify().faults()).isEmpty();

    market.result().edit("schedule.csv", "0,1,150", "0,1,much");
    assertThatThrownBy(market::verify)
        .hasMessageContaining("schedule.csv, row 4, column priced_mw: \"much\" is not a number");
  }
}
