package org.spuc.genco;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spuc.genco.plan.Earnings;
import org.spuc.genco.plan.Plan;
import org.spuc.model.Company;
import org.spuc.model.Numbers;
import org.spuc.model.Operation;
import org.spuc.model.Position;
import org.spuc.model.Series;
import org.spuc.model.Store;
import org.spuc.model.StoreBid;
import org.spuc.model.Unit;
import org.spuc.model.Usage;
import org.spuc.protocol.message.Dispatch;
import org.spuc.protocol.message.FinalReport;
import org.spuc.protocol.message.PlanReport;

/** A GENCO's private accounts, for the recorder alone. They leave out the look-ahead. */
final class Reports {
  private Reports() {}

  /** The stores' bids are in the order of the company's stores. */
  static PlanReport of(Company company, Plan plan, List<StoreBid> stores) {
    List<PlanReport.PlanHour> hours = new ArrayList<>();
    for (int t = 0; t < company.dayHours(); t++) {
      double generation = plan.total(t, Operation::preferredMw);
      hours.add(
          new PlanReport.PlanHour(
              generation,
              plan.total(t, Operation::spinningMw),
              plan.total(t, Operation::nonSpinningMw),
              Numbers.round(Math.max(0, company.positions().get(t).contractMw() - generation)),
              plan.shadowPrices().mu().get(t),
              plan.shadowPrices().lambda1(t, company.forecasts().get(t).energy())));
    }
    double profit = Earnings.profit(company, plan);
    for (int i = 0; i < stores.size(); i++) {
      profit += Earnings.profit(company, company.stores().get(i), stores.get(i).preferredMw());
    }
    return new PlanReport(Numbers.round(profit), hours, plan.brokenRules());
  }

  static FinalReport of(
      Company company,
      Map<String, Unit> units,
      Map<String, Store> stores,
      Dispatch dispatch,
      double carbonPrice) {
    List<FinalReport.UnitCost> costs = new ArrayList<>();
    double reserveRevenue = 0;
    double fuel = 0;
    double emission = 0;
    for (Dispatch.UnitDispatch dispatched : dispatch.units()) {
      Unit unit = requireNonNull(units.get(dispatched.bid().unit()));
      List<Operation> hours =
          IntStream.range(0, company.dayHours()).mapToObj(dispatched::operation).toList();
      // The ISO pays for an award, so only reserve that is sold outside its market is reported.
      double sold = dispatched.award() == null ? Earnings.reserveRevenue(company, unit, hours) : 0;
      double emitted = Earnings.use(unit, unit.emission(), hours);
      costs.add(
          new FinalReport.UnitCost(
                  unit.id(), Earnings.costs(company, unit, hours), sold, emitted, unit.technology())
              .with(supply(company, unit.withCarbonCost(carbonPrice), hours)));
      reserveRevenue += sold;
      fuel += Earnings.use(unit, unit.fuel(), hours);
      emission += emitted;
    }
    for (Dispatch.StoreDispatch dispatched : dispatch.stores()) {
      Store store = requireNonNull(stores.get(dispatched.bid().unit()));
      costs.add(
          new FinalReport.UnitCost(
              store.id(),
              Series.generate(company.dayHours(), t -> store.cost(dispatched.finalMw().get(t))),
              /* reserveRevenue= */ 0,
              /* emissions= */ 0.0,
              Store.TECHNOLOGY));
    }
    List<Position> positions = company.positions().subList(0, company.dayHours());
    return new FinalReport(
        costs,
        reserveRevenue,
        Series.generate(company.dayHours(), t -> positions.get(t).contractMw()),
        positions.stream().mapToDouble(hour -> hour.contractMw() * hour.contractPrice()).sum(),
        Stream.concat(
                passed("fuel", fuel, company.fuelLimit()),
                passed("emission", emission, company.emissionLimit()))
            .toList());
  }

  private static Stream<String> passed(String name, double used, double limit) {
    return used > limit * (1 + 1e-9) + Numbers.TOLERANCE_MW
        ? Stream.of(
            name + " is " + Numbers.text(used) + ", above the limit of " + Numbers.text(limit))
        : Stream.empty();
  }

  /** Output that a limit on fuel holds back, such as a reservoir's, is saved and not curtailed. */
  private static FinalReport.Supply supply(Company company, Unit unit, List<Operation> hours) {
    Series availableMw =
        Series.generate(
            hours.size(), t -> unit.limits().at(t).canRun() ? unit.limits().at(t).maxMw() : 0);
    boolean saved = company.fuelLimit() < Numbers.NO_LIMIT && !unit.fuel().equals(Usage.NONE);
    Series curtailedMw =
        Series.generate(
            hours.size(),
            t ->
                !saved && unit.costs().get(t).slopeBelow(availableMw.get(t)) <= 0
                    ? Math.max(0, availableMw.get(t) - hours.get(t).preferredMw())
                    : 0);
    return new FinalReport.Supply(
        availableMw,
        Series.generate(
            hours.size(), t -> unit.costs().get(t).slopeBelow(hours.get(t).preferredMw())),
        Numbers.round(curtailedMw.sum()));
  }
}
