package org.spuc.verify;

import static org.spuc.verify.Faults.GRID_TOLERANCE_MW;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.spuc.model.Branch;
import org.spuc.model.Control;
import org.spuc.model.Link;
import org.spuc.model.Numbers;
import org.spuc.scenario.Scenario;
import org.spuc.text.Findings;
import org.spuc.verify.SavedPricing.BusPrice;
import org.spuc.verify.SavedResult.Setting;

/**
 * Checks the grid's side of the proof of the prices. The priced dispatch balances, passes no limit,
 * and fills each limit that has a price; and the nodal prices follow from those limits' prices. On
 * the way it works out what the grid earns.
 */
final class PriceChecks {
  /** In dollars per MWh. The prices are duals that are exact to about 1e-5. */
  private static final double PRICE_TOLERANCE = 1e-3;

  private final Scenario scenario;
  private final GridState grid;
  private final SavedPricing saved;
  private final Precision precision;
  private final Set<Integer> outages;
  private final Faults faults;
  private final GridMoney settled = new GridMoney();

  /** Nobody is paid for the look-ahead. */
  private final GridMoney unsettled = new GridMoney();

  PriceChecks(
      Scenario scenario,
      GridState grid,
      SavedPricing saved,
      Precision precision,
      Set<Integer> outages,
      Faults faults) {
    this.scenario = scenario;
    this.grid = grid;
    this.saved = saved;
    this.precision = precision;
    this.outages = outages;
    this.faults = faults;
  }

  GridMoney check() {
    grid.forEachNetwork(
        (network, hours) -> {
          List<HourFlows> priced = new ArrayList<>();
          for (int t : hours) {
            priced.add(checkHour(network, t));
          }
          new Overloads(grid, network, this::toleranceMw)
              .find(
                  priced,
                  outages,
                  overload -> overload.report(faults, "priced_flow", "the priced flow"));
        });
    return settled;
  }

  private GridMoney moneyOf(int t) {
    return grid.horizon().settles(t) ? settled : unsettled;
  }

  private double toleranceMw(int t) {
    return precision.toleranceMw(scenario.demand().totalMw(t));
  }

  private HourFlows checkHour(LoadFlow network, int t) {
    double[] prices = new double[grid.buses()];
    double[] injectionMw =
        grid.supplyMw(t, SavedResult.UnitHour::pricedMw, SavedResult.LinkFlow::pricedMw);
    for (int bus = 0; bus < prices.length; bus++) {
      BusPrice row = saved.prices.at(grid.busId(bus), t);
      prices[bus] = row.price();
      injectionMw[bus] += row.reliefMw() - grid.loadMw(bus, t);
    }
    checkBalance(t, injectionMw);
    HourFlows priced =
        new HourFlows(
            t,
            network.flows(
                grid.balanced(t, injectionMw), grid.shiftsRad(t, Setting::pricedShiftDeg)));
    double[] flowPrices = new double[grid.branches.size()];
    for (SavedPricing.Limit limit : saved.limits.get(t)) {
      checkLimit(network, priced, limit, flowPrices);
    }
    double[] congestion = network.worthOfInjections(flowPrices);
    checkPrices(t, prices, congestion);
    checkShifters(network, t, flowPrices, congestion);
    checkLinks(t, prices);
    addMoney(network, t, prices, flowPrices);
    return priced;
  }

  private void checkBalance(int t, double[] injectionMw) {
    double[] surplusMw = grid.islandSums(t, injectionMw);
    double toleranceMw = toleranceMw(t);
    for (int bus = 0; bus < surplusMw.length; bus++) {
      if (Math.abs(surplusMw[bus]) > toleranceMw) {
        String where = grid.where("the island of bus " + grid.busId(bus), t);
        faults.equal("priced_balance", where, "priced supply less load", surplusMw[bus], 0, 0);
      }
    }
  }

  /** Checks one limit, and adds its price to those of the intact flows that make up its flow. */
  private void checkLimit(
      LoadFlow network, HourFlows priced, SavedPricing.Limit limit, double[] flowPrices) {
    int branch = grid.branchIndex.getOrDefault(limit.branch(), -1);
    int lost = grid.branchIndex.getOrDefault(limit.outage(), -1);
    if (branch < 0
        || !(limit.outage().isEmpty() || (outages.contains(lost) && network.canLose(lost)))) {
      faults.add(
          "binding_limit",
          grid.where("branch " + limit.branch(), priced.t),
          branch < 0
              ? "binding_limits.csv names an unknown branch"
              : "the outage " + Findings.quote(limit.outage()) + " is not one that was studied");
      return;
    }
    Branch line = grid.branches(priced.t).get(branch);
    double signedPrice = limit.price() * Math.signum(limit.flowMw());
    double pricedMw = priced.mw[branch];
    flowPrices[branch] += signedPrice;
    if (lost >= 0) {
      double[] factors = network.outageFactors(lost);
      pricedMw = priced.after(branch, lost, factors);
      flowPrices[lost] += signedPrice * factors[branch];
    }
    String where = grid.where(branch, lost, priced.t);
    double limitMw = lost < 0 ? line.limitMw() : line.emergencyLimitMw();
    double sizeMw = Math.abs(limit.flowMw());
    faults.within("binding_limit", where, "price", limit.price(), 0, Numbers.NO_LIMIT, 0);
    faults.equal("binding_limit", where, "the size of flow_mw", sizeMw, limitMw, GRID_TOLERANCE_MW);
    faults.equal(
        "binding_limit", where, "the priced flow", pricedMw, limit.flowMw(), toleranceMw(priced.t));
    GridMoney money = moneyOf(priced.t);
    money.congestionRent.add(limit.price(), sizeMw);
    money.redispatch.add(limit.price(), sizeMw);
  }

