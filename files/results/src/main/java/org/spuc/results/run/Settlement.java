package org.spuc.results.run;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Bus;
import org.spuc.model.BusLoad;
import org.spuc.model.Offer;
import org.spuc.model.Series;
import org.spuc.protocol.message.Dispatch;
import org.spuc.protocol.message.FinalReport;
import org.spuc.protocol.message.Outcome;

/**
 * Who pays whom, in whole cents. Each account is rounded once, and the loads' charges and the
 * congestion rent are sums of those, so the books balance exactly.
 */
public final class Settlement {
  /**
   * One GENCO's money. What only its own report can tell is null if it sent none.
   *
   * @param energy its preferred output at the nodal prices
   * @param adjustments its moves from there, at the nodal price or its own bid, whichever is better
   *     for it
   * @param contracts its contracts at their prices, less their energy at the system price
   * @param makeWhole what its directed units would otherwise lose in the hours that they were
   *     ordered to run
   * @param uplift the part of the adjustments beyond their value at the nodal prices
   */
  public record Account(
      long energy,
      long adjustments,
      long reserves,
      long contracts,
      long makeWhole,
      long uplift,
      @Nullable Long cost) {
    public long revenue() {
      return energy + adjustments + reserves + contracts + makeWhole;
    }

    public @Nullable Long profit() {
      return cost == null ? null : revenue() - cost;
    }
  }

  /** A line of the books: what some party pays in, or is paid out. */
  public record Line(String party, String item, long paidIn, long paidOut) {}

  private final RunRecord record;
  private final Outcome outcome;
  private final Map<String, Series> prices = new HashMap<>();
  private final double[] systemPrices;
  private final NavigableMap<String, Account> accounts = new TreeMap<>();
  private double loadEnergy;

  public Settlement(RunRecord record) {
    this.record = record;
    outcome = record.outcome();
    List<Bus> buses = record.grid().grid().buses();
    for (int i = 0; i < buses.size(); i++) {
      prices.put(buses.get(i).id(), outcome.prices().get(i).price());
    }
    systemPrices = IntStream.range(0, record.hours()).mapToDouble(this::meanPrice).toArray();
    for (BusLoad load : record.grid().demand().loads()) {
      loadEnergy +=
          IntStream.range(0, record.hours())
              .mapToDouble(t -> price(load.bus(), t) * load.mw().get(t))
              .sum();
    }
    outcome
        .shedding()
        .forEach(
            row ->
                loadEnergy -=
                    price(row.bus(), row.hour() - 1)
                        * (row.adjustedMw() + row.offeredMw() + row.mandatoryMw()));
    Map<String, FinalReport> reports = record.finalReports();
    record
        .dispatches()
        .forEach((genco, dispatch) -> accounts.put(genco, account(dispatch, reports.get(genco))));
  }

  private double price(String bus, int t) {
    return requireNonNull(prices.get(bus)).get(t);
  }

  private double meanPrice(int t) {
    List<BusLoad> loads =
        record.grid().demand().loads().stream().filter(load -> load.mw().get(t) > 0).toList();
    return loads.isEmpty()
        ? outcome.prices().stream().mapToDouble(bus -> bus.price().get(t)).average().orElse(0)
        : loads.stream().mapToDouble(load -> price(load.bus(), t) * load.mw().get(t)).sum()
            / loads.stream().mapToDouble(load -> load.mw().get(t)).sum();
  }

  /** The load-weighted mean of the nodal prices at index {@code t}. */
  public double systemPrice(int t) {
    return systemPrices[t];
  }

  private Account account(Dispatch dispatch, @Nullable FinalReport report) {
    Map<String, Series> costs = new HashMap<>();
    Stream.ofNullable(report)
        .flatMap(own -> own.costs().stream())
        .forEach(unit -> costs.put(unit.unit(), unit.cost()));
    double energy = 0;
    double moves = 0;
    double uplift = 0;
    double makeWhole = 0;
    for (Dispatch.UnitDispatch unit : dispatch.units()) {
      Series cost = costs.get(unit.bid().unit());
      double directedLoss = 0;
      for (int t = 0; t < record.hours(); t++) {
        Offer offer = unit.bid().at(t);
        double price = price(unit.bid().bus(), t);
        double move = unit.finalMw().get(t) - offer.plan().preferredMw();
        double beyond =
            Math.max(0, move * ((move > 0 ? offer.incPrice() : offer.decPrice()) - price));
        energy += price * offer.plan().preferredMw();
        moves += price * move;
        uplift += beyond;
        if (cost != null && offer.on() && unit.directedHours().contains(t + 1)) {
          directedLoss += cost.get(t) - price * unit.finalMw().get(t) - beyond;
        }
      }
      makeWhole += Math.max(0, directedLoss);
    }
    if (report == null) {
      return new Account(cents(energy), cents(moves) + cents(uplift), 0, 0, 0, cents(uplift), null);
    }
    double contractEnergy =
        IntStream.range(0, record.hours())
            .mapToDouble(t -> systemPrice(t) * report.contractMw().get(t))
            .sum();
    return new Account(
        cents(energy),
        cents(moves) + cents(uplift),
        cents(report.reserveRevenue()),
        cents(report.contractRevenue() - contractEnergy),
        cents(makeWhole),
        cents(uplift),
        cents(report.costs().stream().mapToDouble(unit -> unit.cost().sum()).sum()));
  }

  public NavigableMap<String, Account> accounts() {
    return accounts;
  }

  /** What the loads pay for energy beyond what the GENCOs get for it at the nodal prices. */
  public long congestionRent() {
    return cents(loadEnergy)
        - total(account -> account.energy() + account.adjustments() - account.uplift());
  }

  public List<Line> books() {
    return List.of(
        new Line("loads", "energy", cents(loadEnergy), 0),
        new Line("loads", "adjustment_uplift", total(Account::uplift), 0),
        new Line("loads", "reserves", total(Account::reserves), 0),
        new Line("loads", "contracts", total(Account::contracts), 0),
        new Line("loads", "make_whole", total(Account::makeWhole), 0),
        new Line("gencos", "energy", 0, total(Account::energy)),
        new Line("gencos", "adjustments", 0, total(Account::adjustments)),
        new Line("gencos", "reserves", 0, total(Account::reserves)),
        new Line("gencos", "contracts", 0, total(Account::contracts)),
        new Line("gencos", "make_whole", 0, total(Account::makeWhole)),
        new Line("grid", "congestion_rent", 0, congestionRent()));
  }

  private long total(ToLongFunction<Account> item) {
    return accounts.values().stream().mapToLong(item).sum();
  }

  public static long cents(double dollars) {
    return Math.round(dollars * 100);
  }

  /** Cents as dollars with two decimals. */
  public static @Nullable BigDecimal dollars(@Nullable Long cents) {
    return cents == null ? null : BigDecimal.valueOf(cents, 2);
  }
}
