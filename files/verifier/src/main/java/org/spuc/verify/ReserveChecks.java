package org.spuc.verify;

import static java.util.Objects.requireNonNull;

import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Bus;
import org.spuc.model.Company;
import org.spuc.model.Numbers;
import org.spuc.model.ReserveRequirement;
import org.spuc.model.Unit;
import org.spuc.scenario.Scenario;

/** Holds the reserve that the units of each area sold in the market against its requirements. */
final class ReserveChecks {
  private record AreaHour(String area, int t) {
    String where(Horizon horizon) {
      return horizon.where(
          area.equals(ReservePrices.WHOLE_GRID) ? "the whole grid" : "zone " + area, t);
    }
  }

  private final Scenario scenario;
  private final Faults faults;
  private final Horizon horizon;
  private final Map<AreaHour, ReserveRequirement> required = new LinkedHashMap<>();
  private final Map<AreaHour, HeldReserve> held = new HashMap<>();
  private final Map<AreaHour, HeldReserve> priced = new HashMap<>();

  ReserveChecks(Scenario scenario, SavedResult result, Faults faults) {
    this.scenario = scenario;
    this.faults = faults;
    horizon = result.horizon;
    for (ReserveRequirement each : scenario.demand().reserves()) {
      required.put(new AreaHour(ReservePrices.areaOf(each), each.hour() - 1), each);
    }
    Map<String, String> zoneOfBus =
        scenario.grid().buses().stream().collect(Collectors.toMap(Bus::id, Bus::zone));
    for (Company company : scenario.companies()) {
      for (Unit unit : company.units()) {
        for (int t = 0; t < scenario.hours(); t++) {
          add(requireNonNull(zoneOfBus.get(unit.bus())), t, result.schedule.find(unit.id(), t));
        }
      }
    }
  }

  private void add(String zone, int t, SavedResult.@Nullable UnitHour hour) {
    if (hour != null && hour.pricedReserve() != null) {
      for (String area : new TreeSet<>(List.of(ReservePrices.WHOLE_GRID, zone))) {
        held.merge(new AreaHour(area, t), hour.finalReserve(), HeldReserve::plus);
        priced.merge(new AreaHour(area, t), hour.pricedReserve(), HeldReserve::plus);
      }
    }
  }

  /** Both kinds together are required only where some non-spinning reserve is. */
  private static double bothKindsMw(ReserveRequirement requirement) {
    return requirement.nonSpinningMw() > 0
        ? requirement.spinningMw() + requirement.nonSpinningMw()
        : 0;
  }

  /** Like an overload, a shortage is a fault even if the result reports it. */
  void checkRequirements(IntFunction<Faults> violations) {
    required.forEach(
        (area, requirement) -> {
          HeldReserve reserve = held.getOrDefault(area, HeldReserve.NONE);
          violations
              .apply(area.t())
              .within(
                  "reserve_requirement",
                  area.where(horizon),
                  "the spinning reserve",
                  reserve.spinningMw(),
                  requirement.spinningMw(),
                  Numbers.NO_LIMIT,
                  Faults.GRID_TOLERANCE_MW);
          violations
              .apply(area.t())
              .within(
                  "reserve_requirement",
                  area.where(horizon),
                  "the reserve of both kinds",
                  reserve.totalMw(),
                  bothKindsMw(requirement),
                  Numbers.NO_LIMIT,
                  Faults.GRID_TOLERANCE_MW);
        });
  }

  /** For each requirement of the settled hours, the greater of its two shortages. */
  DoubleSummaryStatistics shortagesMw() {
    DoubleSummaryStatistics shortages = new DoubleSummaryStatistics();
    required.forEach(
        (area, requirement) -> {
          if (!horizon.settles(area.t())) {
            return;
          }
          HeldReserve reserve = held.getOrDefault(area, HeldReserve.NONE);
          shortages.accept(
              Math.max(
                  0,
                  Math.max(
                      requirement.spinningMw() - reserve.spinningMw(),
                      bothKindsMw(requirement) - reserve.totalMw())));
        });
    return shortages;
  }

  /**
   * Each requirement has a multiplier for spinning reserve and one for both kinds. The non-spinning
   * price is the second, and the spinning price is their sum. A zone's prices add its own
   * multipliers to the whole grid's.
   */
  void checkPrices(ReservePrices prices, Precision precision) {
    for (String id : prices.areas) {
      for (int t = 0; t < scenario.hours(); t++) {
        AreaHour area = new AreaHour(id, t);
        ReservePrices.Pair own = prices.rows.at(id, t);
        ReservePrices.Pair wider =
            id.equals(ReservePrices.WHOLE_GRID) ? ReservePrices.Pair.ZERO : prices.ofWholeGrid(t);
        double ofBoth = own.nonSpinning() - wider.nonSpinning();
        double ofSpinning = own.spinning() - wider.spinning() - ofBoth;
        ReserveRequirement requirement =
            required.getOrDefault(area, new ReserveRequirement(t + 1, null, 0, 0));
        HeldReserve reserve = priced.getOrDefault(area, HeldReserve.NONE);
        checkMultiplier(
            area,
            "spinning reserve",
            ofSpinning,
            requirement.spinningMw(),
            reserve.spinningMw(),
            precision);
        checkMultiplier(
            area,
            "reserve of both kinds",
            ofBoth,
            bothKindsMw(requirement),
            reserve.totalMw(),
            precision);
      }
    }
  }

  /**
   * It is zero where the priced reserve is in surplus, and the price of shortage where it is short.
   */
  private void checkMultiplier(
      AreaHour area,
      String what,
      double multiplier,
      double requiredMw,
      double pricedMw,
      Precision precision) {
    double highest = requiredMw > 0 ? scenario.rules().reserveShortagePrice() : 0;
    faults.within(
        "reserve_price",
        area.where(horizon),
        "its own price for " + what,
        multiplier,
        0,
        highest,
        1e-5);
    faults.within(
        "priced_reserve",
        area.where(horizon),
        "the priced " + what + " at this price",
        pricedMw,
        multiplier < highest - precision.price() ? requiredMw : 0,
        multiplier > precision.price() ? requiredMw : Numbers.NO_LIMIT,
        precision.toleranceMw(scenario.demand().totalMw(area.t())));
  }
}
