package org.spuc.simulator.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spuc.simulator.testing.Played;
import org.spuc.testing.Folder;
import org.spuc.testing.RandomMarket;
import org.spuc.testing.Scratch;

/** The money of whole markets, worked out by hand. */
class PricesAndMoneyTest {
  @TempDir Path path;

  private static Stream<String> lines(Played played, String table) {
    return new Folder(played.out()).text(table + ".csv").lines().skip(1);
  }

  @Test
  void theSettlementOfADirectedTriangle() {
    Played played =
        Played.of(
                Folder.triangle(path).settings("hours: 2", "contingencies: [L12]", "max_rebids: 0"))
            .verified();

    // Coal prefers 250 MW twice and gives 100 and 150, all at $15. Gas prefers 20 and gives 60 at
    // $40; its start costs $100.
    assertThat(lines(played, "settlement"))
        .containsExactly(
            "A,7500.00,-3750.00,0.00,0.00,0.00,3750.00,3750.00,0.00,5000.00,0.00",
            "B,800.00,1600.00,0.00,0.00,100.00,2500.00,2500.00,0.00,-300.00,100.00");
    assertThat(played.summary().path("congestion_rent").asDouble()).isEqualTo(150 * (40 - 15));
    assertThat(lines(played, "books"))
        .contains(
            "loads,energy,9900.00,0.00",
            "loads,make_whole,100.00,0.00",
            "gencos,energy,0.00,8300.00",
            "gencos,adjustments,0.00,-2150.00");
    // All load is at bus 3, which pays 15 and then 40.
    assertThat(played.summary().path("nodal_price"))
        .map(JsonNode::asDouble)
        .containsExactly(27.5, 15.0, 40.0);
    // The limit binds after the loss of L12, when bus 2 hangs from bus 3 and shares its price.
    assertThat(played.column("nodal_prices", "hour", "2", "congestion_part"))
        .containsExactly(-25.0, 0.0, 0.0);
  }

  @Test
  void theBooksOfAMarketWithUpliftReserveAndAContract() {
    Played played =
        Played.of(
                Folder.triangle(path)
                    .settings("hours: 1")
                    .edit("branches.csv", "130,150", "90,90")
                    .table("load", "hour,3 / 1,150")
                    .table("prices", "hour,energy,spinning / 1,20,3")
                    .table("positions", "hour,genco,contract_mw,contract_price / 1,A,40,30")
                    .table(
                        "units",
                        "unit,genco,bus,max_mw,cost_linear,initial_h,must_run,spinning_max_mw /"
                            + " Coal,A,1,150,10,1,1,0 / Mid,A,2,150,22,1,1,0 /"
                            + " Gas,B,3,150,50,1,1,10"))
            .verified();

    // Coal and Mid set the prices: a MW at bus 3 takes two more from Mid and one less from Coal.
    assertThat(played.column("nodal_prices", "hour", "1", "price"))
        .containsExactly(10.0, 22.0, 34.0);
    // The fewest MW move if Gas takes 15 MW from Coal. It is paid its bid of $50, which is 15 x (50
    // - 34) of uplift, and 10 x 3 for reserve. A's contract loses 40 x (34 - 30). The full line
    // earns $36 on each of its 90 MW.
    assertThat(lines(played, "books"))
        .containsExactly(
            "loads,energy,5100.00,0.00",
            "loads,adjustment_uplift,240.00,0.00",
            "loads,reserves,30.00,0.00",
            "loads,contracts,-160.00,0.00",
            "loads,make_whole,0.00,0.00",
            "gencos,energy,0.00,1500.00",
            "gencos,adjustments,0.00,600.00",
            "gencos,reserves,0.00,30.00",
            "gencos,contracts,0.00,-160.00",
            "gencos,make_whole,0.00,0.00",
            "grid,congestion_rent,0.00,3240.00",
            "loads,redispatch,0.00,0.00",
            "grid,imbalance,0.00,0.00",
            "grid,rounding,0.00,0.00");
    assertThat(played.column("settlement", "genco", "A", "revenue"))
        .containsExactly(135.0 * 10 - 160);
    assertThat(played.column("settlement", "genco", "B", "revenue"))
        .containsExactly(15.0 * 50 + 30);
  }

  /** The settlement finds both from the binding limits, and never looks at another line. */
  @Property(tries = 25, seed = "6")
  void theRentLessRedispatchIsWhatTheLinesEarnOnTheirPriceDifferences(@ForAll long seed)
      throws IOException {
    try (Scratch scratch = new Scratch()) {
      Played played =
          Played.of(
              RandomMarket.write(seed, scratch.path, 4, "max_rebids: " + (seed & 1))
                  .table(
                      "positions",
                      "hour,genco,contract_mw,contract_price / 1,G1,33.3,21.7 / 2,G2,10,30")
                  .table("gencos", "genco,spread / G1,1.5"));
      double earned = 0;
      for (Map<String, String> flow : played.rows("flows")) {
        double rise =
            price(played, flow.get("hour"), flow.get("to_bus"))
                - price(played, flow.get("hour"), flow.get("from_bus"));
        earned += Double.parseDouble(flow.get("flow_mw")) * rise;
      }

      assertThat(
              played.summary().path("congestion_rent").asDouble()
                  - played.summary().path("redispatch").asDouble())
          .isCloseTo(earned, within(0.25));
    }
  }

  private static double price(Played played, String hour, String bus) {
    return played.rows("nodal_prices").stream()
        .filter(row -> row.get("hour").equals(hour) && row.get("bus").equals(bus))
        .mapToDouble(row -> Double.parseDouble(row.get("price")))
        .sum();
  }
}
