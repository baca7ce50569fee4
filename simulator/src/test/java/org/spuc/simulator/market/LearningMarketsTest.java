package org.spuc.simulator.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spuc.genco.StudyAgent;
import org.spuc.genco.outside.OutsideStrategy;
import org.spuc.genco.strategy.Decision;
import org.spuc.genco.strategy.LearningStrategy;
import org.spuc.protocol.message.Carryover;
import org.spuc.protocol.message.Message;
import org.spuc.results.day.Accounts;
import org.spuc.results.log.LogStore;
import org.spuc.results.run.RunRecord;
import org.spuc.scenario.Overrides;
import org.spuc.scenario.Scenario;
import org.spuc.simulator.Scenarios;
import org.spuc.simulator.cli.Invocation;
import org.spuc.simulator.replay.InMemoryMarket;
import org.spuc.simulator.run.Opening;
import org.spuc.testing.Folder;

/** GENCOs that learn, in whole markets whose best markups are known by arithmetic. */
class LearningMarketsTest {
  private static final Path EXAMPLE = Folder.ROOT.resolve("examples/pivotal");
  private static final int LAST_DAYS = 50;

  @TempDir Path path;

  /** Plays every day, with a strategy in place of one GENCO's own unless it is null. */
  private static List<RunRecord> play(Scenario scenario, String genco, LearningStrategy strategy) {
    Function<Message, List<Message>> gencos =
        InMemoryMarket.hosting(
            scenario.companies().stream()
                .map(
                    company ->
                        new StudyAgent(
                            company,
                            scenario.calendar(),
                            company.id().equals(genco) ? strategy : null))
                .toList());
    List<RunRecord> days = new ArrayList<>();
    for (int day = 1; day <= scenario.calendar().days(); day++) {
      days.add(
          new InMemoryMarket("test", Opening.of(scenario, day), gencos, message -> true)
              .record(LogStore.IN_MEMORY));
    }
    return days;
  }

  private static double profit(RunRecord day, String genco) {
    return new Accounts(day.result()).byGenco().get(genco).profit() / 100.0;
  }

  private static double lateProfit(Scenario scenario, String genco, LearningStrategy strategy) {
    return play(scenario, genco, strategy).stream()
        .skip(scenario.calendar().days() - LAST_DAYS)
        .mapToDouble(day -> profit(day, genco))
        .average()
        .orElseThrow();
  }

  private record RandomPlay(String name) implements LearningStrategy {
    @Override
    public Decision decide(Request request) {
      return new Decision("", 0.2 * new SplittableRandom(request.seed()).nextInt(11), 0);
    }
  }

  /** The learner sells 50 MW at up to $41 and costs $20, so a markup of 1 earns $1,000 a day. */
  @Test
  void aPivotalGencoLearnsFourFifthsOfItsBestProfitInTheMedianOfNineSeeds() {
    Scenario scenario = Scenarios.read(Folder.shared("markets/pivotal"));

    double[] learned =
        IntStream.rangeClosed(1, 9)
            .mapToObj(seed -> scenario.withCalendar(scenario.calendar().withSeed(seed)))
            .mapToDouble(seeded -> lateProfit(seeded, "Learner", null))
            .sorted()
            .toArray();

    assertThat(learned[4]).isBetween(800.0, 1000.0);
    // Random play earns (200 + 400 + 600 + 800 + 1000) / 11 = 273, give or take 50.
    assertThat(lateProfit(scenario, "Learner", new RandomPlay("random")))
        .isCloseTo(273, within(150.0));
  }

  /** CityGas sells 120 MWh at up to $75 and costs $30, so a markup of 1.4 earns $5,040 a day. */
  @Test
  void theQLearnerInPythonEarnsTwiceWhatRandomPlayDoes() {
    assumeTrue(
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(folder -> Files.isExecutable(Path.of(folder, "python3"))),
        "install Python 3 to test the Q-learner");
    String command = "python3 '" + Folder.ROOT.resolve("examples/q-learner/q_learner.py") + "'";
    double randomPlay = 120 * 30 * (0.2 + 0.4 + 0.6 + 0.8 + 1 + 1.2 + 1.4) / 11;

    try (OutsideStrategy program = new OutsideStrategy("CityGas", command)) {
      assertThat(lateProfit(Scenarios.read(EXAMPLE), "CityGas", program))
          .isBetween(2 * randomPlay, 5040.0);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theRewardIsTheProfitOfTheSettlementToTheCent(boolean reserveMarket) throws IOException {
    Folder folder =
        Folder.withEveryTable(path)
            .edit("scenario.yaml", "hours: 2", "hours: 2\ndays: 4\nlook_ahead_h: 1")
            .table(
                "gencos",
                "genco,strategy,forecast / B,roth_erev,smoothing / Énergie,roth_erev,smoothing");
    if (!reserveMarket) {
      Files.delete(path.resolve("reserve_requirements.csv"));
    }

    for (RunRecord day : play(Scenarios.read(folder.path()), "", null)) {
      Map<String, Double> rewards = new TreeMap<>();
      day.forEach(
          Carryover.class,
          (message, carried) -> rewards.put(message.sender(), carried.realisedProfit()));
      assertThat(rewards)
          .isEqualTo(Map.of("B", profit(day, "B"), "Énergie", profit(day, "Énergie")));
    }
  }

  @Test
  void aScenarioMayNameAnOutsideStrategyOnlyIfTheCallerSuppliesIt() {
    Folder.triangle(path).table("gencos", "genco,strategy,strategy_parameter / A,mine,-5");

    assertThat(
            Scenarios.read(path, Overrides.NONE, Set.of("mine"))
                .companies()
                .get(0)
                .bidding()
                .strategy())
        .isEqualTo("mine");
    assertThatThrownBy(() -> Scenarios.read(path)).hasMessageContaining("mine");
  }

  @ParameterizedTest
  @CsvSource({
    "'strategy,strategy_parameter / A,roth_erev,-1', the largest markup must be from 0",
    "'forecast,forecast_parameter / A,smoothing,1.5', the weight of the newest day must be from 0"
        + " to 1"
  })
  void aParameterThatCannotBeUsedIsRefused(String table, String cause) {
    Folder.triangle(path).table("gencos", "genco," + table);

    assertThatThrownBy(() -> Scenarios.read(path)).hasMessageContaining(cause);
  }

  @Test
  void aProgramThatDiesEndsTheCommandWithItsOwnLastLines() {
    assumeTrue(Files.isExecutable(Path.of("/bin/sh")), "the program of this test needs /bin/sh");
    String command = "/bin/sh -c 'echo first >&2; echo second >&2; exit 3'";

    Invocation bid =
        Invocation.of(
                "bid",
                EXAMPLE,
                "--out",
                path.resolve("out"),
                "--strategy-command",
                "CityGas=" + command)
            .exits(1);

    assertThat(bid.err().lines())
        .endsWith(
            "error: the strategy command '"
                + command
                + "' failed for GENCO CityGas on day 1: it ended with status 3 before it answered",
            "  The end of its standard error:",
            "  first",
            "  second");
  }
}
