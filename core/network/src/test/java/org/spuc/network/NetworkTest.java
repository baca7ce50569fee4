package org.spuc.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.spuc.model.Numbers.NO_LIMIT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.spuc.model.Branch;
import org.spuc.model.Bus;
import org.spuc.model.BusLoad;
import org.spuc.model.Control;
import org.spuc.model.Demand;
import org.spuc.model.Grid;
import org.spuc.model.Series;

class NetworkTest {
  private static Branch branch(
      int id, int from, int to, double reactance, double tap, double shiftDeg) {
    return new Branch(
        "L" + id,
        "" + from,
        "" + to,
        reactance,
        NO_LIMIT,
        NO_LIMIT,
        Control.fixed(tap),
        Control.fixed(shiftDeg));
  }

  private static Grid grid(int buses, List<Branch> branches) {
    return new Grid(
        IntStream.range(0, buses).mapToObj(bus -> new Bus("" + bus, "Z")).toList(),
        branches,
        branches.stream().map(Branch::id).toList());
  }

  private static Flows flows(Grid grid, double... injections) {
    return new Network(grid)
        .flows(
            injections,
            grid.branches().stream().mapToDouble(branch -> branch.shiftDeg().setting()).toArray());
  }

  @Test
  void parallelBranchesShareByReactanceTimesTapAndAShiftPushesFlowRound() {
    // 1000 MW and 500 MW per radian, so a shift of 0.03 rad drives 0.03 x 333.3 MW round the loop.
    Flows flows =
        flows(
            grid(
                2,
                List.of(
                    branch(1, 0, 1, 0.1, 1, Math.toDegrees(0.03)), branch(2, 0, 1, 0.16, 1.25, 0))),
            90,
            -90);

    assertThat(flows.mw(0, 0)).isCloseTo(60 - 10, within(1e-9));
    assertThat(flows.mw(1, 0)).isCloseTo(30 + 10, within(1e-9));
    assertThat(flows.mw(1, 1)).isCloseTo(90, within(1e-9));
  }

  @Test
  void aSeriesCapacitorDrawsFlow() {
    // The path through bus 1 has a reactance of 0.15 - 0.1, against 0.1 direct.
    Flows flows =
        flows(
            grid(
                3,
                List.of(
                    branch(1, 0, 1, 0.15, 1, 0),
                    branch(2, 1, 2, -0.1, 1, 0),
                    branch(3, 0, 2, 0.1, 1, 0))),
            90,
            0,
            -90);
    assertThat(flows.mw(1, 0)).isCloseTo(60, within(1e-9));
  }

  @Test
  void reactancesThatCancelAreRefused() {
    assertThatThrownBy(
            () ->
                new Network(
                    grid(2, List.of(branch(1, 0, 1, 0.1, 1, 0), branch(2, 0, 1, -0.1, 1, 0)))))
        .isInstanceOf(SingularGridException.class);
  }

  @Test
  void anOutageThatSplitsTheGridIsLeftOutWithWhatItStrands() {
    Grid grid =
        grid(
            5,
            List.of(
                branch(1, 0, 1, 0.1, 1, 0),
                branch(2, 1, 2, 0.1, 1, 0),
                branch(3, 2, 0, 0.1, 1, 0),
                branch(4, 2, 3, 0.1, 1, 0),
                branch(5, 3, 4, 0.1, 1, 0),
                branch(6, 3, 4, 0.1, 1, 0)));

    PowerSystem system =
        new PowerSystem(grid, new Demand(2, List.of(new BusLoad("4", Series.of(5, 8))), List.of()));

    assertThat(IntStream.range(0, 6).filter(system.topology()::splits)).containsExactly(3);
    assertThat(system.topology().stranded(3)).containsExactly(3, 4);
    assertThat(system.subproblemCount()).isEqualTo(2 * (1 + 5));
  }

