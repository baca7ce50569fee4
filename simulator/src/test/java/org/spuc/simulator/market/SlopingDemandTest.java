package org.spuc.simulator.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spuc.simulator.cli.Invocation;
import org.spuc.testing.Folder;

/** Load bids whose price rises with the MW that they give up. */
class SlopingDemandTest {
  @TempDir Path path;

  /** Base gives 100 MW of 150. The 50 MW given up take the bid from 20 to 20 + 80 x 50 / 100. */
  private Folder shortMarket(String kind) {
    return Folder.oneBus(path.resolve("in"), new double[] {150}, new double[] {30})
        .table("units", "unit,genco,bus,max_mw,cost_linear,initial_h / Base,A,1,100,10,1")
        .table("load_bids", "bus,kind,mw,price,end_price / 1," + kind + ",100,20,100");
  }

  @ParameterizedTest
  @CsvSource({
    "run,dec,pricing=marginal",
    "run,dec,pricing=convex_hull",
    "run,dec,keep_genco_totals=true",
    "run,shed,pricing=marginal",
    "central,dec,pricing=marginal"
  })
  void theLastMwGivenUpSetsThePrice(String command, String kind, String setting) {
    Verified day = Verified.of(command, shortMarket(kind), path.resolve("out"), setting);

    assertThat(day.column("nodal_prices", "bus", "1", "price")[0]).isCloseTo(60, within(0.05));
  }

  /** The bids meet at 52: the first gives 40 MW, and the second 10. */
  @ParameterizedTest
  @CsvSource({"dec,false", "dec,true", "shed,false", "shed,true"})
  void twoBidsGiveWayToOnePrice(String kind, boolean keepTotals) {
    Folder market =
        shortMarket(kind)
            .table("buses", "bus / 1 / 2")
            .table("branches", "branch,from_bus,to_bus,reactance_pu / L,1,2,0.1")
            .table("load", "hour,1,2 / 1,100,50")
            .table(
                "load_bids",
                "bus,kind,mw,price,end_price / 1,%s,100,20,100 / 2,%s,50,42,92"
                    .formatted(kind, kind));

    Verified day =
        Verified.of("run", market, path.resolve("out"), "keep_genco_totals=" + keepTotals);

    assertThat(day.column("shedding", "bus", "1", "voluntary_mw")[0]).isCloseTo(40, within(1.0));
    assertThat(day.column("nodal_prices", "bus", "1", "price")[0]).isCloseTo(52, within(1.0));
  }

  /**
   * Peak would serve 25 MW that are worth 50 on average, at 40 each. So it is worth a start of less
   * than 250, though it asks twice the bid's first price.
   */
  @ParameterizedTest
  @CsvSource({
    "run,commitment=central,200,25",
    "run,commitment=central,300,0",
    "run,pricing=marginal,200,25",
    "central,pricing=marginal,200,25",
    "central,pricing=marginal,300,0"
  })
  void aStartIsWeighedAgainstTheWholeSlope(String command, String setting, int start, double mw) {
    Folder market =
        shortMarket("dec")
            .table(
                "units",
                "unit,genco,bus,max_mw,cost_linear,startup_cost,initial_h / Base,A,1,100,10,0,1 /"
                    + " Peak,B,1,100,40,%d,-5".formatted(start));

    Verified day =
        Verified.of(command, market, path.resolve("out"), setting, "adjustment_order=cheapest");

    assertThat(day.column("schedule", "unit", "Peak", "final_mw")[0]).isCloseTo(mw, within(0.01));
  }

  @Test
  void verifyFaultsAPriceThatIsOffTheSlope() {
    Folder market = shortMarket("dec");
    Verified day = Verified.of("run", market, path.resolve("out"));
    market.edit("load_bids.csv", "20,100", "20,110");

    assertThat(Invocation.of("verify", market, day.result()).out()).contains("priced_relief_mw");
  }

  @Test
  void aPriceThatFallsIsRefused() {
    Invocation check =
        Invocation.of("check", shortMarket("dec").edit("load_bids.csv", "20,100", "20,19"));

    assertThat(check.err())
        .contains("load_bids.csv", "row 2", "end_price", "below the price of 20");
  }

  @ParameterizedTest
  @CsvSource({"run", "central"})
  void chaoAndPecksSixNodesHaveTheirPublishedPrices(String command) {
    Verified day =
        Verified.of(command, new Folder(Folder.shared("designs/six-nodes")), path.resolve("out"));

    double[] published = {25, 30, 27.5, 47.5, 45, 50};
    for (int bus = 1; bus <= published.length; bus++) {
      assertThat(day.column("nodal_prices", "bus", String.valueOf(bus), "price")[0])
          .isCloseTo(published[bus - 1], within(0.005));
    }
    assertThat(day.number("production_cost")).isCloseTo(21_000, within(0.5));
  }

  @Test
  void asOneAreaTheyClearAt35() {
    Folder market = new Folder(Folder.shared("designs/six-nodes"));
    Verified day = Verified.of("run", market, path.resolve("out"), "price_areas=one");

    assertThat(day.column("nodal_prices", "bus", "6", "price")[0]).isCloseTo(35, within(0.005));
  }
}
