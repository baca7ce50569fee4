package org.spuc.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spuc.results.report.Report;
import org.spuc.results.tables.Comparison;
import org.spuc.testing.Folder;
import org.spuc.testing.ReportProbe;
import org.spuc.text.SummaryFile;

/** What the files of a result say of stores, reserve and DC links. */
class ExtendedResultTest {
  @TempDir Path path;

  private static SampleRun sample() {
    return SampleMarkets.withStoreReserveAndLink("S", 2015, 2100);
  }

  @Test
  void theTablesHoldTheStoreTheReserveAndTheLink() throws IOException {
    Folder out = sample().writeTo(path);

    assertThat(out.text("schedule.csv").lines().findFirst().orElseThrow())
        .endsWith(
            "priced_mw,final_spinning_mw,final_non_spinning_mw,stored_mwh,priced_spinning_mw,priced_non_spinning_mw");
    assertThat(out.text("schedule.csv").lines())
        .contains(
            "1,Coal,A,1,50,0,0,0,70,50,15,15,1,0,1,50,10,0,,10,0",
            "1,S,A,1,0,0,0,-10,10,-10,2,0,1,0,1,-10,0,0,8,,",
            "2,S,A,1,0,0,0,-10,10,8,2,0,1,0,1,8,0,0,0,,");
    assertThat(out.text("store_bids.csv").lines()).contains("2,S,A,0,2,10,10,10,0,0,0,0.8,1");
    assertThat(out.text("reserve_prices.csv").lines())
        .containsExactly("hour,zone,spinning,non_spinning", "1,,0,0", "2,,2000,0");
    assertThat(out.text("link_flows.csv").lines())
        .containsExactly("hour,link,mw,priced_mw", "1,DC,50,50", "2,DC,60,60");
    assertThat(out.text("violations.csv").lines())
        .containsExactly(
            "hour,kind,branch,outage,island_of_bus,mw,zone", "2,spinning_shortage,,,,5,");
  }

  @Test
  void theSummaryAndTheComparisonCountThem() throws IOException {
    Path extended = sample().writeTo(path.resolve("a")).path();
    Path plain = SampleMarkets.triangle().writeTo(path.resolve("b")).path();

    assertThat(SummaryFile.read(extended).path("violations").asInt()).isEqualTo(1);
    assertThat(Comparison.of(extended, plain).totals())
        .contains(
            new Comparison.Figure("moved_mwh", 18.0, 290.0),
            new Comparison.Figure("charged_mwh", 10.0, null),
            new Comparison.Figure("discharged_mwh", 8.0, null),
            new Comparison.Figure("reserve_payment", 20_000.0, null),
            new Comparison.Figure("highest_reserve_price", 2000.0, null),
            new Comparison.Figure("reserve_shortage_mwh", 5.0, null),
            new Comparison.Figure("link_mwh", 110.0, null));
  }

  @Test
  void aMarketWithNoneOfThemHasNoneOfTheirTablesOrColumns() throws IOException {
    Folder out = SampleMarkets.triangle().writeTo(path);

    assertThat(ResultFiles.OF_EXTENDED)
        .allSatisfy(name -> assertThat(path.resolve(name)).doesNotExist());
    assertThat(out.text("schedule.csv")).doesNotContain("stored_mwh");
    assertThat(SummaryFile.read(path).fieldNames())
        .toIterable()
        .contains("status")
        .noneMatch(key -> key.matches(".*(charged|reserve|link).*"));
  }

  @Test
  void aUsersFileWithTheNameOfOneOfTheirTablesIsKept() {
    Folder out = new Folder(path).file("link_flows.csv", "mine");

    assertThatThrownBy(() -> sample().writeTo(path)).hasMessageContaining("link_flows.csv");
    assertThat(out.text("link_flows.csv")).isEqualTo("mine");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2015  | 2100  | DC link DC was at its limit of 60 MW (worth $85.00/MWh)
          2015  | 2100  | set by store S at bus 2, which was discharging
          2015  | 2015  | unit Coal at bus 1 with the price of a shortage of reserve
          10000 | 10000 | reserve was short, so the price reached the cap
          """)
  void theReportNamesThemAsCausesOfTheHighestPrice(double first, double second, String cause)
      throws IOException {
    String page =
        SampleMarkets.withStoreReserveAndLink("S", first, second).writeTo(path).text(Report.NAME);

    assertThat(page.substring(page.indexOf("The highest price,")).substring(0, 300))
        .contains(cause);
  }

  @Test
  void theReportDrawsThemAndShowsAStoresNameAsText() throws IOException, InterruptedException {
    Path out =
        SampleMarkets.withStoreReserveAndLink("<b>S</b>", 2015, 2100)
            .writeTo(path.resolve("out"))
            .path();

    List<String> page = ReportProbe.probe(out.resolve(Report.NAME), path);

    assertThat(page).contains("inked=14");
    assertThat(String.join("\n", page))
        .contains(
            "<option>&lt;b&gt;S&lt;/b&gt;</option>",
            "Shortage of spinning reserve in the whole grid");
  }
}
