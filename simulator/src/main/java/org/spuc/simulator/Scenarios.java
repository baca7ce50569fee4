package org.spuc.simulator;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.spuc.genco.Bidder;
import org.spuc.genco.plan.Feasibility;
import org.spuc.genco.strategy.Strategies;
import org.spuc.model.Company;
import org.spuc.model.Grid;
import org.spuc.network.Network;
import org.spuc.network.SingularGridException;
import org.spuc.scenario.Scenario;
import org.spuc.scenario.ScenarioChecks;
import org.spuc.scenario.ScenarioReader;

/** Reads scenarios with every check, including those that need the agents' own code. */
public final class Scenarios {
  public static final ScenarioChecks CHECKS = new AgentChecks();

  private Scenarios() {}

  /** Reads the whole scenario. */
  public static Scenario read(Path folder) {
    return read(folder, /* days= */ null);
  }

  /** Reads the whole scenario. The days, unless null, take the place of its own setting. */
  public static Scenario read(Path folder, @Nullable Integer days) {
    return ScenarioReader.read(folder, days, CHECKS).scenario();
  }

  /** Reads the part of a scenario that the ISO needs. */
  public static Scenario readForIso(Path folder) {
    return readForIso(folder, /* days= */ null);
  }

  /** As {@link #readForIso(Path)}, for other days than the scenario's unless they are null. */
  public static Scenario readForIso(Path folder, @Nullable Integer days) {
    return ScenarioReader.readForIso(folder, days, CHECKS);
  }

  /** Reads the part of a scenario that these GENCOs need. */
  public static Scenario readForGencos(Path folder, Set<String> ids) {
    return readForGencos(folder, ids, /* days= */ null);
  }

  /**
   * As {@link #readForGencos(Path, Set)}, for other days than the scenario's unless they are null.
   */
  public static Scenario readForGencos(Path folder, Set<String> ids, @Nullable Integer days) {
    return ScenarioReader.readForGencos(folder, ids, days, CHECKS);
  }

  private static final class AgentChecks implements ScenarioChecks {
    @Override
    public List<String> strategyNames() {
      return Strategies.names();
    }

    @Override
    public Optional<String> strategyObjection(String strategy, double parameter) {
      return Strategies.named(strategy).flatMap(named -> named.objection(parameter));
    }

    @Override
    public Optional<String> gridFault(Grid grid) {
      try {
        new Network(grid).requireSolvable();
        return Optional.empty();
      } catch (SingularGridException e) {
        return Optional.of(String.valueOf(e.getMessage()));
      }
    }

    @Override
    public Map<String, String> unitFaults(Company company) {
      return Feasibility.unitFaults(new Bidder(company).offered());
    }

    @Override
    public List<String> companyFaults(Company company) {
      return Feasibility.companyFaults(new Bidder(company).offered());
    }
  }
}
