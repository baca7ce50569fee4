package org.spuc.model;

import java.util.List;

/**
 * A GENCO's bid for one unit.
 *
 * @param switching what it asks for a start and for a stop
 * @param hours an offer for each hour
 * @param deliverableMw for each hour, the output within the range that came nearest to the cuts
 */
public record UnitBid(
    String unit,
    String bus,
    OperatingLimits limits,
    SwitchingCosts switching,
    List<Offer> hours,
    Series deliverableMw) {
  public UnitBid {
    hours = List.copyOf(hours);
  }

  /** The offer at index {@code t}, which counts hours from 0. */
  public Offer at(int t) {
    return hours.get(t);
  }

  public List<Boolean> commitment() {
    return hours.stream().map(Offer::on).toList();
  }

  public double quantity(Cut.Quantity quantity, int t) {
    return switch (quantity) {
      case ON -> at(t).on() ? 1 : 0;
      case LOW -> at(t).lowMw();
      case HIGH -> at(t).highMw();
      case DELIVERABLE -> deliverableMw.get(t);
    };
  }
}
