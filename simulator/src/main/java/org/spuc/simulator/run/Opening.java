package org.spuc.simulator.run;

import java.util.List;
import org.spuc.iso.Coordinator;
import org.spuc.model.MarketRules;
import org.spuc.model.ReserveSale;
import org.spuc.protocol.avro.Digest;
import org.spuc.protocol.message.GridPublished;
import org.spuc.protocol.message.RunOpened;
import org.spuc.results.Version;
import org.spuc.scenario.Scenario;

/** The two messages with which the ISO opens a run. They hold the public part of the scenario. */
public record Opening(RunOpened opened, GridPublished grid) {
  public static Opening of(Scenario scenario) {
    return of(
        scenario.name(),
        scenario.gencos(),
        scenario.rules(),
        new GridPublished(scenario.grid(), scenario.demand()));
  }

  public static Opening of(
      String name, List<String> gencos, MarketRules rules, GridPublished grid) {
    return new Opening(
        new RunOpened(
            name,
            Version.NUMBER,
            grid.demand().hours(),
            gencos,
            rules,
            Digest.of(grid),
            grid.demand().reserveSale() == ReserveSale.MARKET),
        grid);
  }

  public Coordinator coordinator(String run) {
    return new Coordinator(run, opened, grid);
  }
}
