package org.spuc.iso.security;

import org.spuc.model.Series;
import org.spuc.network.PowerSystem;
import org.spuc.network.Topology;
import org.spuc.optimisation.grid.Controls;
import org.spuc.optimisation.grid.HourGrid;
import org.spuc.optimisation.grid.Scope;
import org.spuc.optimisation.grid.Supply;
import org.spuc.optimisation.solver.LazyRows;
import org.spuc.optimisation.solver.Program;
import org.spuc.optimisation.solver.Slack;
import org.spuc.optimisation.solver.Solution;
import org.spuc.protocol.message.Task;

/**
 * The flows on the DC links that leave a task's islands least out of balance, whatever the lines
 * carry.
 *
 * @param busPrices the rise of that imbalance for each MW more load at each bus; empty if no link
 *     joins two islands
 */
record LinkBalance(Series linksMw, Series busPrices) {
  static LinkBalance of(PowerSystem system, Task task) {
    Topology topology = system.topology(task.hour() - 1);
    if (system.links().stream()
        .allMatch(
            link ->
                topology.island(topology.bus(link.fromBus()))
                    == topology.island(topology.bus(link.toBus())))) {
      return new LinkBalance(system.givenSettings().linksMw(), Series.EMPTY);
    }
    try (Program program = new Program()) {
      Supply supply = new Supply();
      for (int i = 0; i < task.buses().size(); i++) {
        supply.add(
            task.buses().get(i), program.variable(task.lowMw().get(i), task.highMw().get(i)));
      }
      Slack slack = new Slack(program);
      Controls controls = Controls.withTapsHeld(program, system, system.givenSettings());
      HourGrid grid =
          new HourGrid(
              program, system, task.hour() - 1, Scope.all(system), supply, controls, slack);
      program.minimise(slack.total());
      Solution solution = program.solveFeasibleLp(LazyRows.NONE);
      return new LinkBalance(
          controls.read(solution).linksMw(), Series.of(grid.busPrices(solution)));
    }
  }
}
