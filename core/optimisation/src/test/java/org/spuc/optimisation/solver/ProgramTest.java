package org.spuc.optimisation.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.spuc.model.Numbers.NO_LIMIT;

import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ProgramTest {
  private static final Effort EXACT = new Effort(Effort.Aim.PROVEN, 0, 1e-9, 10_000);

  @Test
  void dualsAndReducedCostsAreTheSlopesOfTheObjective() {
    try (Program program = new Program()) {
      Expression cheap = program.variable(0, 40);
      Expression dear = program.variable(0, 100);
      Row demand = program.row(cheap.plus(dear), 70, 70);
      program.minimise(cheap.times(10).plus(25, dear).plus(5));

      Solution solution = program.solveLp().orElseThrow();

      assertThat(solution.objective()).isCloseTo(400 + 750 + 5, within(1e-9));
      assertThat(solution.dual(demand)).isCloseTo(25, within(1e-9));
      assertThat(solution.reducedCost(cheap)).isCloseTo(-15, within(1e-9));
    }
  }

  @Test
  void boundsThatCrossAreInfeasible() {
    try (Program program = new Program()) {
      program.atMost(Expression.constant(3), program.variable(0, 2));
      assertThat(program.solveLp()).isEmpty();
    }
  }

  @Test
  void slackAddedByALazyRowCountsInTheTotal() {
    try (Program program = new Program()) {
      Expression x = program.variable(5, 10);
      Slack slack = new Slack(program);
      program.minimise(slack.total());
      AtomicBoolean added = new AtomicBoolean();

      Solution solution =
          program
              .solveLp(
                  found ->
                      !added.getAndSet(true)
                          && program.row(x.minus(slack.add()), -NO_LIMIT, 3) != null)
              .orElseThrow();

      assertThat(solution.objective()).isCloseTo(2, within(1e-9));
    }
  }

  @Test
  void aLaterObjectiveGivesBackNothingOfAnEarlier() {
    try (Program program = new Program()) {
      Expression x = program.variable(0, 10);
      Expression y = program.variable(0, 10);
      Slack miss = new Slack(program);
      program.row(x.plus(miss.add()), 12, NO_LIMIT);
      program.row(y, 4, NO_LIMIT);

      Solution solution =
          new Priorities(program, program::solveLp)
              .minimise(List.of(miss), List.of(x.plus(y), y.times(-1)))
              .orElseThrow();

      assertThat(solution.value(x)).isCloseTo(10, within(1e-6));
      assertThat(solution.value(y)).isCloseTo(4, within(1e-6));
    }
  }

  @Property(tries = 30, seed = "1")
  void aKnapsackWhoseRowIsLazyMatchesBruteForce(@ForAll long seed) {
    Random random = new Random(seed);
    double[] weights = random.ints(10, 1, 30).asDoubleStream().toArray();
    double[] values = random.ints(10, 1, 50).asDoubleStream().toArray();
    double best =
        IntStream.range(0, 1 << 10)
            .filter(set -> total(weights, set) <= 60)
            .mapToDouble(set -> total(values, set))
            .max()
            .orElseThrow();
    try (Program program = new Program()) {
      Sum weight = new Sum();
      Sum loss = new Sum();
      for (int i = 0; i < 10; i++) {
        Expression taken = program.binary();
        weight.add(weights[i], taken);
        loss.add(-values[i], taken);
      }
      program.minimise(loss.build());
      LazyRows capacity =
          found ->
              found.value(weight.build()) > 60 + 1e-6 && program.row(weight.build(), 0, 60) != null;

      assertThat(new MipSearch(program, capacity, EXACT).solve().orElseThrow().objective())
          .isCloseTo(-best, within(1e-6));
    }
  }

  private static double total(double[] amounts, int set) {
    return IntStream.range(0, amounts.length)
        .filter(i -> (set >> i & 1) == 1)
        .mapToDouble(i -> amounts[i])
        .sum();
  }
}
