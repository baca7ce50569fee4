package org.spuc.genco.outside;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.spuc.genco.strategy.Decision;
import org.spuc.genco.strategy.LastDay;
import org.spuc.genco.strategy.LearningStrategy;
import org.spuc.genco.strategy.Observation;
import org.spuc.genco.strategy.StrategyException;

/** Programs that keep to the lines, and programs that do not. They are small shell scripts. */
class OutsideStrategyTest {
  private static final Observation OBSERVATION =
      new Observation(
          1,
          List.of(
              new Observation.UnitView("Coal", "1", List.of(100.0), List.of(20.0), List.of(30.0))));

  @TempDir Path path;

  @BeforeAll
  static void needsAShell() {
    assumeTrue(Files.isExecutable(Path.of("/bin/sh")), "the programs of this test need /bin/sh");
  }

  private static LearningStrategy.Request request(int day, String state, LastDay lastDay) {
    return new LearningStrategy.Request("Süd", day, 5L << 33, null, state, OBSERVATION, lastDay);
  }

  private static LearningStrategy.Request request(int day) {
    return request(day, "", null);
  }

  /** The script runs in the test's folder, and notes its process id there. */
  private String command(String script) throws IOException {
    Path file =
        Files.writeString(path.resolve("my strategy.sh"), "cd \"$1\"; echo $$ >> pids\n" + script);
    return "/bin/sh '" + file + "' \"" + path + "\"";
  }

  private void assertAllEnded() throws IOException {
    for (String pid : Files.readAllLines(path.resolve("pids"))) {
      // A killed child that nobody has yet collected is still listed, but has no command.
      ProcessHandle.of(Long.parseLong(pid))
          .ifPresent(
              process -> {
                for (int i = 0; i < 500 && process.info().command().isPresent(); i++) {
                  LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
                }
                assertThat(process.info().command()).isEmpty();
              });
    }
  }

  @Test
  void oneProcessAnswersEveryDayAndGetsItsStateBack() throws IOException {
    String script =
        """
        while read -r line; do
          printf '%s\\n' "$line" >> requests
          echo '{"markup": {"Coal": 0.25}, "withholding": 0.1, "state": {"q": [1.0, 12345678901234567890]}}'
        done
        """;
    LastDay lastDay =
        new LastDay(
            7.5,
            new LastDay.Payments(1, 2, 3, 4, 5, 6),
            Map.of("1", List.of(41.0)),
            Map.of("Coal", 50.0));

    try (OutsideStrategy strategy = new OutsideStrategy("A", command(script))) {
      Decision first = strategy.decide(request(1));
      strategy.decide(request(2, first.state(), lastDay));

      assertThat(first.markupOf("Coal")).isEqualTo(0.25);
      assertThat(first.withholdingOf("Coal")).isEqualTo(0.1);
    }

    assertThat(Files.readAllLines(path.resolve("pids"))).hasSize(1);
    List<String> requests = Files.readAllLines(path.resolve("requests"));
    assertThat(requests.get(0)).contains("\"reward\":null", "\"last_day\":null", "\"state\":null");
    assertThat(requests.get(1))
        .isEqualTo(
            """
            {"genco":"S\\u00FCd","day":2,"seed":5,"parameter":null,"reward":7.5,\
            "observation":{"hours":1,"units":[{"unit":"Coal","bus":"1","max_mw":[100.0],\
            "marginal_cost":[20.0],"forecast_price":[30.0]}]},\
            "last_day":{"profit":7.5,"statement":{"energy":1.0,"adjustments":2.0,"reserves":3.0,\
            "make_whole":4.0,"uplift":5.0,"lost_opportunity":6.0},\
            "prices":{"1":[41.0]},"output_mwh":{"Coal":50.0}},\
            "state":{"q":[1.0,12345678901234567890]}}\
            """);
    assertAllEnded();
  }

