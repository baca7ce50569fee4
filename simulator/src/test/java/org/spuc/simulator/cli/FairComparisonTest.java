package org.spuc.simulator.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spuc.testing.Folder;
import org.spuc.testing.ReportProbe;
import org.spuc.text.SummaryFile;

/** The measures, the warm-up, the what-if and the comparison, on markets worked by hand. */
class FairComparisonTest {
  private static final String MARKUP = "<b>x</b></script>";

  @TempDir Path path;

  private Folder oneHour(String load, String price, String units) {
    return new Folder(path.resolve("scenario"))
        .file(
            "scenario.yaml",
            "format: 1\nhours: 1\nadjustment_order: cheapest\nmake_whole: requested\n")
        .file("buses.csv", "bus\nX\n")
        .file("load.csv", "hour,X\n" + load)
        .file("prices.csv", "hour,energy\n" + price)
        .file("units.csv", units);
  }

  /** Gas must start for 50 MW, at a price of 30 that leaves its start unpaid. */
  private Folder unpaidStart() {
    return oneHour(
        "1,150\n2,150\n3,80\n",
        "1,25\n2,25\n3,25\n",
        """
        unit,genco,bus,min_mw,max_mw,cost_linear,startup_cost,initial_h,technology
        Coal,A,X,0,100,20,0,1,coal
        Gas,B,X,20,100,30,1000,-5,%s
        """
            .formatted(MARKUP));
  }

  private Invocation run(Folder scenario, String out, String... settings) {
    return Invocation.of(
        Stream.<Object>concat(
                Stream.of("run", scenario, "--transport", "memory", "--out", path.resolve(out)),
                Arrays.stream(settings).flatMap(setting -> Stream.of("--set", setting)))
            .toArray());
  }

  private Invocation whatIf(String of, Object... options) {
    return Invocation.of(
        Stream.concat(
                Stream.of("replay", path.resolve(of), "--out", path.resolve("if")),
                Arrays.stream(options))
            .toArray());
  }

  private JsonNode summary(String out) {
    return SummaryFile.read(path.resolve(out));
  }

  private void has(String out, String pointer, double value) {
    assertThat(summary(out).at("/" + pointer).asDouble(Double.NaN))
        .as(pointer)
        .isCloseTo(value, within(0.005));
  }

  @Test
  void marketPowerIsMeasuredAgainstTrueCosts() throws IOException {
    Folder scenario =
        oneHour(
                "1,150\n",
                "1,40\n",
                """
                unit,genco,bus,max_mw,cost_linear,initial_h,must_run
                Base,A,X,100,10,1,true
                Gas,Pivot,X,100,30,1,true
                Oil,C,X,100,200,1,true
                """)
            .file("gencos.csv", "genco,strategy,strategy_parameter\nPivot,markup,4\n");
    assertThat(run(scenario, "a").exits(0).out()).doesNotContain("Design:");
    assertThat(Files.readAllLines(path.resolve("a/market_power.csv")))
        .contains("1,Pivot,0.333333,1.333333,0.8", "1,C,0,1.333333,");
    has("a", "hhi", 5555.56);
    has("a", "paid_price", 150);
    has("a", "cost_as_bid", 100 * 10 + 50 * 150);
  }

  @Test
  void aCarbonPriceIsACostAndNoMarketPower() throws IOException {
    Folder scenario =
        oneHour(
            "1,50\n",
            "1,40\n",
            "unit,genco,bus,max_mw,cost_linear,initial_h,emission_per_mwh\nCoal,A,X,100,20,1,1\n");
    run(scenario, "a", "carbon_price=30").exits(0);
    has("a", "paid_price", 50);
    has("a", "emissions", 50);
    assertThat(Files.readAllLines(path.resolve("a/market_power.csv"))).contains("1,A,1,0,0");
  }

  @Test
  void loadThatGivesWayCountsAlongItsSlopeAndUnusedWindIsCurtailed() {
    Folder scenario =
        oneHour(
                "1,100\n2,30\n",
                "1,40\n2,40\n",
                "unit,genco,bus,max_mw,cost_linear,initial_h,must_run\nWind,A,X,60,0,1,true\n")
            .file("load_bids.csv", "bus,hour,kind,mw,price,end_price\nX,1,dec,80,10,50\n");
    run(scenario, "a", "hours=2").exits(0);
    // 40 MW give way, at prices from 10 to 30.
    has("a", "social_cost", 40 * 20);
    has("a", "curtailed_mwh", 30);
    has("a", "served_mwh", 90);
  }

