package org.spuc.simulator.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.spuc.simulator.design.DesignMarkets.figure;
import static org.spuc.simulator.design.DesignMarkets.play;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spuc.model.money.Account;
import org.spuc.protocol.message.Bid;
import org.spuc.protocol.message.Message;
import org.spuc.results.day.Accounts;
import org.spuc.scenario.Overrides;
import org.spuc.scenario.Scenario;
import org.spuc.simulator.Scenarios;
import org.spuc.simulator.central.Central;
import org.spuc.simulator.cli.Invocation;
import org.spuc.simulator.replay.InMemoryMarket;
import org.spuc.simulator.testing.Played;
import org.spuc.testing.Folder;

/** Each design on a market that can be settled by hand. */
class DesignsTest {
  @TempDir Path path;

  @ParameterizedTest
  @CsvSource({
    // On a high forecast Steam starts, though Peak would be cheaper, and loses its start.
    "150, 60, '', 4000, 20, 3000, -2000",
    "150, 60, commitment=central, 3500, 50, 7500, 0",
    "150, 60, commitment=central payment=as_bid, 3500, 50, 3500, 0",
    "150, 60, payment=as_bid, 4000, 20, 4000, 0",
    // On a low one it stays off, though it would be cheaper.
    "190, 30, '', 5500, 50, 9500, 0",
    "190, 30, commitment=central, 4800, 20, 5800, 0"
  })
  void whoCommitsAndHowEnergyIsPaid(
      double loadMw,
      double forecast,
      String settings,
      double cost,
      double price,
      double paid,
      double steam) {
    Played played = play(DesignMarkets.withAStart(path, loadMw, forecast), settings);

    assertThat(played.status()).isEqualTo("secure");
    assertThat(figure(played, "/production_cost")).isEqualTo(cost);
    assertThat(figure(played, "/nodal_price/mean")).isEqualTo(price);
    assertThat(figure(played, "/load_payment")).isEqualTo(paid);
    assertThat(figure(played, "/realised_profit/B")).isEqualTo(steam);
    assertThat(played.rows("cuts")).isEmpty();
  }

  @Test
  void thePlannerMakesWholeTheUnitThatItStarts() throws IOException {
    Scenario scenario = Scenarios.read(DesignMarkets.withAStart(path, 190, 30).path());

    Accounts accounts = new Accounts(Central.leastCost(scenario, 0).day());

    assertThat(accounts.ofGencos(Account.MAKE_WHOLE)).isEqualTo(2000_00);
    assertThat(accounts.loadPayment()).isEqualTo(5800_00);
  }

  @ParameterizedTest
  @CsvSource({
    "4, '', 150, 0",
    // 150 passes 30 + 90, and without it the price falls by more than 60.
    "4, mitigation=conduct_impact, 30, 1",
    "4, mitigation=conduct_impact commitment=central, 30, 1",
    "4, mitigation=conduct_impact price_areas=one redispatch=market, 30, 2",
    "2.8, mitigation=conduct_impact, 114, 0",
    "3, mitigation=conduct_impact, 120, 0",
    "2.8, mitigation=conduct_impact conduct_dollars=50, 30, 1",
    "4, mitigation=conduct_impact impact_share=5 impact_dollars=130, 150, 0",
    // The cap on offers holds the price, and no uplift pays the rest.
    "4, price_cap=100, 100, 0",
    "4, offer_cap=80, 80, 0"
  })
  void aPivotalGencoIsRestrained(double markup, String settings, double price, int replaced) {
    Played played = play(DesignMarkets.pivotal(path, markup), settings);

    assertThat(figure(played, "/nodal_price/mean")).isEqualTo(price);
    assertThat(figure(played, "/load_payment")).isEqualTo(150 * price);
    if (settings.contains("mitigation")) {
      assertThat(played.column("mitigated", "unit", "Gas", "price"))
          .isEqualTo(Collections.nCopies(replaced, 30 + 30 * markup));
    }
  }

  /** Oil sets the price either way, but Gas would be paid its bid of 195. */
  @Test
  void underPayAsBidAMarkupThatMovesNoPriceIsMitigated() {
    Played played =
        play(
            DesignMarkets.pivotal(path, 5.5),
            "payment=as_bid mitigation=conduct_impact load_scale=1.5");

    assertThat(figure(played, "/load_payment")).isEqualTo(100 * 10 + 100 * 30 + 25 * 200);
  }

  @Test
  void redispatchStartsNoUnitToAvoidABidThatIsThenMitigated() {
    Played played =
        play(
            Folder.ROOT.resolve("examples/two-zones"),
            "price_areas=one redispatch=market mitigation=conduct_impact units.Oil.must_run=false"
                + " units.Oil.initial_h=-1 units.Oil.min_mw=5 units.Steam.max_mw=1"
                + " gencos.Oil.strategy=markup gencos.Oil.strategy_parameter=5",
            path);

    assertThat(figure(played, "/production_cost")).isEqualTo(40 * 27 + 90 * 42 + 10 * 200);
  }

