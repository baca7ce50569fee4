package org.spuc.optimisation.prices;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.spuc.model.Series;
import org.spuc.model.StoreBid;
import org.spuc.optimisation.algebra.Coupling;
import org.spuc.optimisation.algebra.Response;
import org.spuc.optimisation.dispatch.OtherSupply;
import org.spuc.optimisation.parallel.Parallel;
import org.spuc.optimisation.resources.Resource;
import org.spuc.optimisation.rows.GridRows;
import org.spuc.optimisation.stores.StoreTaker;

/**
 * The Lagrangian dual of least-cost commitment: the grid's rows and the limits on use are relaxed
 * with multipliers, and each unit chooses alone at the prices that follow. Sites are evaluated on
 * every core, and summed in their order, so the threads make no difference.
 */
final class SmoothDual {
  /** The dual at some multipliers, with the expected supply and its response at each site. */
  static final class Point {
    final double[] multipliers;
    final double value;
    final double[][] supplyMw;
    final Response[] responses;
    final double[] rowSumsMw;
    final Series usePrices;
    final double[] uses;

    private Point(
        double[] multipliers,
        double value,
        double[][] supplyMw,
        Response[] responses,
        double[] rowSumsMw,
        Series usePrices,
        double[] uses) {
      this.usePrices = usePrices;
      this.uses = uses;
      this.multipliers = multipliers;
      this.value = value;
      this.supplyMw = supplyMw;
      this.responses = responses;
      this.rowSumsMw = rowSumsMw;
    }
  }

  private static final double[] NO_USES = {};

  /** The share of the softness by which a price is moved to find a slope. */
  private static final double NUDGE = 1e-4;

  private final GridRows grid;
  private final OtherSupply others;
  final FleetLimits limits;
  private final int hours;
  private final int products;
  private final int[] siteOfUnit;
  private final List<PriceTaker> units;
  private final Map<Integer, List<Boolean>> fixed = new HashMap<>();

  /** The units, the stores and the other resources at one site. */
  private record Site(List<Integer> units, List<Resource> resources, List<StoreBid> stores) {}

  private final NavigableMap<Integer, Site> sites = new TreeMap<>();
  private int resourcesSeen;
  private Coupling coupling;
  private boolean exact;

  SmoothDual(
      GridRows grid,
      List<PriceTaker> units,
      int[] siteOfUnit,
      OtherSupply others,
      FleetLimits limits) {
    this.limits = limits;
    this.grid = grid;
    this.others = others;
    this.siteOfUnit = siteOfUnit;
    hours = grid.system().hours();
    products = grid.system().products();
    this.units = units;
    for (int i = 0; i < units.size(); i++) {
      site(siteOfUnit[i]).units().add(i);
    }
    for (int i = 0; i < others.stores().size(); i++) {
      site(others.storage().get(i).site()).stores().add(others.stores().get(i));
    }
    coupling = couple();
  }

  private Site site(int site) {
    return sites.computeIfAbsent(
        site, key -> new Site(new ArrayList<>(), new ArrayList<>(), new ArrayList<>()));
  }

  private Coupling couple() {
    for (; resourcesSeen < others.resources().size(); resourcesSeen++) {
      Resource resource = others.resources().get(resourcesSeen);
      site(resource.site()).resources().add(resource);
    }
    return new Coupling(grid, sites.keySet().stream().mapToInt(Integer::intValue).toArray());
  }

  /** Takes in the rows and the resources that have been added. */
  void refresh() {
    coupling = couple();
  }

  /** From now on the responses are exact, which takes longer than to estimate them. */
  void respondExactly() {
    exact = true;
  }

  boolean respondsExactly() {
    return exact;
  }

  Coupling coupling() {
    return coupling;
  }

  /**
   * How far the units' output can range at each site, which is the measure of a step in its prices.
   */
  double[] capacitiesMw() {
    return sites.values().stream()
        .mapToDouble(
            site ->
                1
                    + site.units().stream().mapToDouble(i -> sizeMw(i)).sum()
                    + site.stores().stream()
                        .mapToDouble(store -> store.limits().dischargeMw())
                        .sum())
        .toArray();
  }

  double sizeMw(int unit) {
    return units.get(unit).hours.sizeMw;
  }

  void fix(int unit, List<Boolean> on) {
    fixed.put(unit, on);
  }

