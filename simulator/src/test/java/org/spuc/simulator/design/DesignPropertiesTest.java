package org.spuc.simulator.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.spuc.simulator.design.DesignMarkets.play;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spuc.model.Company;
import org.spuc.model.Stage;
import org.spuc.model.Unit;
import org.spuc.model.money.Account;
import org.spuc.model.money.Ledger;
import org.spuc.model.money.Party;
import org.spuc.protocol.message.Bid;
import org.spuc.simulator.testing.Played;
import org.spuc.testing.Dice;
import org.spuc.testing.Folder;
import org.spuc.text.SummaryFile;

/** What must hold of each design on any market. Every result is also verified. */
class DesignPropertiesTest {
  private static final int MARKETS = 8;

  @TempDir Path path;
  private int folders;

  /** A triangle in two zones, with five units that have starts and minimums, over three hours. */
  private Folder market(long seed, boolean congested, String strategy) {
    Dice dice = new Dice(seed);
    StringBuilder units =
        new StringBuilder(
            "unit,genco,bus,min_mw,max_mw,cost_fixed,cost_linear,cost_quadratic,startup_cost,min_up_h,initial_h");
    for (int unit = 1; unit <= 5; unit++) {
      units.append(
          " / u%d,G%d,%d,%d,%d,%d,%d,%s,%d,%d,%d"
              .formatted(
                  unit,
                  unit % 3,
                  1 + unit % 3,
                  dice.between(0, 20),
                  dice.between(70, 140),
                  dice.between(0, 200),
                  dice.between(5, 20) + 12 * (unit % 3),
                  dice.oneIn(2) ? "0" : "0.03",
                  dice.between(0, 600),
                  dice.between(1, 2),
                  dice.oneIn(2) ? 3 : -3));
    }
    String limit = congested ? String.valueOf(dice.between(40, 70)) : "";
    Folder market =
        Folder.oneBus(
            path.resolve(String.valueOf(++folders)),
            dice.series(3, 90, 200),
            dice.series(3, 20, 50));
    return market
        .settings("hours: 3", "adjustment_order: cheapest")
        .edit("load.csv", "hour,1", "hour,3")
        .table("buses", "bus,zone / 1,N / 2,N / 3,S")
        .table(
            "branches",
            "branch,from_bus,to_bus,reactance_pu,limit_mw / a,1,2,0.1, / b,1,3,0.1,"
                + limit
                + " / c,2,3,0.1,")
        .table("gencos", "genco,strategy,strategy_parameter / G0," + strategy + " / G1," + strategy)
        .table("units", units.toString());
  }

  private static Ledger ledger(Played played) {
    return played.record().result().ledger();
  }

  static Stream<String> designs() {
    List<String> designs = new ArrayList<>();
    for (String commitment : List.of("self", "central")) {
      for (String areas :
          List.of("nodes", "zones", "one", "zones redispatch=market", "one redispatch=market")) {
        for (String payment : List.of("clearing_price", "as_bid")) {
          for (String mitigation : List.of("none", "conduct_impact")) {
            designs.add(
                "commitment=%s price_areas=%s payment=%s mitigation=%s"
                    .formatted(commitment, areas, payment, mitigation));
          }
        }
      }
    }
    return designs.stream();
  }

  @ParameterizedTest
  @MethodSource("designs")
  void theLedgerBalancesAndCostsAreFiledOnlyWhereTheRulesNeedThem(String design) {
    Played played = play(market(design.hashCode(), true, "markup,5"), design);

    // The rounding line would make any ledger add up, so it is what must be small.
    assertThat(ledger(played).total()).isZero();
    assertThat(ledger(played).total(Account.ROUNDING)).isBetween(-10L, 10L);
    boolean files = design.contains("conduct_impact") || !design.matches(".*(nodes|market).*");
    assertThat(played.record().counted(Bid.class))
        .isNotEmpty()
        .allMatch(bid -> (bid.body(Bid.class).filed() != null) == files);
  }

  @Test
  void costBasedRedispatchChangesNoGencosProfit() {
    int redispatched = 0;
    for (int seed = 1; seed <= MARKETS; seed++) {
      Played played = play(market(seed, true, "markup,0.5"), "price_areas=one");

      SummaryFile.byGenco(played.summary(), "realised_profit")
          .forEach(
              (genco, profit) ->
                  assertThat(profit).isCloseTo(dayAheadProfit(played, genco), within(0.03)));
      redispatched +=
          ledger(played)
                      .total(
                          line ->
                              line.stage() == Stage.REDISPATCH && line.party().equals(Party.LOADS))
                  < -100
              ? 1
              : 0;
    }
    assertThat(redispatched).isGreaterThan(2);
  }

