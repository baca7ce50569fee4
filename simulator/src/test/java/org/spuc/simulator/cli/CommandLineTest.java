package org.spuc.simulator.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.spuc.results.Version;
import org.spuc.scenario.Scenario;
import org.spuc.simulator.Scenarios;
import org.spuc.simulator.Spuc;
import org.spuc.simulator.testing.Launched;
import org.spuc.simulator.testing.Played;
import org.spuc.testing.Folder;
import org.spuc.testing.Samples;
import org.spuc.testing.Scratch;
import org.spuc.text.SummaryFile;
import picocli.CommandLine.Command;

class CommandLineTest {
  @TempDir Path path;

  static Stream<String> commands() {
    return Main.COMMANDS.stream().map(command -> command.getAnnotation(Command.class).name());
  }

  @ParameterizedTest
  @MethodSource("commands")
  void everyCommandHasHelpWithAnExampleAndIsCompletedAndDocumented(String name) {
    assertThat(Invocation.of(name, "--help").exits(0).out()).contains("Example", "spuc " + name);
    assertThat(Invocation.of("completion").exits(0).out()).contains("_picocli_spuc_" + name);
    assertThat(new Folder(Folder.ROOT).text("docs/commands.md")).contains("`" + name);
  }

  @Test
  void wrongUsageExitsWithTwo() {
    Invocation.of().exits(2);
    assertThat(Invocation.of("runn").exits(2).err()).contains("spuc run");
    assertThat(Invocation.of("--version").exits(0).out()).startsWith("spuc " + Version.NUMBER);
  }

  @Test
  void theStarterScenarioRunsFromJava() throws Exception {
    Invocation.of("init", path.resolve("in")).exits(0);

    Spuc.Result result = Spuc.run(path.resolve("in"), path.resolve("out"));

    assertThat(result.status()).isEqualTo("secure");
    assertThat(result.expectedProfit())
        .containsEntry("WestPower", 250.0 * (5 + 15 + 10))
        .containsEntry("CityGas", -20.0 * 10 - 100);
    assertThat(Invocation.of("init", path.resolve("in")).exits(2).err())
        .contains("will not overwrite");
  }

  @Test
  void quietPrintsNothingAndJsonPrintsOnlyJson() throws IOException {
    Folder folder = Folder.triangle(path.resolve("in"));

    assertThat(Invocation.of("central", folder, "--out", path.resolve("a"), "--quiet"))
        .isEqualTo(new Invocation(0, "", ""));
    Invocation json =
        Invocation.of("central", folder, "--out", path.resolve("b"), "--json").exits(0);
    assertThat(json.err()).isEmpty();
    assertThat(new ObjectMapper().readTree(json.out()).path("central_profit").asDouble())
        .isEqualTo(5000 - 300);
  }

  @Test
  void aBarIsDrawnOnATerminalAloneAndIsClearedBeforeALine() {
    Function<Boolean, String> written =
        interactive -> {
          StringWriter text = new StringWriter();
          Terminal terminal =
              new Terminal(new PrintWriter(text), new PrintWriter(text), interactive);
          terminal.bar("Bids", 1, 2);
          terminal.progress("done");
          return text.toString().strip();
        };

    assertThat(written.apply(false)).isEqualTo("done");
    assertThat(written.apply(true)).matches("Bids \\[#{12}-{12}] 1/2\r +\rdone");
  }

  @Test
  void flowsPrintsCsvWithOrWithoutABranch() throws IOException {
    Path file = Files.writeString(path.resolve("tiny.m"), Samples.MATPOWER_CASE);

    assertThat(Invocation.of("flows", file).exits(0).out())
        .startsWith("branch,from_bus,to_bus,flow_mw\nL1,10,20,30\n");
    assertThat(Invocation.of("flows", file, "--without", "20-10").exits(0).out())
        .endsWith("L4,10,30,90\n");
  }

