package org.spuc.simulator.verify;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spuc.scenario.Overrides;
import org.spuc.scenario.Scenario;
import org.spuc.simulator.Scenarios;
import org.spuc.testing.Folder;
import org.spuc.verify.Fault;
import org.spuc.verify.Verifier;

/**
 * Plants a fault in each account and price of the designs. The North can send 100 MW, and its cheap
 * units give 120 MW at one price, so redispatch moves 20 MW from Coal to Gas.
 */
class DesignFaultsTest {
  @TempDir Path path;

  private Folder market() {
    return new Folder(path.resolve("in"))
        .settings("hours: 1", "days: 2", "look_ahead_h: 1", "contingencies: none")
        .table("buses", "bus,zone / North,N / South,S")
        .table(
            "branches", "branch,from_bus,to_bus,reactance_pu,limit_mw / Line,North,South,0.1,100")
        .table("load", "hour,South / 1,200")
        .table("prices", "hour,energy / 1,45")
        .table("reserve_requirements", "hour,spinning_mw / 1,10")
        .table(
            "units",
            "unit,genco,bus,max_mw,cost_fixed,cost_linear,initial_h,must_run,spinning_max_mw /"
                + " Wind,W,North,60,0,0,1,true,0 / Coal,C,North,60,0,27,1,true,0 /"
                + " Gas,G,South,200,100,42,1,true,20")
        .table("gencos", "genco,strategy / W,marginal_cost / C,marginal_cost / G,marginal_cost");
  }

  /** The settings are separated by spaces. */
  private static Scenario read(Folder market, String settings) {
    Overrides overrides = Overrides.NONE;
    for (String setting : settings.split(" ", -1)) {
      overrides = overrides.set(setting);
    }
    return Scenarios.read(market.path(), overrides);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          commitment=central | ledger | 2,day_ahead,G,Gas,make_whole | dollars | 90 | ledger: day 2, ledger.csv, unit Gas: make_whole is 90, below 100
          commitment=central | daily_settlement | 2,G, | make_whole | 0 | settlement: day 2, GENCO G: make_whole is 0, below 100
          payment=as_bid | ledger | 2,day_ahead,G,Gas,energy | dollars | 4200 | ledger: day 2, ledger.csv, unit Gas: energy is 4200, below 4300
          payment=as_bid | daily_books | 2,grid,congestion_rent | paid_out | 1500 | books: day 2, grid,congestion_rent: paid_out is 1500, above 0
          price_areas=one | nodal_prices | 2,North, | price | 27 | price: day 2, the day-ahead stage, bus North, hour 2: price, which the binding limits fix, is 27, below 42
          price_areas=one | redispatch_prices | 2,North, | price | 30 | price: day 2, redispatch, bus North, hour 2: price, which the binding limits fix, is 30, above 27
          price_areas=one | redispatch_reserve_prices | 2, | spinning | 5 | best_answer: day 2, redispatch, unit Gas, hour 2: priced_spinning_mw
          price_areas=one | schedule | 2,Coal, | day_ahead_mw | 40 | day_ahead: day 2, redispatch, unit Coal, hour 2: day_ahead_mw is 40, below 60
          price_areas=one | day_ahead_schedule | 2,Coal, | final_mw | 40 | balance: day 2, the day-ahead stage, the island of bus North, hour 2
          price_areas=one | ledger | 2,redispatch,C,Coal, | dollars | -500 | ledger: day 2, ledger.csv, unit Coal: redispatch_moves in redispatch is -500, above -540
          price_areas=one | ledger | 2,redispatch,loads, | stage | day_ahead | ledger: day 2, ledger.csv, loads: redispatch_moves in redispatch is 0, above -300
          price_areas=one | daily_books | 2,loads,redispatch_moves | paid_in | 0 | books: day 2, loads,redispatch_moves: paid_in is 0, below 300
          price_areas=one | bids | 2,Gas, | no_load | 150 | filed_cost: day 2, redispatch, unit Gas, hour 2: what it asks for 0 MW, which must be its cost, is 150, above 100
          price_areas=one redispatch=market | ledger | 2,redispatch,G,Gas, | dollars | 900 | ledger: day 2, ledger.csv, unit Gas: redispatch_moves in redispatch is 900, above 840
          price_areas=one redispatch=market | ledger | 2,redispatch,G,Gas, | account | make_whole | ledger: day 2, ledger.csv, unit Gas: make_whole in redispatch is 840, above 0
          price_areas=one redispatch=market | ledger | 2,redispatch,G,Gas, | account | reserves | ledger: day 2, ledger.csv, unit Gas: reserves in redispatch is 840, above 0
          price_areas=zones | day_ahead_link_flows | 2,N>S, | mw | 100 | link_limit: day 2, the day-ahead stage, link N>S, hour 2: mw is 100, above 70
          price_areas=zones | daily_books | 2,grid,congestion_rent | paid_out | 1500 | books: day 2, grid,congestion_rent: paid_out is 1500, above 1050
          mitigation=conduct_impact gencos.G.strategy=markup gencos.G.strategy_parameter=4 | mitigated | 2,Gas, | price | 140 | mitigation: day 2, mitigated.csv, unit Gas: price is 140, which does not pass the conduct threshold of 142
          mitigation=conduct_impact gencos.G.strategy=markup gencos.G.strategy_parameter=4 | mitigated | 2,Gas, | filed_price | 20 | mitigation: day 2, mitigated.csv, unit Gas: filed_price, which must be a true cost, is 20, below 42
          mitigation=conduct_impact gencos.G.strategy=markup gencos.G.strategy_parameter=4 | bids | 2,Gas, | start_price | 500 | filed_cost: day 2, unit Gas: the price of a start after 1 h, which must be its cost, is 500, above 0
          """)
  void namesAPlantedFault(
      String settings, String table, String row, String column, String value, String fault)
      throws IOException {
    Scenario scenario = read(market(), settings);
    Folder result = Studies.run(scenario, path.resolve("out"));
    assertThat(Verifier.verify(scenario, result.path()).faults()).isEmpty();

    Studies.set(result, table + ".csv", row, column, value);

    assertThat(Verifier.verify(scenario, result.path()).faults())
        .map(Fault::toString)
        .anyMatch(found -> found.startsWith(fault));
  }

  @ParameterizedTest
  @CsvSource({
    "offer_cap=40, 'unit Gas, hour 1: its curve''s last price is 42, above 40'",
    "offer_floor=5, 'unit Wind, hour 1: its curve''s first price is 0, below 5'"
  })
  void namesABidThatPassesAnOfferLimit(String limit, String fault) throws IOException {
    Folder market = market();
    Folder result = Studies.run(market, path.resolve("out"));

    Verifier.Verdict verdict = Verifier.verify(read(market, limit), result.path());

    assertThat(verdict.faults()).map(Fault::toString).contains("offer_limit: day 1, " + fault);
    assertThat(verdict.notes()).anyMatch(note -> note.startsWith("The run had offer_"));
  }

  @Test
  void followsTheDesignThatTheRunChose() throws IOException {
    Folder market = market();
    Scenario asRun = read(market, "commitment=central price_areas=zones payment=as_bid");

    Verifier.Verdict verdict = Studies.verify(market, Studies.run(asRun, path.resolve("out")));

    assertThat(verdict.faults()).isEmpty();
    assertThat(verdict.notes())
        .contains(
            "The result was checked under price_areas=zones, which the run had in place of the"
                + " scenario's nodes.");
  }
}