  /** What a GENCO was paid day-ahead, less the true cost of that schedule. */
  private static double dayAheadProfit(Played played, String genco) {
    double profit =
        ledger(played)
                .only(
                    line ->
                        line.stage() == Stage.DAY_AHEAD && line.party().equals(Party.genco(genco)))
                .revenue()
            / 100.0;
    Company company =
        played.scenario().companies().stream()
            .filter(each -> each.id().equals(genco))
            .findAny()
            .orElseThrow();
    for (Unit unit : company.units()) {
      List<Double> on = played.column("day_ahead_schedule", "unit", unit.id(), "on");
      List<Map<String, String>> rows =
          played.rows("day_ahead_schedule").stream()
              .filter(row -> row.get("unit").equals(unit.id()))
              .toList();
      for (int t = 0; t < on.size(); t++) {
        boolean wasOn = t == 0 ? unit.limits().initiallyOn() : on.get(t - 1) == 1;
        profit -=
            on.get(t)
                * (unit.costs().get(t).cost(Double.parseDouble(rows.get(t).get("final_mw")))
                    + (wasOn ? 0 : unit.switching().startAfter(1)));
      }
    }
    return profit;
  }

  @Test
  void noTruthfulUnitLosesOverACentrallyCommittedDay() {
    int madeWhole = 0;
    for (int seed = 1; seed <= MARKETS; seed++) {
      String areas = List.of("nodes", "zones", "one redispatch=market").get(seed % 3);
      Played played =
          play(market(seed, true, "marginal_cost,"), "commitment=central price_areas=" + areas);

      assertThat(played.rows("unit_results"))
          .allSatisfy(
              unit -> assertThat(Double.parseDouble(unit.get("profit"))).isGreaterThan(-0.05));
      madeWhole +=
          ledger(played)
                      .total(line -> line.account() == Account.MAKE_WHOLE && line.party().isGenco())
                  > 0
              ? 1
              : 0;
    }
    assertThat(madeWhole).isGreaterThan(3);
  }

  @Test
  void withNoCongestionAndNoTransferLimitZonalPricesAreTheNodalOnes() {
    for (int seed = 1; seed <= MARKETS; seed++) {
      String commitment =
          seed % 2 == 0 ? "commitment=central" : "units.*.must_run=true units.*.initial_h=3";
      Played nodal = play(market(seed, false, "markup,0.2"), commitment);

      for (String areas : List.of("zones", "one")) {
        Played zonal =
            play(market(seed, false, "markup,0.2"), commitment + " price_areas=" + areas);
        for (String bus : List.of("1", "3")) {
          assertThat(zonal.column("nodal_prices", "bus", bus, "price"))
              .usingElementComparator((a, b) -> Math.abs(a - b) < 0.002 ? 0 : 1)
              .isEqualTo(nodal.column("nodal_prices", "bus", bus, "price"));
        }
      }
    }
  }

  /** With no starts, no-load or minimums, all that a unit gets is for its MWh. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "commitment=central",
        "payment=as_bid",
        "price_areas=one redispatch=market payment=as_bid"
      })
  void noMwhIsPaidMoreThanTheCap(String design) {
    int atTheCap = 0;
    for (int seed = 1; seed <= MARKETS / 2; seed++) {
      Played played =
          play(
              market(seed, true, "markup,20"),
              "price_cap=90 units.*.cost_fixed=0 units.*.startup_cost=0 units.*.min_mw=0 "
                  + design);

      for (Map<String, String> unit : played.rows("unit_results")) {
        double mwh = Double.parseDouble(unit.get("energy_mwh"));
        double revenue = Double.parseDouble(unit.get("revenue"));
        assertThat(revenue)
            .isLessThanOrEqualTo(90 * Math.max(mwh, plannedMwh(played, unit.get("unit"))) + 0.05);
        atTheCap += mwh > 1 && revenue > 89 * mwh ? 1 : 0;
      }
    }
    assertThat(atTheCap).isPositive();
  }

  /** Uplift pays a unit for what it had planned to sell, so that counts among its MWh. */
  private static double plannedMwh(Played played, String unit) {
    List<Double> preferred = played.column("schedule", "unit", unit, "preferred_mw");
    List<Double> given = played.finalMw(unit);
    return IntStream.range(0, given.size())
        .mapToDouble(t -> Math.max(preferred.get(t), given.get(t)))
        .sum();
  }
}
