package org.spuc.verify;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Plants a fault of each kind that a store, a reserve market or a DC link can have. */
class ExtendedMarketsTest {
  @TempDir Path path;

  private static void assertNamed(
      Settled market, String kind, String words, String file, String from, String to) {
    market.result().edit(file.equals("summary") ? "summary.json" : file + ".csv", from, to);

    assertThat(market.faults(kind)).anySatisfy(fault -> assertThat(fault).contains(words));
  }

  @ParameterizedTest
  @ValueSource(strings = {"marginal", "convex_hull"})
  void soundResultsHaveNoFaults(String pricing) {
    for (Settled market :
        List.of(
            ExtendedMarkets.store(path.resolve("a")),
            ExtendedMarkets.reserve(path.resolve("b")),
            ExtendedMarkets.link(path.resolve("c")))) {
      market.result().edit("summary.json", "marginal", pricing);

      assertThat(market.verify().faults()).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          store_power        | preferred_mw is -31       | schedule     | 1,S,C,1,-30 | 1,S,C,1,-31
          store_power        | final_mw is 31            | schedule     | 30,24,1,1   | 30,31,1,1
          store_energy       | preferred_mw leaves is -1 | schedule     | 2,S,C,1,24  | 2,S,C,1,25
          store_energy       | final_mw leaves is 48     | schedule     | 30,24,1,1   | 30,-30,1,1
          store_end_state    | store S, hour 2           | schedule     | 30,24,1,1   | 30,25,1,1
          store_conservation | stored_mwh is 25          | schedule     | -30,0,0,24  | -30,0,0,25
          store_conservation | missing                   | schedule     | -30,0,0,24  | -30,0,0,
          reserve_limit      | store S                   | schedule     | -30,0,0,24  | -30,1,0,24
          balance            | hour 2                    | schedule     | 30,24,1,1   | 30,20,1,1
          priced_balance     | hour 2                    | schedule     | 0,1,24,     | 0,1,20,
          priced_output      | priced_mw leaves          | schedule     | 0,1,24,     | 0,1,25,
          best_answer        | store S                   | schedule     | 0,1,24,     | 0,1,20,
          best_answer        | store S                   | nodal_prices | 1,1,10,10   | 1,1,45,45
          bid                | capacity_mwh              | store_bids   | 30,25       | 30,26
          bid                | charge_efficiency         | store_bids   | 0.8         | 0.9
          bid                | charge_price is 2         | store_bids   | 2,S,C,0     | 2,S,C,2
          rows               | store_bids.csv            | store_bids   | 2,S         | 2,T
          rows               | GENCO C, not A            | schedule     | 2,S,C       | 2,S,A
          settlement         | GENCO C: energy           | settlement   | C,900       | C,901
          settlement         | GENCO C: adjustments      | settlement   | C,900,0     | C,900,1
          cost               | GENCO C                   | settlement   | 24,876      | 0,900
          profit             | GENCO C                   | settlement   | 606         | 630
          lost_opportunity   | GENCO C                   | settlement   | 606,0       | 606,1
          summary            | discharged_mwh            | summary      | : 24,       | : 25,
          """)
  void aFaultOfAStoreIsNamed(String kind, String words, String file, String from, String to) {
    assertNamed(ExtendedMarkets.store(path), kind, words, file, from, to);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          reserve_requirement | the whole grid, hour 1   | schedule       | 80,20,0,    | 80,19,0,
          reserve_requirement | zone N, hour 1           | schedule       | 0,5,,       | 0,4,,
          reserve_limit       | final_spinning_mw is 21  | schedule       | 70,20,0,    | 70,21,0,
          reserve_limit       | unit Peak                | schedule       | 0,5,,       | 1,5,,
          reserve_limit       | against its offer        | bids           | 0,10,2,2    | 0,4,2,2
          reserve_headroom    | unit Cheap               | schedule       | 80,20,0,    | 80,21,0,
          reserve_price       | zone N                   | reserve_prices | 22,2        | 21,2
          reserve_price       | above 2000               | reserve_prices | ,,20,0      | ,,2001,0
          reserve_price       | both kinds is 1          | reserve_prices | ,,20,0      | ,,20,1
          priced_reserve      | below 40                 | schedule       | 80,20,0,,20 | 80,20,0,,19
          priced_reserve      | above 5                  | schedule       | ,,0,5       | ,,0,6
          priced_output       | with the priced reserves | schedule       | 80,20,0,,20 | 80,20,0,,21
          best_answer         | unit Cheap               | reserve_prices | ,,20,0      | ,,19,0
          best_answer         | unit Peak                | reserve_prices | 22,2        | 23,3
          best_answer         | unit Dear                | schedule       | 70,20,0,,20 | 70,20,0,,19
          bid                 | spinning_max_mw          | bids           | 0,50,0,0,0  | 0,51,0,0,0
          bid                 | in a reserve market      | bids           | 0,50,0,0,0  | 0,,,,
          rows                | the whole grid           | reserve_prices | 1,,20       | 1,S,20
          settlement          | reserves                 | settlement     | 810         | 800
          settlement          | adjustments              | bids           | 10,2,2      | 10,2,3
          lost_opportunity    | GENCO A                  | bids           | 10,2,2      | 10,2,1
          summary             | reserve_shortage_mwh     | schedule       | 80,20,0,    | 80,19,0,
          """)
  void aFaultOfTheReserveMarketIsNamed(
      String kind, String words, String file, String from, String to) {
    assertNamed(ExtendedMarkets.reserve(path), kind, words, file, from, to);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          link_limit     | link DC, hour 1  | link_flows   | 55,60     | 61,60
          link_limit     | below -60        | link_flows   | 55,60     | -61,60
          balance        | bus 2            | link_flows   | 55,60     | 50,60
          priced_balance | bus 1            | link_flows   | 55,60     | 55,59
          priced_link    | the higher price | link_flows   | 55,60     | 55,59
          priced_link    | above -60        | nodal_prices | 1,1,10,10 | 1,1,51,51
          rows           | link DC          | link_flows   | DC        | AC
          books          | congestion_rent  | books        | 2400      | 2200
          books          | redispatch       | books        | ,200,     | ,0,
          summary        | link_mwh         | summary      | : 55,     | : 60,
          """)
  void aFaultOfALinkIsNamed(String kind, String words, String file, String from, String to) {
    assertNamed(ExtendedMarkets.link(path), kind, words, file, from, to);
  }

  @Test
  void aWrongReservePriceIsNoConvexHullPriceEither() {
    Settled market = ExtendedMarkets.reserve(path);
    market.result().edit("summary.json", "marginal", "convex_hull");

    assertNamed(market, "best_answer", "unit Peak", "reserve_prices", "22,2", "23,3");
  }

  @Test
  void aLinkLoadsTheLinesOfTheIslandThatItFeeds() {
    Settled market = ExtendedMarkets.link(path);
    market
        .scenario()
        .table("buses", "bus / 1 / 2 / 3")
        .edit("links.csv", "DC,1,2", "DC,1,3")
        .table("branches", "branch,from_bus,to_bus,reactance_pu,limit_mw / L,3,2,0.1,50");

    assertThat(market.faults("flow_limit"))
        .containsExactly("flow_limit: branch L, hour 1: the flow is 55, above 50");
  }
}