  @Test
  void anOfferCapLeavesThePlannersDispatchTheCheapest() throws IOException {
    Path market = Folder.ROOT.resolve("examples/two-zones");
    Invocation.of("central", market, "--objective", "cost", "--set", "offer_cap=40", "--out", path)
        .exits(0);

    assertThat(
            new ObjectMapper()
                .readTree(path.resolve("summary.json").toFile())
                .path("production_cost")
                .asDouble())
        .isEqualTo(40 * 27 + 90 * 42 + 1000 + 10 * 45);
    assertThat(Invocation.of("verify", market, path, "--set", "offer_cap=40").exits(0).out())
        .doesNotContain("but is checked with");
  }

  /**
   * Day-ahead the store stands still at one price. Redispatch buys its 5 MWh at Oil's $200, and on
   * the next day it has nothing to sell, which is no loss that the ISO must make good.
   */
  @Test
  void energyThatAStoreSellsInRedispatchIsNotPaidForAgainTomorrow() {
    Folder market =
        DesignMarkets.twoZones(path)
            .settings(
                "hours: 1",
                "days: 2",
                "price_areas: one",
                "redispatch: market",
                "commitment: central")
            .table(
                "units",
                "unit,genco,bus,max_mw,cost_linear,initial_h,must_run / Coal,C,North,300,27,1,true"
                    + " / Oil,O,South,200,200,1,true")
            .table("prices", "hour,energy / 1,20")
            .table(
                "storage",
                "unit,genco,bus,charge_mw,discharge_mw,capacity_mwh,initial_mwh,final_mwh,cost_per_mwh"
                    + " / Battery,B,South,5,5,5,5,0,50");

    Played played = Played.study(market).verified();

    assertThat(played.column("day_ahead_store_bids", "unit", "Battery", "unmoved_mwh"))
        .containsExactly(5.0, 0.0);
    assertThat(figure(played, "/realised_profit/B")).isEqualTo(5 * (200 - 50));
  }

  @Test
  void verifyRefusesAWhatIfOfALaterDay() {
    Path market = Folder.ROOT.resolve("examples/two-zones");
    Path study = path.resolve("study");
    Path whatIf = path.resolve("what-if");
    Invocation.of("run", market, "--transport", "memory", "--days", 2, "--out", study).exits(0);
    Invocation.of("replay", study.resolve("messages.avro"), "--day", 2, "--out", whatIf).exits(0);

    assertThat(Invocation.of("verify", market, whatIf).exits(2).err())
        .contains("a what-if of day 2");
  }

  @Test
  void aStartPriceFarAboveItsCostIsMitigatedThoughNoPriceOfEnergyMoves() {
    Folder market =
        DesignMarkets.withAStart(path, 250, 30)
            .table("gencos", "genco,strategy,strategy_parameter / B,markup,4");
    market.edit("units.csv", "Steam,B,1,100,20,2000", "Steam,B,1,100,1,6000");

    Played played = play(market, "commitment=central mitigation=conduct_impact");

    assertThat(played.column("mitigated", "unit", "Steam", "start_price"))
        .containsExactly(30_000.0);
    // Steam's 100 MWh earn $5,000 of its cost of $6,100.
    assertThat(figure(played, "/load_payment")).isEqualTo(250 * 50 + 1100);
  }

  @ParameterizedTest
  @CsvSource({"''", "commitment=central", "payment=as_bid"})
  void aBidFarBelowTheFloorEarnsNothingForBeingTurnedDown(String settings) {
    Folder market =
        DesignMarkets.twoZones(path)
            .table("gencos", "genco,strategy,spread / W,marginal_cost,100000");
    market.edit("units.csv", "Wind,W,North,60", "Wind,W,North,160");

    Played played = play(market, settings);

    assertThat(played.finalMw("Wind")).containsExactly(100.0);
    assertThat(played.column("bids", "unit", "Wind", "no_load")).containsExactly(160 * 10_000.0);
    assertThat(played.rows("ledger"))
        .noneMatch(line -> line.get("account").equals("adjustment_uplift"));
  }

  @ParameterizedTest
  @CsvSource({
    "'', 27, 0, 8400, 1500, 0",
    // Coal is paid 42 for 60 MWh, and pays its cost of 27 back for 20.
    "price_areas=one, 42, 300, 8700, 0, 900",
    "price_areas=one redispatch=market, 42, 300, 8700, 0, 900",
    "price_areas=one commitment=central, 42, 300, 8700, 0, 900",
    "price_areas=one payment=as_bid, 42, 300, 5280, 0, 0",
    // 70 MW are traded, and the cheapest redispatch then fills the line.
    "price_areas=zones, 27, -450, 7950, 1050, 0",
    "price_areas=zones adjustment_order=fewest_mw, 27, 0, 8400, 1050, 0",
    "price_areas=zones transfer_share=1, 27, 0, 8400, 1500, 0"
  })
  void priceAreasLeaveTheLineToRedispatch(
      String settings, double north, double redispatch, double paid, double rent, double coal) {
    Played played = play(DesignMarkets.twoZones(path), settings);

    assertThat(played.column("nodal_prices", "hour", "1", "price")).containsExactly(north, 42.0);
    assertThat(
            played.rows("ledger").stream()
                .filter(
                    line ->
                        line.get("stage").equals("redispatch") && line.get("party").equals("loads"))
                .mapToDouble(line -> -Double.parseDouble(line.get("dollars")))
                .sum())
        .isEqualTo(redispatch);
    assertThat(figure(played, "/load_payment")).isEqualTo(paid);
    assertThat(figure(played, "/congestion_rent")).isEqualTo(rent);
    assertThat(figure(played, "/realised_profit/C")).isEqualTo(coal);
  }

