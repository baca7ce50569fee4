package org.spuc.network;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spuc.model.ReserveRange;
import org.spuc.model.ReserveRequirement;

/**
 * One constraint of a reserve requirement in one hour.
 *
 * @param zone null for the whole grid
 */
public record ReserveNeed(Product product, @Nullable String zone, double mw) {
  /** The constraints of a requirement that ask for anything. */
  static List<ReserveNeed> of(ReserveRequirement requirement) {
    return Stream.of(
            new ReserveNeed(Product.SPINNING, requirement.zone(), requirement.spinningMw()),
            new ReserveNeed(Product.RESERVE, requirement.zone(), requirement.totalMw()))
        .filter(need -> need.mw() > 0)
        .toList();
  }

  public boolean covers(Topology topology, int bus) {
    return zone == null || zone.equals(topology.zone(bus));
  }

  /** What counts towards it of a unit's two kinds of reserve. */
  public double countedMw(double spinningMw, double nonSpinningMw) {
    return product == Product.SPINNING ? spinningMw : spinningMw + nonSpinningMw;
  }

  /** The most that a unit can count towards it beside an output. */
  public double availableMw(ReserveRange range, double outputMw) {
    return product == Product.SPINNING ? range.spinningAt(outputMw) : range.totalAt(outputMw);
  }
}
