package org.spuc.simulator;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.spuc.genco.Bidder;
import org.spuc.genco.forecast.Forecasters;
import org.spuc.genco.plan.Feasibility;
import org.spuc.genco.strategy.Strategies;
import org.spuc.model.Company;
import org.spuc.model.Grid;
import org.spuc.network.Network;
import org.spuc.network.SingularGridException;
import org.spuc.scenario.Overrides;
import org.spuc.scenario.Scenario;
import org.spuc.scenario.ScenarioChecks;
import org.spuc.scenario.ScenarioReader;

/** Reads scenarios with every check, including those that need the agents' own code. */
public final class Scenarios {
  public static final ScenarioChecks CHECKS = new AgentChecks(Set.of());

  private Scenarios() {}

  /** Reads the whole scenario. */
  public static Scenario read(Path folder) {
    return read(folder, Overrides.NONE);
  }

  /** Reads the whole scenario for a number of days. */
  public static Scenario read(Path folder, int days) {
    return read(folder, Overrides.NONE.withDays(days));
  }

  public static Scenario read(Path folder, Overrides overrides) {
    return read(folder, overrides, Set.of());
  }

  /** Reads the whole scenario, where gencos.csv may also name these outside strategies. */
  public static Scenario read(Path folder, Overrides overrides, Set<String> outsideStrategies) {
    return ScenarioReader.read(folder, overrides, new AgentChecks(outsideStrategies)).scenario();
  }

  /** Reads the part of a scenario that the ISO needs. */
  public static Scenario readForIso(Path folder) {
    return readForIso(folder, Overrides.NONE);
  }

  public static Scenario readForIso(Path folder, Overrides overrides) {
    return ScenarioReader.readForIso(folder, overrides, CHECKS);
  }

  /** Reads the part of a scenario that these GENCOs need. */
  public static Scenario readForGencos(Path folder, Set<String> ids) {
    return readForGencos(folder, ids, Overrides.NONE, Set.of());
  }

  /** Reads the part of these GENCOs, where gencos.csv may also name these outside strategies. */
  public static Scenario readForGencos(
      Path folder, Set<String> ids, Overrides overrides, Set<String> outsideStrategies) {
    return ScenarioReader.readForGencos(folder, ids, overrides, new AgentChecks(outsideStrategies));
  }

  private record AgentChecks(Set<String> outside) implements ScenarioChecks {
    @Override
    public List<String> strategyNames() {
      return Stream.concat(Strategies.names().stream(), outside.stream())
          .distinct()
          .sorted()
          .toList();
    }

    @Override
    public Optional<String> strategyObjection(String strategy, double parameter) {
      return outside.contains(strategy)
          ? Optional.empty()
          : Strategies.objection(strategy, parameter);
    }

    @Override
    public List<String> forecasterNames() {
      return Forecasters.names();
    }

    @Override
    public Optional<String> forecasterObjection(String forecaster, double parameter) {
      return Forecasters.named(forecaster).flatMap(named -> named.objection(parameter));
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
      return Feasibility.unitFaults(offered(company));
    }

    @Override
    public List<String> companyFaults(Company company) {
      return Feasibility.companyFaults(offered(company));
    }

    /** No program is started for a check, so its GENCO is taken to offer all that it has. */
    private Company offered(Company company) {
      return outside.contains(company.bidding().strategy())
          ? company
          : new Bidder(company).offered();
    }
  }
}
