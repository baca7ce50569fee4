package org.spuc.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * Opens a report in headless Chromium, with an added script that works its controls and prints what
 * it finds.
 */
public final class ReportProbe {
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
      const probe = () => {
        document.querySelectorAll('.chart').forEach((node) => echarts.getInstanceByDom(node).dispatchAction({ type: 'showTip', seriesIndex: 0, dataIndex: 0 }));
        const found = ['inked=' + [...document.querySelectorAll('.chart')].filter(inked).length, 'bold=' + document.querySelectorAll('b').length];
        if (byId('genco')) {
          byId('genco').selectedIndex = 0;
          byId('genco').dispatchEvent(new Event('change'));
          found.push('unit=' + drawn('commitment').yAxis[0].data[0]);
        }
        if (byId('network')) found.push('first=' + prices(1), 'second=' + prices(2), 'shown=' + byId('hour-shown').textContent);
        document.body.append(element('pre', ['', ...found, ''].join('\\n')));
      };
      if (typeof opening === 'undefined') probe();
      else opening.then(probe);
      </script></body>\
      """;

  /**
   * It first reports on the charts of the days, and then opens one and probes it as a run's page.
   */
  private static final String OF_A_STUDY =
      """
      <script>
      const plotted = (id) => echarts.getInstanceByDom(byId(id)).getOption().series.map(({ name, data }) => name + ':' + data.slice(0, 5).join(',')).join('; ');
      document.body.append(element('pre', ['', 'opened=' + byId('day').children.length, ...['price', 'cost', 'cuts', 'profit', 'markup', 'error'].map((id) => id + '=' + plotted('daily-' + id)), ''].join('\\n')));
      history.replaceState(null, '', byId('calendar').children[%d - 1].href);
      const opening = openNamedDay();
      </script>
      """;

  private ReportProbe() {}

  /**
   * Returns the lines of the drawn page, and fails if its scripts logged an error. The test is
   * skipped where Chromium is absent.
   */
  public static List<String> probe(Path report, Path scratch)
      throws IOException, InterruptedException {
    return probe(report, scratch, PROBE);
  }

  /** The same for the page of a study, with one of its days opened. */
  public static List<String> probeStudy(Path report, int day, Path scratch)
      throws IOException, InterruptedException {
    return probe(report, scratch, OF_A_STUDY.formatted(day) + PROBE);
  }

  /** The lines of any drawn page, with one for each row of its tables, whose cells "|" parts. */
  public static List<String> tableRows(Path page, Path scratch)
      throws IOException, InterruptedException {
    return probe(
        page,
        scratch,
        """
        <script>
        const rows = [...document.querySelectorAll('tr')].map((row) => [...row.cells].map((cell) => cell.textContent).join('|'));
        document.body.append(element('pre', ['', ...rows, ''].join('\\n')));
        </script></body>\
        """);
  }

  private static List<String> probe(Path report, Path scratch, String script)
      throws IOException, InterruptedException {
    Optional<Path> chromium =
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
            .flatMap(
                folder ->
                    Stream.of("chromium", "chromium-browser", "google-chrome")
                        .map(name -> Path.of(folder, name)))
            .filter(Files::isExecutable)
            .findFirst();
    assumeTrue(chromium.isPresent(), "Chromium is not on the PATH");
    String page = Files.readString(report);
    new Folder(scratch)
        .file("probed.html", page.substring(0, page.lastIndexOf("</body>")) + script);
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
                "--user-data-dir=" + scratch.resolve("profile"),
                "--enable-logging=stderr",
                "--window-size=1200,900",
                "--dump-dom",
                scratch.resolve("probed.html").toUri().toString()));
    if (System.getProperty("user.name").equals("root")) {
      command.add(1, "--no-sandbox");
    }
    Path output = scratch.resolve("chromium.txt");
    Process process =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      assertTrue(process.waitFor(150, TimeUnit.SECONDS), "Chromium did not end");
    } finally {
      process.destroyForcibly().waitFor();
    }
    List<String> lines =
        new String(Files.readAllBytes(output), UTF_8)
            .lines()
            .filter(line -> line.length() < 1000)
            .toList();
    assertEquals(0, process.exitValue(), () -> String.join("\n", lines));
    assertEquals(List.of(), lines.stream().filter(line -> line.contains(":CONSOLE")).toList());
    return lines;
  }
}
