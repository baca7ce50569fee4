package org.spuc.scenario;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.spuc.model.Company;
import org.spuc.model.Forecasting;
import org.spuc.model.Grid;

/**
 * The checks of a scenario that take more than reading its files: they need the installed
 * strategies, a solver or the network's equations. Whoever has those supplies them, so that reading
 * a scenario depends on none of them. Several companies may be checked at once.
 */
public interface ScenarioChecks {
  /** The names that {@code gencos.csv} may give as a strategy. */
  List<String> strategyNames();

  /** Why a strategy cannot use a parameter; empty if it can. */
  Optional<String> strategyObjection(String strategy, double parameter);

  /**
   * The names that {@code gencos.csv} may give as a forecast, besides {@link Forecasting#GIVEN}.
   */
  default List<String> forecasterNames() {
    return List.of("smoothing");
  }

  /** Why a forecaster cannot use a parameter; empty if it can. */
  default Optional<String> forecasterObjection(String forecaster, double parameter) {
    return Optional.empty();
  }

  /** Why the flows are not determined, in the intact grid or after an outage; empty if they are. */
  Optional<String> gridFault(Grid grid);

  /** The company's units whose limits contradict each other, by id, each with the cause. */
  Map<String, String> unitFaults(Company company);

  /** The company's own rules that no plan can keep. Its units must be free of faults. */
  List<String> companyFaults(Company company);

  /**
   * Returns checks that accept these strategies and object to nothing, for a caller that has no
   * agents and needs only the files to be sound.
   */
  static ScenarioChecks filesOnly(String... strategies) {
    return new ScenarioChecks() {
      @Override
      public List<String> strategyNames() {
        return List.of(strategies);
      }

      @Override
      public Optional<String> strategyObjection(String strategy, double parameter) {
        return Optional.empty();
      }

      @Override
      public Optional<String> gridFault(Grid grid) {
        return Optional.empty();
      }

      @Override
      public Map<String, String> unitFaults(Company company) {
        return Map.of();
      }

      @Override
      public List<String> companyFaults(Company company) {
        return List.of();
      }
    };
  }
}
