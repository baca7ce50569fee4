package org.spuc.verify;

import static org.spuc.text.Column.number;
import static org.spuc.text.Column.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.spuc.model.Company;
import org.spuc.model.MarketRules;
import org.spuc.model.Numbers;
import org.spuc.model.OperatingLimits;
import org.spuc.model.Unit;
import org.spuc.model.Usage;
import org.spuc.text.Columns;
import org.spuc.verify.SavedResult.UnitHour;

/**
 * Checks {@code use_limits.csv}: that the final dispatch keeps each limit on fuel or emissions that
 * was bid, and that only a limit which the priced dispatch uses up has a price.
 */
final class UseLimitChecks {
  static final String FILE = "use_limits.csv";
  private static final String KIND = "use_limit";

  /** A limit is used up if less than this share of it is left. */
  private static final double EXHAUSTED_WITHIN = 1e-3;

  private static final Columns COLUMNS =
      Columns.of(
          text("genco"),
          text("measure"),
          number("first_hour"),
          number("last_hour"),
          number("limit"),
          number("used"),
          number("price"));

  /** A row, for the hours with indexes from {@code fromT} to before {@code toT}. */
  private record Limit(String measure, int fromT, int toT, double most, double used, double price) {
    Usage rates(Unit unit) {
      return measure.equals("fuel") ? unit.fuel() : unit.emission();
    }

    boolean isExhausted() {
      return used >= (1 - EXHAUSTED_WITHIN) * most;
    }
  }

  private final Map<String, List<Limit>> limits = new HashMap<>();
  private final Horizon horizon;
  private final Faults faults;

  UseLimitChecks(Tables tables, boolean listed, Faults faults) {
    this.faults = faults;
    horizon = tables.horizon();
    if (listed) {
      tables.read(tables.nameOf(FILE), COLUMNS, this::add);
    }
  }

  private void add(SavedTable.Row row) {
    int fromT = (int) row.number("first_hour") - horizon.hour(0);
    int toT = (int) row.number("last_hour") - horizon.hour(0) + 1;
    if (fromT < 0
        || fromT >= toT
        || fromT % horizon.settled() != 0
        || toT != Math.min(horizon.planned(), fromT + horizon.settled())
        || !List.of("fuel", "emission").contains(row.id("measure"))) {
      faults.add("rows", row.place(), "it is not a day's limit on fuel or emission");
      return;
    }
    limits
        .computeIfAbsent(row.id("genco"), genco -> new ArrayList<>())
        .add(
            new Limit(
                row.id("measure"),
                fromT,
                toT,
                row.number("limit"),
                row.number("used"),
                row.number("price")));
  }

  /**
   * Whether a GENCO has a limit that its bid did not carry, as that of an older release does not.
   */
  boolean lacksRows(Company company) {
    return !limits.containsKey(company.id())
        && company.units().stream()
            .anyMatch(
                unit ->
                    (company.fuelLimit() < Numbers.NO_LIMIT && !unit.fuel().equals(Usage.NONE))
                        || (company.emissionLimit() < Numbers.NO_LIMIT
                            && !unit.emission().equals(Usage.NONE)));
  }

  void check(Company company, List<UnitAtPrices> units, MarketRules.Pricing pricing) {
    for (Limit limit : limits.getOrDefault(company.id(), List.of())) {
      String where =
          horizon.where(FILE + ", GENCO " + company.id() + ", " + limit.measure(), limit.fromT());
      double most = limit.measure().equals("fuel") ? company.fuelLimit() : company.emissionLimit();
      double greatestRate =
          units.stream().mapToDouble(unit -> limit.rates(unit.unit()).perMwh()).max().orElse(0);
      double tolerance = Faults.GRID_TOLERANCE_MW * Math.max(1, greatestRate) + 1e-7 * limit.most();
      double used = use(limit, units, unit -> outputs(unit, UnitHour::finalMw));
      double allowed = Math.max(most, use(limit, units, UseLimitChecks::lowestMw));
      faults.equal(KIND, where, "limit", limit.most(), most, tolerance);
      faults.equal(KIND, where, "used", limit.used(), used, tolerance);
      faults.atMost(limit.measure() + "_limit", where, "its final use", used, allowed, tolerance);
      faults.within(KIND, where, "price", limit.price(), 0, Double.POSITIVE_INFINITY, 0);
      if (pricing == MarketRules.Pricing.MARGINAL) {
        faults.within(
            KIND,
            where,
            "its priced use",
            use(limit, units, unit -> outputs(unit, UnitHour::pricedMw)),
            limit.price() * greatestRate > 1e-3 ? most : Double.NEGATIVE_INFINITY,
            allowed,
            10 * tolerance);
      }
    }
  }

