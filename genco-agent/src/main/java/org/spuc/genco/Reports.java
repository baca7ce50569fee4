package org.spuc.genco;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.spuc.genco.plan.Earnings;
import org.spuc.genco.plan.Plan;
import org.spuc.model.Company;
import org.spuc.model.Numbers;
import org.spuc.model.Operation;
import org.spuc.model.Position;
import org.spuc.model.Series;
import org.spuc.model.Unit;
import org.spuc.protocol.message.Dispatch;
import org.spuc.protocol.message.FinalReport;
import org.spuc.protocol.message.PlanReport;

/** A GENCO's private accounts, for the recorder alone. */
final class Reports {
  private Reports() {}

  static PlanReport of(Company company, Plan plan) {
    List<PlanReport.PlanHour> hours = new ArrayList<>();
    for (int t = 0; t < company.hours(); t++) {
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
    return new PlanReport(Numbers.round(Earnings.profit(company, plan)), hours, plan.brokenRules());
  }

  static FinalReport of(Company company, Map<String, Unit> units, Dispatch dispatch) {
    List<FinalReport.UnitCost> costs = new ArrayList<>();
    double reserveRevenue = 0;
    double fuel = 0;
    double emission = 0;
    for (Dispatch.UnitDispatch dispatched : dispatch.units()) {
      Unit unit = requireNonNull(units.get(dispatched.bid().unit()));
      List<Operation> hours = new ArrayList<>();
      for (int t = 0; t < company.hours(); t++) {
        Operation plan = dispatched.bid().at(t).plan();
        hours.add(
            new Operation(
                plan.on(), dispatched.finalMw().get(t), plan.spinningMw(), plan.nonSpinningMw()));
      }
      costs.add(new FinalReport.UnitCost(unit.id(), Earnings.costs(company, unit, hours)));
      reserveRevenue += Earnings.reserveRevenue(company, unit, hours);
      fuel += Earnings.use(unit, unit.fuel(), hours);
      emission += Earnings.use(unit, unit.emission(), hours);
    }
    List<Position> positions = company.positions();
    return new FinalReport(
        costs,
        reserveRevenue,
        Series.generate(company.hours(), t -> positions.get(t).contractMw()),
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
}
