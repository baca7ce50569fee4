package org.spuc.iso.security;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.spuc.model.Branch;
import org.spuc.model.Bus;
import org.spuc.model.BusLoad;
import org.spuc.model.Control;
import org.spuc.model.Demand;
import org.spuc.model.Grid;
import org.spuc.model.Series;
import org.spuc.network.PowerSystem;
import org.spuc.optimisation.grid.Scope;
import org.spuc.protocol.message.Task;
import org.spuc.protocol.message.TaskResult;

class SubproblemsTest {
  private static final int BUSES = 40;

  /** A task of one state has no other state to borrow a dispatch or duals from. */
  @Test
  void aBlockHasAsManyViolatedStatesAsOneLpForEachFinds() {
    int mostButNotAll = 0;
    for (int seed = 0; seed < 30; seed++) {
      Random random = new Random(seed);
      PowerSystem system = mesh(random, seed % 2 + 1);
      BusRanges ranges = new BusRanges(system, 0);
      for (int bus = 0; bus < BUSES; bus += 4) {
        double lowMw = random.nextInt(30);
        ranges.add(bus, lowMw, lowMw + 10 + random.nextInt(50), lowMw);
      }
      Scope all = Scope.all(system);
      List<TaskResult> alone =
          IntStream.range(0, all.endState())
              .mapToObj(state -> solve(system, ranges, all.states(state, state + 1)))
              .toList();
      int violated = alone.stream().mapToInt(TaskResult::violatedSubproblems).sum();

      TaskResult block = solve(system, ranges, all);

      assertThat(block.violatedSubproblems()).as("seed %d", seed).isEqualTo(violated);
      assertThat(block.violations().isEmpty()).isEqualTo(violated == 0);
      mostButNotAll += violated > BUSES && violated < system.subproblemCount() ? 1 : 0;
    }
    assertThat(mostButNotAll).isGreaterThan(5);
  }

  private static TaskResult solve(PowerSystem system, BusRanges ranges, Scope states) {
    return Subproblems.solve(system, ranges.task(0, "", states, Task.Mode.EACH_STATE, false));
  }

  /** A ring with as many chords, a few of them weak or with a fixed shift, and every outage. */
  private static PowerSystem mesh(Random random, int zones) {
    List<Branch> branches = new ArrayList<>();
    for (int i = 0; i < 2 * BUSES; i++) {
      int from = i % BUSES;
      double limitMw = random.nextInt(20) == 0 ? 2 + random.nextInt(6) : 60;
      branches.add(
          new Branch(
              "L" + i,
              "" + from,
              "" + (from + 1 + (i < BUSES ? 0 : random.nextInt(6))) % BUSES,
              0.05 + random.nextDouble() / 5,
              limitMw,
              1.1 * limitMw,
              Control.fixed(1),
              Control.fixed(random.nextInt(20) == 0 ? 1 : 0)));
    }
    return new PowerSystem(
        new Grid(
            IntStream.range(0, BUSES)
                .mapToObj(bus -> new Bus("" + bus, "Z" + bus * zones / BUSES))
                .toList(),
            branches,
            branches.stream().map(Branch::id).toList()),
        new Demand(
            1,
            IntStream.range(0, BUSES)
                .mapToObj(bus -> new BusLoad("" + bus, Series.of(random.nextInt(20))))
                .toList(),
            List.of()));
  }
}
