package org.spuc.results;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spuc.results.day.Accounts;
import org.spuc.results.report.Report;
import org.spuc.results.report.StudyReport;
import org.spuc.results.run.RunRecord;
import org.spuc.results.tables.Summary;
import org.spuc.testing.Folder;
import org.spuc.testing.ReportProbe;

/** Draws the report of a study in a real browser. */
class StudyReportTest {
  private static final String MARKUP = "</script><b>";

  @TempDir Path path;

  private List<String> probe(int lookAheadH, int day, SampleRun... markets)
      throws IOException, InterruptedException {
    Folder out = SampleStudy.write(SampleStudy.of(lookAheadH, markets), path.resolve("out"));
    return ReportProbe.probeStudy(out.path().resolve(Report.NAME), day, path);
  }

  @Test
  void itOpensOnTheDaysAndAnyDayOpensFromItWithNamesAsText() throws Exception {
    SampleRun day = SampleMarkets.triangle(MARKUP, MARKUP, MARKUP);

    // Seven charts are of the days and nine of the open day. Only the verdict and thirteen tiles
    // are bold.
    assertThat(probe(0, 2, day, day))
        .contains(
            "opened=0",
            "price=Mean, by load:27.5,27.5",
            "cost=Production cost:6250,6250; Paid by loads:9900,9900",
            "cuts=Cuts:1,1; Unit-hours directed:0,0",
            "profit=B:-100,-100; &lt;/script&gt;&lt;b&gt;:0,0",
            "markup=B:0.25,0.25",
            "error=B:4,4; &lt;/script&gt;&lt;b&gt;:1,1",
            "inked=16",
            "bold=14",
            "unit=&lt;/script&gt;&lt;b&gt;",
            "second=Bus 1: 15.00 $/MWh; Bus 2: 40.00 $/MWh; Bus 3: 40.00 $/MWh")
        .anyMatch(line -> line.contains("hours 3 to 4 in the tables"));
  }

  @Test
  void aDayShowsNothingOfItsLookAhead() throws Exception {
    // The price of $40 arises in the second hour.
    assertThat(probe(1, 1, SampleMarkets.triangle(), SampleMarkets.triangle()))
        .contains("price=Mean, by load:15,15", "shown=1: 0 lines at the limit")
        .anyMatch(line -> line.contains("The highest price, $15.00/MWh"));
  }

  @Test
  void aGencosDaysKeepTheirCentsSoThatTheyAddUpToItsProfit() throws IOException {
    SampleRun day = SampleMarkets.earningFortyCents();

    Folder out = SampleStudy.write(SampleStudy.of(0, day, day, day), path);

    assertThat(out.text(Report.NAME)).contains("\"profit\":[0.4,0.4,0.4]");
  }

  @Test
  void aVeryLongStudyStaysSmallKeepsItsWorstDayWholeAndSaysWhatItLeavesOut() throws Exception {
    RunRecord secure = SampleMarkets.triangle().record();
    byte[] usual = packed(secure);
    byte[] insecure = packed(SampleMarkets.surplusOnOneBus().record());
    Path page = path.resolve(Report.NAME);

    StudyReport.write(
        page,
        Summary.of("run", secure.result(), new Accounts(secure.result())),
        5000,
        day -> day == 4999 ? insecure : usual);

    assertThat(page.toFile().length()).isBetween(9_000_000L, 10_000_000L);
    assertThat(Files.readAllLines(page))
        .filteredOn(line -> line.contains("id=\"parts-4999\""))
        .singleElement()
        .asString()
        .contains("\"network\"", "\"messages\"");
    assertThat(ReportProbe.probeStudy(page, 5000, path))
        .anyMatch(line -> line.contains("4,999 days secure, 1 day insecure."))
        .anyMatch(line -> line.contains("this day leaves out") && line.contains("the messages"))
        .anyMatch(line -> line.contains("<b>$6,250</b>production cost"));
  }

  private static byte[] packed(RunRecord record) {
    Accounts settlement = new Accounts(record.result());
    return StudyReport.day(record, settlement, Summary.of("run", record.result(), settlement));
  }
}
