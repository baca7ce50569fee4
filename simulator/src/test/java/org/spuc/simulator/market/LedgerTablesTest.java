package org.spuc.simulator.market;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spuc.simulator.testing.Played;
import org.spuc.testing.Folder;

/** The ledger and the units' results of a market that can be settled by hand. */
class LedgerTablesTest {
  @TempDir Path path;

  /** Coal gives 100 MW at a cost of 10, and Gas the other 50 at 30, which is the price. */
  private Folder market() {
    return Folder.oneBus(path, new double[] {150}, new double[] {35})
        .table(
            "units",
            "unit,genco,bus,min_mw,max_mw,cost_linear,startup_cost,initial_h,emission_per_mwh,technology"
                + " / Coal,A,1,0,100,10,0,5,0.9,steam / Gas,A,1,0,100,30,40,-5,0.4,=turbine")
        .table("positions", "hour,genco,contract_mw,contract_price / 1,A,10,32");
  }

  @Test
  void everyDollarHasAPayerAndAPayee() {
    Played.of(market()).verified();

    assertThat(new Folder(path.resolve("out")).text("ledger.csv").lines())
        .containsExactly(
            "day,stage,party,unit,account,dollars",
            "1,day_ahead,A,Coal,energy,3000.00",
            "1,day_ahead,A,Gas,energy,3000.00",
            "1,day_ahead,A,Gas,adjustments,-1500.00",
            "1,day_ahead,A,,contracts,20.00",
            "1,day_ahead,A,Coal,production_cost,-1000.00",
            "1,day_ahead,A,Gas,production_cost,-1540.00",
            "1,day_ahead,loads,,energy,-4500.00",
            "1,day_ahead,loads,,contracts,-20.00",
            "1,day_ahead,suppliers,,production_cost,2540.00");
  }

  @Test
  void aStudyAddsUpEachUnitsDays() {
    Played study =
        Played.study(market().settings("hours: 1", "days: 3", "adjustment_order: cheapest"))
            .verified();

    assertThat(new Folder(study.out()).text("unit_results.csv").lines())
        .containsExactly(
            "unit,genco,technology,energy_mwh,starts,revenue,cost,profit,emissions",
            "Coal,A,steam,300,0,9000.00,3000.00,6000.00,270",
            "Gas,A,'=turbine,150,1,4500.00,4540.00,-40.00,60");
    assertThat(study.column("ledger", "party", "suppliers", "dollars"))
        .containsExactly(2540.0, 2500.0, 2500.0);
  }
}
