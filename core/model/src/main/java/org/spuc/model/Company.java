package org.spuc.model;

import java.util.List;

/**
 * All that a GENCO knows of itself. None of it reaches the ISO but through a bid.
 *
 * @param units sorted by id
 * @param forecasts one for each hour
 * @param positions one for each hour
 * @param fuelLimit over the horizon, in the measure of {@link Unit#fuel()}
 * @param emissionLimit over the horizon, in the measure of {@link Unit#emission()}
 */
public record Company(
    String id,
    List<Unit> units,
    List<Forecast> forecasts,
    List<Position> positions,
    double fuelLimit,
    double emissionLimit,
    double reserveCallProbability,
    Bidding bidding) {
  public Company {
    units = List.copyOf(units);
    forecasts = List.copyOf(forecasts);
    positions = List.copyOf(positions);
  }

  public int hours() {
    return forecasts.size();
  }

  public Company withUnits(List<Unit> others) {
    return new Company(
        id,
        others,
        forecasts,
        positions,
        fuelLimit,
        emissionLimit,
        reserveCallProbability,
        bidding);
  }
}