  @Test
  void aStudyLeavesOutItsWarmUpAndTakesRatiosOfSums() throws IOException {
    Folder scenario = unpaidStart();
    run(scenario, "a", "days=3", "warm_up_days=1").exits(0);
    has("a", "production_cost", 3500 + 1600);
    has("a", "paid_price", (4500.0 + 1600) / 230);
    has("a", "hhi", 1e4 * (180.0 * 180 + 50 * 50) / (230 * 230));
    has("a", "profit_by_technology/coal", 1000);
    has("a", "ledger/day_ahead/energy/loads", -6100);
    has("a", "uplift", 0);
    assertThat(Files.readAllLines(path.resolve("a/days.csv"))).hasSize(4);
    Invocation.of("verify", scenario, path.resolve("a")).exits(0);
    assertThat(run(scenario, "b", "days=3", "warm_up_days=3").exits(Exit.BAD_INPUT).err())
        .contains("must be less than days");
  }

  @ParameterizedTest
  @ValueSource(strings = {"max_rebids=3", "max_rebids=0", "commitment=central"})
  void aWhatIfThatChangesNothingChangesNoMoney(String setting) {
    assertThat(run(unpaidStart(), "a", setting).exits(0).err()).contains("more than a tenth");
    whatIf("a", "--contingencies", "none").exits(0);
    has("a", "load_payment", 5500);
    has("if", "load_payment", 5500);
    has("if", "cost_as_bid", 4500);
  }

  @Test
  void aWhatIfOnOtherTermsStillMakesARequestedStartWhole() {
    run(unpaidStart(), "a").exits(0);
    whatIf("a", "--set", "load_scale=1.1").exits(0);
    has("if", "load_payment", 165 * 30 + 1000);
    Invocation.of("replay", path.resolve("if"), "--recompute", "--out", path.resolve("again"))
        .exits(0);
  }

  @Test
  void aWhatIfKeepsContractsAndLeavesCostsUnknown() {
    Folder scenario =
        unpaidStart().file("positions.csv", "genco,hour,contract_mw,contract_price\nA,1,50,40\n");
    run(scenario, "a").exits(0);
    whatIf("a", "--contingencies", "none").exits(0);
    has("if", "load_payment", 5500 + 50 * (40 - 30));
    assertThat(summary("if").at("/realised_profit/A").isNull()).isTrue();
    Invocation.of("verify", scenario, path.resolve("if")).exits(0);
  }

  @Test
  void aWhatIfTakesAnotherDesignUnlessThatNeedsCostsThatWereNeverFiled() {
    run(unpaidStart(), "a").exits(0);
    assertThat(whatIf("a", "--set", "price_areas=one").exits(Exit.BAD_INPUT).err())
        .contains("filed none");
    assertThat(whatIf("a", "--set", "price_areas=one", "--set", "redispatch=market").exits(0).out())
        .contains("Design: self-commitment, one price, a redispatch market");
    has("if", "load_payment", 5500);
  }

  @Test
  void aWhatIfIsComparedWithItsOwnDayAndUnknownStaysUnknown() {
    run(unpaidStart(), "a", "days=3").exits(0);
    whatIf("a", "--day", 2, "--set", "payment=as_bid").exits(0);
    assertThat(Invocation.of("compare", path.resolve("a"), path.resolve("if")).exits(0).out())
        .contains(
            "A is day 2 of its study",
            "payment: clearing_price in A; as_bid in B",
            "commitment is the same")
        .containsPattern("realised profit +1,000.00 +unknown +unknown")
        .containsPattern("load payment +4,500.00 +3,500.00 +-1,000.00");
  }

  @Test
  void thePagesSayWhoPaidWhomAndKeepNamesAsText() throws IOException, InterruptedException {
    Folder scenario = unpaidStart();
    run(scenario, "a").exits(0);
    run(scenario, "b", "price_areas=one").exits(0);
    Path a = path.resolve("a");
    Path b = path.resolve("b");
    assertThat(Invocation.of("compare", a, b, "--out", a).exits(Exit.BAD_INPUT).err())
        .contains("is not a page of spuc compare");
    Invocation.of("compare", a, b, "--out", path.resolve("page")).exits(0);
    for (String page : new String[] {"page", "b"}) {
      assertThat(
              ReportProbe.tableRows(
                  path.resolve(page).resolve("report.html"), path.resolve("browser-" + page)))
          .anyMatch(row -> row.startsWith("Make-whole pay|-1,000.00|1,000.00"))
          .anyMatch(row -> row.startsWith("&lt;b&gt;x&lt;/b&gt;&lt;/script&gt;|0"));
    }
  }
}
