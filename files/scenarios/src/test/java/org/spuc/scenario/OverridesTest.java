package org.spuc.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spuc.model.Branch;
import org.spuc.model.MarketRules;
import org.spuc.model.MarketSettings;
import org.spuc.model.SettingText;
import org.spuc.simulator.BadInputException;
import org.spuc.text.Findings;

class OverridesTest {
  private static final ScenarioChecks CHECKS = ScenarioChecks.filesOnly("lambda1", "roth_erev");

  @TempDir Path folder;

  @BeforeEach
  void writeTwoBuses() throws IOException {
    write("scenario.yaml", "format: 1\nhours: 2\nprice_cap: 900");
    write("buses.csv", "bus\nN\nS");
    write("branches.csv", "branch;from_bus;to_bus;reactance_pu\nL.7;N;S;0,1\nL8;N;S;0,2");
    write("load.csv", "hour,S\n1,100\n2,60");
    write("load_bids.csv", "bus,mw,price\nS,50,80");
    write(
        "units.csv", "unit,genco,bus,max_mw,min_mw,initial_h\nCoal,A,N,200,20,1\nGas,B,S,200,0,1");
    write("prices.csv", "hour,energy\n1,30\n2,30");
  }

  private void write(String file, String text) throws IOException {
    Files.writeString(folder.resolve(file), text + "\n");
  }

  private static Overrides of(String... pairs) {
    Overrides all = Overrides.NONE;
    for (String pair : pairs) {
      all = all.set(pair);
    }
    return all;
  }

  private Scenario read(String... pairs) {
    return ScenarioReader.read(folder, of(pairs), CHECKS).scenario();
  }

  @Test
  void keysReplaceTheFilesAndAnEmptyValueRestoresTheDefault() {
    Scenario scenario = read("days=3", "pricing=Convex-Hull", "contingencies=[L8]", "price_cap=");

    assertThat(scenario.calendar().days()).isEqualTo(3);
    assertThat(scenario.rules().pricing()).isEqualTo(MarketRules.Pricing.CONVEX_HULL);
    assertThat(scenario.grid().outages()).containsExactly("L8");
    assertThat(scenario.rules().cap()).isEqualTo(10_000);
  }

  @Test
  void theLaterCellHoldsAndHasADecimalPointEvenInAFileOfDecimalCommas() {
    assertThat(read("branches.*.limit_mw=70", "branches.L.7.limit_mw=1.500").grid().branches())
        .extracting(Branch::limitMw)
        .containsExactly(1.5, 70.0);
  }

  @Test
  void aGencoNeedsNoRowOrFileAndItsCellsStayOutOfTheRules() {
    Scenario scenario = read("gencos.*.strategy=roth_erev", "gencos.B.spread=2", "load.2.S=75");

    assertThat(scenario.companies())
        .extracting(company -> company.bidding().strategy() + " " + company.bidding().spread())
        .containsExactly("roth_erev 0.0", "roth_erev 2.0");
    assertThat(scenario.demand().totalMw(1)).isEqualTo(75);
    assertThat(scenario.rules().others()).containsExactly(new SettingText("load.2.S", "75"));
    assertThat(scenario.privacy().cells()).hasSize(2);
  }

  @Test
  void aBranchOfANamedNetworkNeedsNoRow() throws IOException {
    write("scenario.yaml", "format: 1\nhours: 2\nnetwork: ieee14\ngencos: [A]");
    for (String file : Set.of("buses.csv", "branches.csv", "load_bids.csv")) {
      Files.delete(folder.resolve(file));
    }
    write("load.csv", "hour\n1\n2");

    assertThat(
            ScenarioReader.readForIso(folder, of("branches.*.limit_mw=40"), CHECKS)
                .grid()
                .branches())
        .hasSize(20)
        .allMatch(branch -> branch.limitMw() == 40);
  }

  @Test
  void loadScaleScalesTheLoadsAndTheirBids() {
    Scenario scenario = read("load_scale=0.5");

    assertThat(scenario.demand().totalMw(1)).isEqualTo(30);
    assertThat(scenario.demand().bids()).hasSize(2).allMatch(bid -> bid.mw() == 25);
  }

  @Test
  void everyRoleTakesTheSameOverrides() {
    Overrides merger = of("units.Gas.genco=A", "gencos.A.spread=1", "branches.L8.limit_mw=5");

    assertThat(ScenarioReader.readForIso(folder, merger, CHECKS).gencos()).containsExactly("A");
    assertThat(ScenarioReader.readForGencos(folder, Set.of("A"), merger, CHECKS).unitCount())
        .isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          pricecap | expected KEY=VALUE
          price_cup=1 | --set price_cup: unknown key "price_cup"; the nearest known key is price_cap
          price_cap=-1 | --set price_cap: "-1" must be above 0
          pricing=marginl | did you mean marginal?
          branchs.L8.limit_mw=1 | the nearest known table is branches
          branches.L9.limit_mw=1 | the nearest known branch is L.7
          branches.L8.limit=1 | the nearest known column is limit_mw
          branches.L8=1 | TABLE.ID.COLUMN
          branches.L8.branch=X | cannot be set
          branches.*.limit_mw=much | --set branches.*.limit_mw: "much" is not a number
          units.Coal.max_mw=10 | --set units.Coal.max_mw
          gencos.A.strategy=roth_erv | did you mean roth_erev?
          gencos.AA.spread=1 | the nearest known genco is A
          storage.*.charge_mw=1 | storage.csv has no rows
          load.1.T=1 | load.csv has no column "T"
          """)
  void aFaultNamesTheOptionAndTheNearestRightOne(String pair, String words) {
    assertThatThrownBy(() -> read(pair))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(words);
  }

  private WhatIfTerms whatIf(String... pairs) {
    Scenario run = read("load_scale=2");
    return new WhatIfTerms(run.grid(), run.demand(), run.rules())
        .with(of(pairs), CHECKS, new Findings());
  }

  @Test
  void aWhatIfChangesTheGridTheClearingAndTheLoad() {
    WhatIfTerms terms = whatIf("branches.L8.limit_mw=9", "price_cap=50", "load_scale=3");

    assertThat(terms.grid().branches().get(1).limitMw()).isEqualTo(9);
    assertThat(terms.rules().get(MarketSettings.PRICE_CAP)).isEqualTo(50);
    assertThat(terms.demand().totalMw(0)).isEqualTo(300);
  }

  @ParameterizedTest
  @CsvSource({
    "units.Coal.max_mw=1,made their bids",
    "max_rebids=1,bids have been made",
    "hours=1,the log records"
  })
  void aWhatIfRefusesWhatCameBeforeTheBids(String pair, String reason) {
    assertThatThrownBy(() -> whatIf(pair)).hasMessageContaining(reason);
  }
}