  static Stream<Arguments> nonsense() {
    return Stream.of(
        Arguments.of("thinking", "its answer is not valid JSON: 'thinking'"),
        Arguments.of("", "its answer is not a JSON object"),
        Arguments.of("0.5", "its answer is not a JSON object"),
        Arguments.of("{} {}", "its answer is not valid JSON"),
        Arguments.of("{\"markup\": NaN}", "JSON has no NaN"),
        Arguments.of("{\"markup\": 1e999}", "the markup is Infinity"),
        Arguments.of("{\"markup\": \"0.1\"}", "the markup is not a number"),
        Arguments.of("{\"markup\": [0.1]}", "the markup is not a number"),
        Arguments.of("{\"markup\": null}", "the markup is not a number"),
        Arguments.of("{\"markup\": -1}", "must be above -1"),
        Arguments.of("{\"mark_up\": 1}", "the key 'mark_up'"),
        Arguments.of(
            "{\"markup\": {\"Gas\": 1}}", "the unit \"Gas\", which the GENCO does not have"),
        Arguments.of("{\"withholding\": {\"Coal\": 10}}", "the withholding of unit Coal is 10.0"));
  }

  @ParameterizedTest
  @MethodSource("nonsense")
  void nonsenseIsRefusedWithItsCause(String answer, String cause) throws IOException {
    assertFails(
        "read -r line; echo '" + answer + "'; read -r line",
        cause,
        OutsideStrategy.DEFAULT_TIME_LIMIT);
  }

  private void assertFails(String script, String cause, Duration limit) throws IOException {
    String command = command(script);
    try (OutsideStrategy strategy = new OutsideStrategy("A", command, limit)) {
      // The second request must neither start the program again nor wait for it.
      for (int day : List.of(3, 4)) {
        assertThatThrownBy(() -> strategy.decide(request(day)))
            .isInstanceOf(StrategyException.class)
            .hasMessageStartingWith(
                "the strategy command '" + command + "' failed for GENCO Süd on day 3: ")
            .hasMessageContaining(cause);
      }
      assertAllEnded();
    }
  }

  @Test
  void aProgramThatDiesIsReportedWithTheEndOfItsErrors() throws IOException {
    assertFails(
        "yes chatter | head -n 50000 >&2; printf 'last \\033[2J words' >&2; exit 7",
        "it ended with status 7 before it answered\nThe end of its standard error:\n",
        OutsideStrategy.DEFAULT_TIME_LIMIT);
    assertFails(
        "printf 'last \\033[2J words' >&2", "last ?[2J words", OutsideStrategy.DEFAULT_TIME_LIMIT);
  }

  @Test
  void aProgramThatHangsIsKilledWithItsChildren() throws IOException {
    assertFails(
        "sleep 600 & echo $! >> pids; wait", "it gave no answer within 2 s", Duration.ofSeconds(2));
  }

  @Test
  void anEndlessLineIsCutOff() throws IOException {
    assertFails(
        "exec cat /dev/zero", "its answer is longer than", OutsideStrategy.DEFAULT_TIME_LIMIT);
  }

  @Test
  void aSecondLineIsNotTakenForTheNextAnswer() throws IOException {
    try (OutsideStrategy strategy =
        new OutsideStrategy("A", command("while read -r line; do printf '{}\\n{}\\n'; done"))) {
      strategy.decide(request(1));

      assertThatThrownBy(() -> strategy.decide(request(2)))
          .hasMessageContaining("more than one line");
    }
  }

  @Test
  void closingEndsAProgramThatIgnoresTheEndOfItsInput() throws IOException {
    try (OutsideStrategy strategy =
        new OutsideStrategy(
            "A", command("sleep 600 & echo $! >> pids; read -r line; echo {}; wait"))) {
      assertThat(strategy.decide(request(1))).isEqualTo(new Decision("", 0, 0));
    }

    assertAllEnded();
  }

  @Test
  void aProgramThatDoesNotExistIsReported() {
    try (OutsideStrategy strategy = new OutsideStrategy("A", "'" + path.resolve("absent") + "'")) {
      assertThatThrownBy(() -> strategy.decide(request(1)))
          .hasMessageContaining("on day 1: it could not be started");
    }
  }

  @Test
  void aCommandIsSplitIntoWordsAndNothingInItIsExpanded() {
    assertThat(CommandWords.of(" run  'a b'\"c'\" '' $HOME *.py; C:\\x >y"))
        .containsExactly("run", "a bc'", "", "$HOME", "*.py;", "C:\\x", ">y");
    assertThatThrownBy(() -> CommandWords.of("run 'a")).hasMessageContaining("not closed");
    assertThatThrownBy(() -> CommandWords.of(" ")).hasMessageContaining("no program");
  }
}
