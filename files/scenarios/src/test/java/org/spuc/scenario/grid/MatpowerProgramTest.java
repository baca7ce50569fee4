package org.spuc.scenario.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spuc.simulator.BadInputException;
import org.spuc.testing.Mutation;
import org.spuc.text.Findings;

class MatpowerProgramTest {
  /** Bus 2 draws 500, through a branch with a reactance of 6.05. The next line is line 6. */
  private static final String CASE =
      """
      function mpc = feeder
      mpc.baseMVA = 30/3;
      mpc.bus = [1 3 0 0 0 0 1 1 0 22/2 1 1.1 0.9; 2 1 500 0 0 0 1 1 0 sqrt(121) 1 1.1 0.9];
      mpc.gen = [1 0 0 Inf -Inf 1 10 1 5 0];
      mpc.branch = [1 2 0 6.05 0 0 0 0 0 0 1 -360 360];
      """;

  private final Findings findings = new Findings();

  private NetworkCase after(String statements) {
    return MatpowerProgram.read("feeder.m", CASE + statements, findings).network(findings);
  }

  @Test
  void ohmsAndKilowattsAreConvertedByNamedColumns() {
    NetworkCase network =
        after(
            """
            [~, ~, ~, ~, ~, ~, P, Q, ~, ~, ~, ~, ...
                ~, KV] = idx_bus;
            define_constants;
            ohms = (mpc.bus(2, KV) * 1e3)^2 / (mpc.baseMVA * 1e6);  % 12.1
            mpc.branch(:, [BR_R BR_X]) = mpc.branch(:, [BR_R, BR_X]) / ohms;
            mpc.bus(:, P:Q) = mpc.bus(:, P:Q) / 1e3;
            mpc.bus(:, P) = mpc.bus(:, P) * sin(acos(0.6));
            """);

    assertThat(network.loadMw().get("2")).isCloseTo(0.5 * 0.8, within(1e-12));
    // 0.5 per unit on 10 MVA is 5 on 100 MVA.
    assertThat(network.grid().branches().get(0).reactancePu()).isCloseTo(5, within(1e-12));
    assertThat(findings.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          x = -2^2 + 10                                                   @ 6
          x = 2^-1 * 3^2^2                                                @ 40.5
          x = 20 - 8 / 4 / 2 - 1                                          @ 18
          v = [1 -2 + 5, 4]; x = v(1, 2) * v(1, 3)                        @ 12
          x = 1; if 0, k = find(isinf(mpc.gen(:, 4))); x = 2; end         @ 1
          on = 1; if on, x = 2; else, x = 3; end                          @ 2
          n = 2; if n == 1, x = 1; elseif n > 1, x = 7; else x = 9; end   @ 7
          x = 4; if 0, if 1, x = 5; else, x = 6; end, end                 @ 4
          x = 8; mpc.bus(2, 3) = x; return; x = 9                         @ 8
          """)
  void statementsMeanWhatTheyDoInMatlab(String statements, double x) {
    assertThat(after(statements + "\nmpc.bus(2, 3) = x;").loadMw()).containsEntry("2", x);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          mpc.bus(:, 3) = rand(2, 1)                    @ the value of "rand" is not known
          k = find(mpc.bus); mpc.bus(k, 3) = 0          @ the value of "k" is not known
          for i = 1:2, mpc.bus(i, 3) = 0; end           @ the statement "for i = 1:2"
          if exist('x'), mpc.baseMVA = 1; end           @ the statement "if exist('x')"
          x = 1; while x < 9, x = 2 * x; end; mpc.baseMVA = x @ the value of "x" is not known
          mpc.bus(3, 3) = 1                             @ the subscript 3 is not from 1 to 2
          mpc.bus(2, :) = []                            @ its two sides differ in size
          mpc.bus = mpc.bus * mpc.bus                   @ * is applied to matrices of these sizes
          mpc = 1                                       @ it replaces the whole case
          eval('mpc.baseMVA = 1')                       @ it runs other code
          load('other.mat')                             @ it is a command
          double_the_load                               @ the statement "double_the_load"
          if 1                                          @ "if 1" has no end
          """)
  void anyOtherStatementThatCouldChangeTheDataIsRefusedByName(String statements, String cause) {
    assertThatThrownBy(() -> after(statements))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("feeder.m, line 6: ", cause);
  }

  @Test
  void aStatementOnWhichTheDataDoNotDependIsPassedOverWithAWarning() {
    assertThat(after("n = size(mpc.bus, 1);\nrunpf(mpc);").loadMw()).containsEntry("2", 500.0);
    assertThat(findings.warnings())
        .singleElement()
        .asString()
        .contains("line 6: the statement \"n = size(mpc.bus, 1)\" is passed over", "line 7");
  }

  @Property(tries = 2000, seed = "16")
  void damagedStatementsAreFollowedOrRefusedButNeverCrash(@ForAll long seed) {
    String statements =
        Mutation.of(
            """
            [PQ, PV, REF, NONE, BUS_I, BUS_TYPE, PD, QD] = idx_bus;
            k = -2^2 * sqrt(mpc.bus(1, 10)); names = {'a'; "b"};
            if k < 0 && ~0
              mpc.bus(:, [PD QD]) = mpc.bus(:, PD:QD) ./ [1 2; 3 4];
            elseif k, for i = 1:2, disp(i); end
            else mpc.baseMVA = 1;
            end
            """,
            seed);
    Throwable failure =
        catchThrowable(
            () ->
                MatpowerProgram.read("feeder.m", CASE + statements, new Findings())
                    .network(new Findings()));

    if (failure != null) {
      assertThat(failure)
          .as(statements)
          .isInstanceOf(BadInputException.class)
          .hasMessageStartingWith("feeder.m");
    }
  }
}
