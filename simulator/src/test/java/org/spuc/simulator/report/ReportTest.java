package org.spuc.simulator.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spuc.results.report.Report;
import org.spuc.simulator.cli.Invocation;
import org.spuc.simulator.testing.Launched;
import org.spuc.simulator.testing.Played;
import org.spuc.testing.Folder;

/**
 * The report in headless Chromium, with a script added that works its controls and tells what it
 * finds.
 */
class ReportTest {
  private static final String HOSTILE = "</script><b>";

  private static final String PROBE =
      """
      <script>
      const inked = (node) => node.querySelector('canvas').getContext('2d').getImageData(0, 0, node.clientWidth, node.clientHeight).data.some((byte) => byte);
      const drawn = (id) => echarts.getInstanceByDom(byId(id)).getOption();
      const prices = (hour) => {
        byId('hour').value = hour;
        byId('hour').dispatchEvent(new Event('input'));
        return drawn('network').series[0].data.slice(0, 3).map((bus) => bus.tip).join('; ');
      };
      byId('genco').selectedIndex = 0;
      byId('genco').dispatchEvent(new Event('change'));
      document.querySelectorAll('.chart').forEach((node) => echarts.getInstanceByDom(node).dispatchAction({ type: 'showTip', seriesIndex: 0, dataIndex: 0 }));
      document.body.append(element('pre', ['', 'inked=' + [...document.querySelectorAll('.chart')].filter(inked).length, 'first=' + prices(1), 'second=' + prices(2),
        'shown=' + byId('hour-shown').textContent, 'unit=' + drawn('commitment').yAxis[0].data[0], 'bold=' + document.querySelectorAll('b').length, ''].join('\\n')));
      </script></body>\
      """;

  @TempDir Path path;

  private List<String> probe(Played played) throws InterruptedException {
    Optional<Path> chromium =
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
            .flatMap(
                folder ->
                    Stream.of("chromium", "chromium-browser", "google-chrome")
                        .map(name -> Path.of(folder, name)))
            .filter(Files::isExecutable)
            .findFirst();
    assumeTrue(chromium.isPresent(), "Chromium is not on the PATH");
    String page = new Folder(played.out()).text(Report.NAME);
    new Folder(path).file("probed.html", page.substring(0, page.lastIndexOf("</body>")) + PROBE);
    List<String> command =
        new ArrayList<>(
            List.of(
                chromium.get().toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + path.resolve("profile"),
                "--enable-logging=stderr",
                "--window-size=1200,900",
                "--dump-dom",
                path.resolve("probed.html").toUri().toString()));
    if (System.getProperty("user.name").equals("root")) {
      command.add(1, "--no-sandbox");
    }
    List<String> lines =
        new Launched(path, command)
            .exits(0)
            .output()
            .lines()
            .filter(line -> line.length() < 1000)
            .toList();
    assertThat(lines.stream().filter(line -> line.contains(":CONSOLE"))).isEmpty();
    return lines;
  }

  @Test
  void theChartsAreDrawnTheSliderWorksAndNamesStayText() throws InterruptedException {
    Played played =
        Played.of(
            Folder.triangle(path.resolve("in"))
                .edit("units.csv", "Coal,A", HOSTILE + "," + HOSTILE)
                .edit("scenario.yaml", "name: test", "name: " + HOSTILE));

    // The verdict and the five tiles are all that is bold.
    assertThat(probe(played))
        .contains(
            "inked=9",
            "bold=6",
            "unit=&lt;/script&gt;&lt;b&gt;",
            "shown=2: 1 line at the limit",
            "first=Bus 1: 15.00 $/MWh; Bus 2: 15.00 $/MWh; Bus 3: 15.00 $/MWh",
            "second=Bus 1: 15.00 $/MWh; Bus 2: 40.00 $/MWh; Bus 3: 40.00 $/MWh");
  }

  @Test
  void anInsecureMarketOnOneBusIsDrawnToo() throws InterruptedException {
    Played played =
        Played.of(
            Folder.oneBus(path.resolve("in"), new double[] {30}, new double[] {20})
                .table(
                    "units",
                    "unit,genco,bus,min_mw,max_mw,initial_h,must_run / U,G,1,50,90,1,yes"));
    assertThat(probe(played))
        .contains("inked=9")
        .anyMatch(line -> line.contains("<td>Surplus in the island of bus 1</td>"));
  }

  @Test
  void aLargeGridStaysSmallAndIsDrawn() throws InterruptedException {
    Invocation.of(
            "import",
            Folder.shared("data/unitcommitment-jl/case1354pegase-2017-02-01.json.gz"),
            "--out",
            path.resolve("in"),
            "--gencos",
            20)
        .exits(0);
    Played played = Played.of(new Folder(path.resolve("in"))).verified();

    assertThat(played.out().resolve(Report.NAME).toFile().length()).isLessThan(10_000_000);
    assertThat(probe(played)).contains("inked=9");
  }

  @Test
  void aNameThatIsAFormulaStaysTextInTheTablesAndStillVerifies() {
    Played played =
        Played.of(Folder.triangle(path).edit("units.csv", "Coal,A", "=1+1,@A")).verified();
    assertThat(played.rows("schedule").get(0))
        .containsEntry("unit", "'=1+1")
        .containsEntry("genco", "'@A");
  }
}