  @Property(tries = 100, seed = "4")
  void flowsAfterAnOutageAreThoseOfTheGridRebuiltWithoutTheBranch(@ForAll long seed) {
    Random random = new Random(seed);
    int buses = 4 + random.nextInt(8);
    List<Branch> branches = new ArrayList<>();
    for (int i = 0; i < buses + random.nextInt(buses); i++) {
      int from = random.nextInt(buses);
      branches.add(
          branch(
              i,
              from,
              (from + 1 + random.nextInt(buses - 1)) % buses,
              i == 0 ? -0.003 : 0.05 + random.nextDouble() / 4,
              0.9 + random.nextDouble() / 5,
              random.nextInt(3) == 0 ? 20 * random.nextDouble() - 10 : 0));
    }
    Grid grid = grid(buses, branches);
    Network network = new Network(grid);
    double[] injections = random.doubles(buses, -100, 100).toArray();
    for (int bus = 0; bus < buses; bus++) {
      int reference = network.topology().reference(network.topology().island(bus));
      injections[reference] =
          bus == reference ? injections[reference] : injections[reference] - injections[bus];
    }
    for (int island = 0; island < network.topology().islandCount(); island++) {
      int own = island;
      injections[network.topology().reference(island)] -=
          IntStream.range(0, buses)
              .filter(bus -> network.topology().island(bus) == own)
              .mapToDouble(bus -> injections[bus])
              .sum();
    }
    Flows flows = flows(grid, injections);

    int state = 0;
    for (Branch lost : branches) {
      Grid without = grid(buses, branches.stream().filter(branch -> !branch.equals(lost)).toList());
      boolean splits = new Topology(without).islandCount() > network.topology().islandCount();
      assertThat(network.topology().splits(branches.indexOf(lost))).isEqualTo(splits);
      if (!splits) {
        state++;
        Flows rebuilt = flows(without, injections);
        for (int i = 0; i < branches.size(); i++) {
          int at = without.branches().indexOf(branches.get(i));
          assertThat(flows.mw(i, state)).isCloseTo(at < 0 ? 0 : rebuilt.mw(at, 0), within(1e-6));
        }
      }
    }
  }

  /** A ladder is long enough for most branches to be far from most outages. */
  @Property(tries = 20, seed = "5")
  void theScreenAndTheWorstFlowsMissNothingThatRebuiltGridsShow(@ForAll long seed) {
    Random random = new Random(seed);
    int buses = 24;
    List<Branch> free = new ArrayList<>();
    for (int bus = 0; bus < buses; bus++) {
      for (int to = bus + 1; to <= bus + 2 && to < buses; to++) {
        free.add(branch(free.size(), bus, to, 0.05 + random.nextDouble() / 4, 1, 0));
      }
    }
    double[][] injections = {balanced(random, buses), balanced(random, buses)};
    Flows unlimited = flows(grid(buses, free), injections[0]);
    List<Branch> branches =
        IntStream.range(0, free.size())
            .mapToObj(
                i ->
                    free.get(i)
                        .withLimits(
                            NO_LIMIT, Math.abs(unlimited.mw(i, 0)) + random.nextDouble() / 10))
            .toList();
    Network network = new Network(grid(buses, branches));
    List<Flows> hours =
        Arrays.stream(injections)
            .map(hour -> network.flows(hour, new double[branches.size()]))
            .toList();
    List<WorstFlows> worst = WorstFlows.of(hours);

    for (int t = 0; t < hours.size(); t++) {
      double[] mostMw = new double[branches.size()];
      for (Branch lost : branches) {
        List<Branch> rest = branches.stream().filter(branch -> !branch.equals(lost)).toList();
        Flows rebuilt = flows(grid(buses, rest), injections[t]);
        List<Integer> overloaded = new ArrayList<>();
        for (int at = 0; at < rest.size(); at++) {
          int i = branches.indexOf(rest.get(at));
          mostMw[i] = Math.max(mostMw[i], Math.abs(rebuilt.mw(at, 0)));
          if (Math.abs(rebuilt.mw(at, 0)) > rest.get(at).emergencyLimitMw()) {
            overloaded.add(i);
          }
        }
        List<Integer> screened = new ArrayList<>();
        hours
            .get(t)
            .overloads(1 + branches.indexOf(lost), 0, overload -> screened.add(overload.branch()));
        assertThat(screened).containsExactlyInAnyOrderElementsOf(overloaded);
      }
      for (int i = 0; i < mostMw.length; i++) {
        assertThat(Math.abs(worst.get(t).mw(i))).isCloseTo(mostMw[i], within(1e-6));
        assertThat(hours.get(t).mw(i, worst.get(t).state(i)))
            .isCloseTo(worst.get(t).mw(i), within(1e-6));
      }
    }
  }

  private static double[] balanced(Random random, int buses) {
    double[] injections = random.doubles(buses, -100, 100).toArray();
    injections[0] -= Arrays.stream(injections).sum();
    return injections;
  }
}
