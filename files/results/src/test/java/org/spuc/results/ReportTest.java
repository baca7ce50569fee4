package org.spuc.results;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spuc.results.report.Report;
import org.spuc.testing.ReportProbe;

/** Draws the report in a real browser. */
class ReportTest {
  private static final String MARKUP = "</script><b>";

  @TempDir Path path;

  private List<String> probe(SampleRun run) throws IOException, InterruptedException {
    return ReportProbe.probe(run.writeTo(path.resolve("out")).path().resolve(Report.NAME), path);
  }

  @Test
  void theChartsAreDrawnTheSliderWorksAndNamesStayText() throws Exception {
    // The verdict and the nine tiles are all that is bold.
    assertThat(probe(SampleMarkets.triangle(MARKUP, MARKUP, MARKUP)))
        .contains(
            "inked=9",
            "bold=10",
            "unit=&lt;/script&gt;&lt;b&gt;",
            "shown=2: 1 line at the limit",
            "first=Bus 1: 15.00 $/MWh; Bus 2: 15.00 $/MWh; Bus 3: 15.00 $/MWh",
            "second=Bus 1: 15.00 $/MWh; Bus 2: 40.00 $/MWh; Bus 3: 40.00 $/MWh");
  }

  @Test
  void thePageLeadsWithTheMoneyAndExplainsTheHighestPrice() throws Exception {
    assertThat(String.join("", probe(SampleMarkets.triangle())))
        .containsSubsequence(
            "<b>$6,250</b>production cost",
            "<b>$9,900</b>paid by loads",
            "<b>−$100</b>realised profit",
            "The highest price, $40.00/MWh, arose at bus 2 in hour 2, when branch L13 was at its"
                + " limit of 150 MW after the outage of L12 (worth $25.00/MWh), and it was set by"
                + " the bid of unit Gas at bus 3.",
            "Is the schedule secure");
  }

  @Test
  void anInsecureMarketOnOneBusIsDrawnToo() throws Exception {
    assertThat(probe(SampleMarkets.surplusOnOneBus()))
        .contains("inked=9")
        .anyMatch(line -> line.contains("<td>Surplus in the island of bus 1</td>"));
  }
}