  @Test
  void theManualsTableFollowsFromItsExample() throws IOException {
    List<String> rows =
        Files.readAllLines(Folder.ROOT.resolve("docs/designs.md")).stream()
            .filter(line -> line.startsWith("| `"))
            .toList();
    assertThat(rows).hasSize(10);
    for (String row : rows) {
      String[] cells = row.replaceAll("[`,]", "").split(" ?\\| ?", -1);
      Played played =
          play(
              Folder.ROOT.resolve("examples/two-zones"),
              cells[1],
              path.resolve("row" + rows.indexOf(row)));

      List<Double> prices = played.column("nodal_prices", "hour", "1", "price");
      assertThat(
              List.of(
                  figure(played, "/production_cost"),
                  prices.get(0),
                  prices.get(1),
                  figure(played, "/load_payment")))
          .as(row)
          .isEqualTo(Stream.of(cells).skip(2).limit(4).map(Double::valueOf).toList());
    }
  }

  /** The North alone could serve the 110 MW, so at one price nobody asks Gas to start. */
  @ParameterizedTest
  @CsvSource({"cost_based, 920, 0", "market, 420, 500"})
  void aStartThatOnlyTheGridNeedsIsPaidInRedispatch(String rule, double moves, double makeWhole) {
    Folder market =
        DesignMarkets.twoZones(path)
            .table("load", "hour,South / 1,110")
            .table(
                "units",
                "unit,genco,bus,max_mw,cost_linear,startup_cost,initial_h / Coal,C,North,200,27,0,1"
                    + " / Gas,G,South,50,42,500,-1");

    Played played = play(market, "price_areas=one redispatch=" + rule);

    assertThat(played.status()).isEqualTo("directed");
    assertThat(played.column("schedule", "hour", "1", "day_ahead_mw")).containsExactly(110.0, 0.0);
    assertThat(played.column("schedule", "hour", "1", "final_mw")).containsExactly(100.0, 10.0);
    assertThat(played.column("redispatch_prices", "hour", "1", "price"))
        .containsExactly(27.0, 42.0);
    assertThat(played.column("settlement", "genco", "G", "adjustments")).containsExactly(moves);
    assertThat(played.column("settlement", "genco", "G", "make_whole")).containsExactly(makeWhole);
    assertThat(figure(played, "/realised_profit/G")).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "redispatch=market, leave nothing to redispatch",
    "offer_floor=20000, offer_floor is 20000 and offer_cap 10000",
    "offer_cap=-20000, offer_floor is -10000 and offer_cap -20000"
  })
  void checkRefusesWhatHasNoMeaning(String setting, String reason) {
    assertThat(
            Invocation.of("check", DesignMarkets.twoZones(path), "--set", setting).exits(2).err())
        .contains(reason);
  }

  @Test
  void aGencoThatKnowsNothingOfTheDesignIsRefusedWithTheReason() {
    Scenario scenario =
        Scenarios.read(DesignMarkets.twoZones(path).path(), Overrides.NONE.set("price_areas=one"));
    Function<Message, List<Message>> gencos = InMemoryMarket.live(scenario.companies());

    Played played =
        Played.of(
            scenario,
            question ->
                gencos.apply(question).stream()
                    .map(
                        answer ->
                            answer.sender().equals("C") && answer.body() instanceof Bid bid
                                ? new Message(
                                    answer.run(),
                                    answer.round(),
                                    "C",
                                    null,
                                    new Bid(bid.units(), bid.misses()))
                                : answer)
                    .toList(),
            path.resolve("out"));

    assertThat(played.summary().at("/set_aside/0/reason").asText())
        .contains("needs spuc 0.3.0 or later");
    assertThat(played.finalMw("Coal")).isEmpty();
  }

  @Test
  @Tag("large")
  void germanyAtOnePriceHasItsKnownCostOfRedispatch() throws IOException {
    Folder market = new Folder(path);
    try (Stream<Path> files = Files.list(Folder.shared("markets/scigrid"))) {
      for (Path file :
          files.filter(each -> !each.getFileName().toString().startsWith("storage")).toList()) {
        market.bytes(file.getFileName().toString(), Files.readAllBytes(file));
      }
    }

    assertThat(figure(play(market, "price_areas=one"), "/redispatch_cost"))
        .isCloseTo(4_694_854.01, within(469.0));
  }
}
