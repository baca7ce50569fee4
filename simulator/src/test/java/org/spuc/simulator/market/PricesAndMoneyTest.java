package org.spuc.simulator.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spuc.simulator.testing.Played;
import org.spuc.testing.Folder;
import org.spuc.testing.RandomMarket;
import org.spuc.testing.Scratch;

class PricesAndMoneyTest {
  @TempDir Path path;

  private static List<Double> prices(Played played, int hour) {
    return played.column("nodal_prices", "hour", "" + hour, "price");
  }

  @Test
  void aCongestedTriangleHasThreePrices() {
    Played played =
        Played.of(
                Folder.triangle(path)
                    .settings("hours: 2")
                    .edit("branches.csv", "130,150", "100,150"))
            .verified();

    // In hour 2, a MW at bus 2 must come half from each end to leave L13 as it is.
    assertThat(prices(played, 1)).containsExactly(15.0, 15.0, 15.0);
    assertThat(prices(played, 2)).containsExactly(15.0, 27.5, 40.0);
    assertThat(played.column("nodal_prices", "hour", "2", "congestion_part"))
        .containsExactly(-25.0, -12.5, 0.0);
    // All load is at bus 3, which pays 15 and then 40.
    assertThat(played.summary().path("nodal_price"))
        .map(JsonNode::asDouble)
        .containsExactly(27.5, 15.0, 40.0);
  }

  /** The data of Li and Bo's PJM five-bus system, whose published prices these are. */
  @Test
  void theFiveBusSystemHasItsPublishedPrices() {
    Played played =
        Played.of(
                new Folder(path)
                    .settings("hours: 1")
                    .table("buses", "bus / 1 / 2 / 3 / 4 / 5")
                    .table(
                        "branches",
                        "branch,from_bus,to_bus,reactance_pu,limit_mw / a,1,2,0.0281,400 /"
                            + " b,1,4,0.0304,426 / c,1,5,0.0064,426 / d,2,3,0.0108,426 /"
                            + " e,3,4,0.0297,426 / f,4,5,0.0297,240")
                    .table("load", "hour,2,3,4 / 1,300,300,400")
                    .table("prices", "hour,energy / 1,25")
                    .table(
                        "units",
                        "unit,genco,bus,max_mw,cost_linear,initial_h,must_run / Alta,A,1,40,14,1,1"
                            + " / ParkCity,A,1,170,15,1,1 / Solitude,B,3,520,30,1,1 /"
                            + " Sundance,B,4,200,40,1,1 / Brighton,C,5,600,10,1,1"))
            .verified();

    assertThat(prices(played, 1))
        .zipSatisfy(
            List.of(16.98, 26.38, 30.0, 39.94, 10.0),
            (found, published) -> assertThat(found).isCloseTo(published, within(0.01)));
  }

  @Test
  void theSettlementOfADirectedTriangle() {
    Played played =
        Played.of(
                Folder.triangle(path).settings("hours: 2", "contingencies: [L12]", "max_rebids: 0"))
            .verified();

    // Coal prefers 250 MW twice and gives 100 and 150, all at $15. Gas prefers 20 and gives 60 at
    // $40; its start costs $100.
    assertThat(new Folder(played.out()).text("settlement.csv").lines().skip(1))
        .containsExactly(
            "A,7500.00,-3750.00,0.00,0.00,0.00,3750.00,3750.00,0.00,5000.00",
            "B,800.00,1600.00,0.00,0.00,100.00,2500.00,2500.00,0.00,-300.00");
    assertThat(played.summary().path("congestion_rent").asDouble()).isEqualTo(150 * (40 - 15));
  }

  @Property(tries = 25, seed = "6")
  void theBooksBalanceToTheCentAndTheRentIsWhatTheLinesEarn(@ForAll long seed) throws IOException {
    try (Scratch scratch = new Scratch()) {
      Played played =
          Played.of(
              RandomMarket.write(seed, scratch.path, 4, "max_rebids: " + (seed & 1))
                  .table(
                      "positions",
                      "hour,genco,contract_mw,contract_price / 1,G1,33.3,21.7 / 2,G2,10,30")
                  .table("gencos", "genco,spread / G1,1.5"));
      BiFunction<String, String, BigDecimal> total =
          (table, column) ->
              played.rows(table).stream()
                  .map(row -> new BigDecimal(row.get(column)))
                  .reduce(BigDecimal.ZERO, BigDecimal::add);
      BigDecimal rent = played.summary().path("congestion_rent").decimalValue();
      ToDoubleFunction<Map<String, String>> earned =
          flow -> {
            ToDoubleFunction<String> price =
                end ->
                    played.rows("nodal_prices").stream()
                        .filter(
                            row ->
                                row.get("hour").equals(flow.get("hour"))
                                    && row.get("bus").equals(flow.get(end)))
                        .mapToDouble(row -> Double.parseDouble(row.get("price")))
                        .sum();
            return Double.parseDouble(flow.get("flow_mw"))
                * (price.applyAsDouble("to_bus") - price.applyAsDouble("from_bus"));
          };

      assertThat(total.apply("books", "paid_in"))
          .isEqualByComparingTo(total.apply("settlement", "revenue").add(rent))
          .isEqualByComparingTo(total.apply("books", "paid_out"));
      assertThat(rent.doubleValue())
          .isCloseTo(played.rows("flows").stream().mapToDouble(earned).sum(), within(0.25));
    }
  }
}