  @Test
  void verifyExitsWithThreeOnAFaultAndWithTwoOnAFolderWithNoResult() {
    Folder scenario = Folder.triangle(path.resolve("in")).edit("units.csv", "Coal,A", "=1+1,@A");
    Path result = Played.of(scenario).out();
    Invocation.of("verify", scenario, result).exits(0);

    scenario.edit("branches.csv", "0.1,130,150", "0.1,99,150");
    assertThat(Invocation.of("verify", scenario, result).exits(3).out())
        .startsWith("flow_limit: branch L13, hour 2");
    assertThat(Invocation.of("verify", scenario, path).exits(2).err())
        .contains("summary.json: the file is missing");
  }

  @Test
  void compareShowsProfitPricesAndCommitment() {
    Path with = Played.of(Folder.triangle(path.resolve("with"))).out();
    Path without =
        Played.of(
                Folder.triangle(path.resolve("without"))
                    .settings("hours: 2")
                    .edit("branches.csv", "130", "200"))
            .out();

    assertThat(
            Invocation.of("compare", with, without)
                .exits(0)
                .out()
                .lines()
                .map(line -> line.replaceAll(" +", " ")))
        .contains(
            "expected profit of B -300.00 0.00 300.00",
            // All the load is at one bus, which pays $15 and then $40.
            "mean nodal price 27.50 15.00 -12.50",
            "highest nodal price 40.00 15.00 -25.00",
            " Gas runs only in A in hour 2");
  }

  @Test
  void aSeedAlwaysGeneratesTheSameMarketAndItCongests() {
    Function<String, Scenario> generate =
        out -> {
          Invocation.of("generate", "--gencos", 45, "--seed", 3, "--out", path.resolve(out))
              .exits(0);
          return Scenarios.read(path.resolve(out));
        };
    Scenario scenario = generate.apply("first");

    Played played = Played.of(scenario, path.resolve("out")).verified();

    assertThat(generate.apply("second")).isEqualTo(scenario);
    assertThat(scenario.unitCount() * scenario.hours())
        .as("large enough for the reference schedule to be found in batches")
        .isGreaterThan(4000);
    assertThat(played.status()).isEqualTo("secure");
    assertThat(played.summary().path("rebids").asInt()).isPositive();
    assertThat(played.summary().path("congestion_rent").asDouble()).isPositive();
  }

  @Property(tries = 12, seed = "12")
  void evenATinyGeneratedMarketHasASecureSchedule(@ForAll long seed) throws IOException {
    try (Scratch scratch = new Scratch()) {
      Invocation.of(
              "generate",
              "--gencos",
              1 + Math.floorMod(seed, 3),
              "--seed",
              seed,
              "--network",
              "ieee14",
              "--out",
              scratch.path)
          .exits(0);
      assertThat(Played.of(new Folder(scratch.path)).verified().status())
          .isIn("secure", "directed");
    }
  }

  @Test
  @Timeout(value = 5, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void aMarketOnWhoseReferenceScheduleTheDualSimplexCyclesStillEnds() {
    Invocation.of("generate", "--gencos", 3, "--seed", 137, "--out", path.resolve("in")).exits(0);

    assertThat(Played.of(new Folder(path.resolve("in"))).verified().status()).isEqualTo("secure");
  }

  @Test
  void stressTabulatesMarketsWithGencosThatMisbehave() throws Exception {
    Launched.spuc(
            path,
            "stress",
            "--gencos",
            "4,8",
            "--slow",
            0.25,
            "--delay",
            0.2,
            "--faulty",
            0.25,
            "--silent",
            0.25,
            "--deadline",
            3,
            "--out",
            "out")
        .exits(0);

    JsonNode runs = SummaryFile.read(path.resolve("out")).path("runs");
    assertThat(Played.rows(new Folder(path.resolve("out")).text("stress.csv"), ','))
        .extracting(row -> row.get("gencos"))
        .containsExactly("4", "8");
    assertThat(runs)
        .allSatisfy(
            run ->
                assertThat(
                        List.of(
                            "set_aside",
                            "missed_deadlines",
                            "messages",
                            "bytes",
                            "peak_memory_mb",
                            "first_bids_s"))
                    .allSatisfy(
                        column -> assertThat(run.path(column).asDouble()).as(column).isPositive()));
  }
}
