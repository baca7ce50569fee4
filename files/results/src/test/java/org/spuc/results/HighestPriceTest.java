package org.spuc.results;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spuc.model.MarketRules;
import org.spuc.model.MarketSettings;
import org.spuc.model.Series;
import org.spuc.results.report.Report;

class HighestPriceTest {
  @TempDir Path path;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          MARGINAL    | 15  | 60  | it was set by the bid of unit Coal at bus 1.
          MARGINAL    | 25  | 80  | it was set by the ramp limit of unit Coal
          MARGINAL    | 70  | 80  | it was set by a load's bid at bus 1.
          MARGINAL    | 500 | 80  | it was set by the shedding of load at bus 1.
          MARGINAL    | 900 | 80  | the price cap set it.
          MARGINAL    | 25  | 100 | no single bid was at the margin
          CONVEX_HULL | 25  | 60  | it was set by the bid of unit Coal at bus 1 with its start and no-load
          """)
  void theReportNamesWhatSetTheHighestPrice(
      MarketRules.Pricing pricing, double price, double mw, String cause) throws IOException {
    MarketRules rules =
        MarketRules.DEFAULT
            .with(MarketSettings.PRICING, pricing)
            .with(MarketSettings.VALUE_OF_LOST_LOAD, 500.0)
            .with(MarketSettings.PRICE_CAP, 900.0);
    SampleRun run = SampleMarkets.pricedOnOneBus(rules, Series.of(5, price), Series.of(50, mw));

    String page = run.writeTo(path).text(Report.NAME);

    assertThat(page.substring(page.indexOf("The highest price,")).substring(0, 250))
        .contains("at bus 1 in hour 2, when no line was at its limit, and " + cause);
  }
}