  private void checkPrices(int t, double[] prices, double[] congestion) {
    double[] meanPrice = grid.islandMeans(t, prices);
    double[] meanCongestion = grid.islandMeans(t, congestion);
    double cap = scenario.rules().cap();
    for (int bus = 0; bus < prices.length; bus++) {
      BusPrice row = saved.prices.at(grid.busId(bus), t);
      String where = grid.where("bus " + grid.busId(bus), t);
      double expected = meanPrice[bus] - (congestion[bus] - meanCongestion[bus]);
      double rest = row.price() - meanPrice[bus];
      faults.within("price_cap", where, "price", row.price(), -cap, cap, 1e-6);
      faults.equal(
          "price",
          where,
          "price, which the binding limits fix,",
          row.price(),
          expected,
          PRICE_TOLERANCE);
      faults.equal(
          "price", where, "energy_part", row.energyPart(), meanPrice[bus], PRICE_TOLERANCE);
      faults.equal("price", where, "congestion_part", row.congestionPart(), rest, PRICE_TOLERANCE);
    }
  }

  /** A shifter that could still relieve the binding limits must be at the end of its range. */
  private void checkShifters(LoadFlow network, int t, double[] flowPrices, double[] congestion) {
    for (int i = 0; i < flowPrices.length; i++) {
      Control range = grid.branches.get(i).shiftDeg();
      // A shift acts like a transfer between the branch's ends that its own flow does not count.
      double perMw = congestion[grid.graph.from[i]] - congestion[grid.graph.to[i]] - flowPrices[i];
      if (range.movable() && grid.graph(t).inService(i) && Math.abs(perMw) > precision.price()) {
        double mwPerDegree = network.transferPerDegreeMw(i);
        faults.equal(
            "priced_shift",
            grid.where(i, -1, t),
            "priced_shift_deg, which should relieve the binding limits all it can,",
            grid.setting(i, t).pricedShiftDeg(),
            perMw * mwPerDegree > 0 ? range.min() : range.max(),
            GridChecks.CONTROL_TOLERANCE + toleranceMw(t) / Math.abs(mwPerDegree));
      }
    }
  }

  /** A link carries all it can towards the higher price, and earns the difference. */
  private void checkLinks(int t, double[] prices) {
    GridMoney money = moneyOf(t);
    for (Link link : grid.links(t)) {
      SavedResult.LinkFlow flow = grid.linkFlow(link, t);
      String where = grid.where("link " + link.id(), t);
      double rise = prices[grid.graph.bus(link.toBus())] - prices[grid.graph.bus(link.fromBus())];
      faults.within(
          "priced_link",
          where,
          "priced_mw",
          flow.pricedMw(),
          link.minMw(),
          link.maxMw(),
          GRID_TOLERANCE_MW);
      if (Math.abs(rise) > precision.price()) {
        faults.equal(
            "priced_link",
            where,
            "priced_mw, which should be all it can carry towards the higher price,",
            flow.pricedMw(),
            rise > 0 ? link.maxMw() : link.minMw(),
            toleranceMw(t));
      }
      money.congestionRent.add(rise, flow.pricedMw());
      money.redispatch.add(rise, flow.pricedMw() - flow.mw());
    }
  }

  private void addMoney(LoadFlow network, int t, double[] prices, double[] flowPrices) {
    GridMoney money = moneyOf(t);
    double[] injectionMw = grid.finalInjectionMw(t);
    double[] shiftsRad = grid.shiftsRad(t, Setting::shiftDeg);
    double[] finalMw = network.flows(grid.balanced(t, injectionMw), shiftsRad);
    double[] shiftedMw = network.flows(new double[prices.length], shiftsRad);
    for (int i = 0; i < flowPrices.length; i++) {
      if (flowPrices[i] != 0) {
        money.redispatch.add(-flowPrices[i], finalMw[i]);
        money.redispatch.allow(Math.abs(flowPrices[i]) * Numbers.TOLERANCE_MW);
        money.congestionRent.add(-flowPrices[i], shiftedMw[i]);
      }
    }
    double[] surplusMw = grid.islandSums(t, injectionMw);
    double[] meanPrice = grid.islandMeans(t, prices);
    for (int bus = 0; bus < prices.length; bus++) {
      money.loadEnergy.add(prices[bus], grid.servedMw(bus, t));
      if (grid.graph(t).island[bus] == bus) {
        money.imbalance.add(-meanPrice[bus], surplusMw[bus]);
        money.imbalance.allow(Math.abs(meanPrice[bus]) * Numbers.TOLERANCE_MW);
      }
    }
  }
}