  /** Constants that no multiplier changes are left out of the value. */
  Point at(double[] multipliers, Series usePrices, double softness) {
    List<Site> all = List.copyOf(sites.values());
    double[][] prices = coupling.prices(multipliers);
    double[][] supplyMw = new double[all.size()][hours * products];
    Response[] responses = new Response[all.size()];
    double[] values = new double[all.size()];
    double[][] unitUses = new double[units.size()][];
    Parallel.forEach(
        all.size(),
        s -> {
          SoftChoice choice = new SoftChoice(hours, products);
          responses[s] = new Response(hours, products);
          for (int i : all.get(s).units()) {
            values[s] += takeUp(choice, i, prices[s], usePrices, softness);
            unitUses[i] = limits.counts(i) ? uses(choice, i) : NO_USES;
            double temperature = softness * sizeMw(i);
            if (exact && !fixed.containsKey(i)) {
              choice.addExactlyTo(units.get(i).graph, supplyMw[s], responses[s], temperature);
            } else {
              choice.addTo(supplyMw[s], responses[s], temperature);
            }
          }
          for (StoreBid bid : all.get(s).stores()) {
            SoftStore store = new SoftStore(bid, t -> prices[s][t * products], softness);
            values[s] += store.netCost();
            store.addTo(supplyMw[s], products, responses[s]);
          }
          for (Resource resource : all.get(s).resources()) {
            values[s] += choice.supply(resource, prices[s], softness, supplyMw[s], responses[s]);
          }
        });
    double[] uses = new double[limits.size()];
    for (int i = 0; i < units.size(); i++) {
      for (int j = 0; j < unitUses[i].length; j++) {
        uses[limits.terms(i).get(j).limit()] += unitUses[i][j];
      }
    }
    return new Point(
        multipliers,
        Arrays.stream(values).sum() + rowsValue(multipliers) - limits.worth(usePrices),
        supplyMw,
        responses,
        coupling.sums(supplyMw),
        usePrices,
        uses);
  }

  private double[] uses(SoftChoice choice, int unit) {
    return limits.terms(unit).stream()
        .mapToDouble(term -> choice.expectedUse(limits.get(term.limit()), term.usage()))
        .toArray();
  }

  /** How each row's sum, and the use under each limit, answer the price of one limit. */
  record Slopes(Series rowSumsMw, Series uses) {}

  Slopes slopes(Point from, int limit, double softness) {
    double nudge = NUDGE * softness / limits.perMwh(limit);
    double[][] prices = coupling.prices(from.multipliers);
    double[][] supplyMw = new double[sites.size()][hours * products];
    double[] uses = new double[limits.size()];
    SoftChoice choice = new SoftChoice(hours, products);
    for (int side : new int[] {-1, 1}) {
      Series moved =
          Series.generate(
              limits.size(), k -> from.usePrices.get(k) + (k == limit ? side * nudge : 0));
      double weight = side / (2 * nudge);
      for (int i : limits.users(limit)) {
        int s = sites.headMap(siteOfUnit[i]).size();
        takeUp(choice, i, prices[s], moved, softness);
        double[] ownMw = new double[hours * products];
        choice.addTo(ownMw, new Response(hours, products), softness * sizeMw(i));
        Arrays.setAll(supplyMw[s], at -> supplyMw[s][at] + weight * ownMw[at]);
        double[] own = uses(choice, i);
        for (int j = 0; j < own.length; j++) {
          uses[limits.terms(i).get(j).limit()] += weight * own[j];
        }
      }
    }
    return new Slopes(Series.of(coupling.sums(supplyMw)), Series.of(uses));
  }

  private double takeUp(
      SoftChoice choice, int unit, double[] prices, Series usePrices, double softness) {
    choice.charge(limits.charges(unit, usePrices));
    List<Boolean> on = fixed.get(unit);
    return on == null
        ? choice.choose(units.get(unit).hours, units.get(unit).graph, prices, softness)
        : choice.follow(units.get(unit).hours, on, prices, softness);
  }

  private double rowsValue(double[] multipliers) {
    double value = 0;
    for (int r = 0; r < multipliers.length; r++) {
      GridRows.Row row = grid.rows().get(r);
      value +=
          multipliers[r] == 0
              ? 0
              : multipliers[r] * (multipliers[r] > 0 ? row.lowMw() : row.highMw());
    }
    return value;
  }

  /** The prices of a unit's site, from those of every hour and site. */
  private double[] pricesOf(int unit, double[][] prices) {
    return Series.generate(
            hours * products,
            i -> prices[i / products][i % products * grid.siteCount() + siteOfUnit[unit]])
        .toArray();
  }

  /** A unit's softened choice at the prices of every hour and site. */
  SoftChoice choiceOf(int unit, double[][] prices, Series usePrices, double softness) {
    SoftChoice choice = new SoftChoice(hours, products);
    takeUp(choice, unit, pricesOf(unit, prices), usePrices, softness);
    return choice;
  }

  /** The part of the unsoftened dual that is not the units'. */
  double valueBesideUnits(double[] multipliers, double[][] prices, List<Resource> resources) {
    return rowsValue(multipliers)
        + resources.stream()
            .mapToDouble(
                resource ->
                    resource.band(0).leastNetCost(prices[resource.firstT()][resource.site()]))
            .sum()
        + IntStream.range(0, others.stores().size())
            .mapToDouble(
                i ->
                    StoreTaker.leastNetCost(
                        others.stores().get(i), t -> prices[t][others.storage().get(i).site()]))
            .sum();
  }
}