  private static double[] outputs(UnitAtPrices unit, ToDoubleFunction<UnitHour> mw) {
    return unit.schedule().stream().mapToDouble(mw).toArray();
  }

  /** Each hour's output is held up by the bottom of every hour of the same run, less the ramps. */
  private static double[] lowestMw(UnitAtPrices unit) {
    List<UnitHour> hours = unit.schedule();
    OperatingLimits limits = unit.limits();
    double[] mw = outputs(unit, UnitHour::lowMw);
    for (int t = 0; t < mw.length; t++) {
      int s = t;
      for (; s >= 0 && hours.get(s).on(); s--) {
        mw[t] =
            Math.max(mw[t], hours.get(s).lowMw() - (s == t ? 0 : (t - s) * limits.rampDownMw()));
      }
      if (s < 0 && limits.initialH() > 0 && limits.initialMw() != null) {
        mw[t] = Math.max(mw[t], limits.initialMw() - (t + 1) * limits.rampDownMw());
      }
      for (s = t + 1; s < mw.length && hours.get(t).on() && hours.get(s).on(); s++) {
        mw[t] = Math.max(mw[t], hours.get(s).lowMw() - (s - t) * limits.rampUpMw());
      }
    }
    return mw;
  }

  private static double use(
      Limit limit, List<UnitAtPrices> units, Function<UnitAtPrices, double[]> outputs) {
    double total = 0;
    for (UnitAtPrices unit : units) {
      Usage rates = limit.rates(unit.unit());
      List<Boolean> on = unit.commitment();
      double[] mw = outputs.apply(unit);
      for (int t = limit.fromT(); t < limit.toT(); t++) {
        if (on.get(t)) {
          total +=
              rates.perHour()
                  + rates.perMwh() * mw[t]
                  + (unit.onBefore(on, t) ? 0 : rates.perStart());
        }
      }
    }
    return total;
  }

  /**
   * A unit at its prices less the worth of the limited fuel and emissions of each MWh, hour on and
   * start.
   */
  UnitAtPrices netOfUse(Company company, UnitAtPrices unit) {
    List<BidHour> bids = new ArrayList<>(unit.bids());
    for (Limit limit : limits.getOrDefault(company.id(), List.of())) {
      Usage rates = limit.rates(unit.unit());
      for (int t = limit.fromT(); t < limit.toT(); t++) {
        bids.set(
            t, bids.get(t).plus(limit.price() * rates.perHour(), limit.price() * rates.perStart()));
      }
    }
    List<HourPrices> prices = net(company, unit, limit -> true).prices();
    return new UnitAtPrices(unit.unit(), unit.schedule(), bids, prices, unit.horizon());
  }

  /** The same for each MWh alone, and for the limits that the final dispatch uses up. */
  UnitAtPrices netOfExhausted(Company company, UnitAtPrices unit) {
    return net(company, unit, Limit::isExhausted);
  }

  private UnitAtPrices net(Company company, UnitAtPrices unit, Predicate<Limit> counted) {
    List<HourPrices> prices = new ArrayList<>(unit.prices());
    for (Limit limit : limits.getOrDefault(company.id(), List.of())) {
      for (int t = limit.fromT(); t < limit.toT() && counted.test(limit); t++) {
        prices.set(
            t,
            prices
                .get(t)
                .plus(new HourPrices(limit.price(), 0, 0), -limit.rates(unit.unit()).perMwh()));
      }
    }
    return new UnitAtPrices(unit.unit(), unit.schedule(), unit.bids(), prices, unit.horizon());
  }
}
