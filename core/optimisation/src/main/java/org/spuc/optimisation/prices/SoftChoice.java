package org.spuc.optimisation.prices;

import static java.util.Objects.requireNonNull;
import static org.spuc.model.Numbers.NO_LIMIT;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Series;
import org.spuc.model.SwitchingCosts;
import org.spuc.model.Usage;
import org.spuc.model.UseLimit;
import org.spuc.network.Product;
import org.spuc.optimisation.algebra.Response;
import org.spuc.optimisation.resources.Band;
import org.spuc.optimisation.resources.Resource;
import org.spuc.optimisation.resources.UnitOutputs;

/**
 * What one unit would do alone at given prices, with its choice softened. Each schedule gets a
 * chance in proportion to exp(-net cost / temperature), and each step of its curve becomes a short
 * slope. That makes its net cost a smooth function of the prices. Ramps between hours are left out.
 *
 * <p>An instance is working space for one thread, which takes one unit after another.
 */
final class SoftChoice {
  /** A schedule that is dearer than the best by this many temperatures has no chance. */
  private static final double HOPELESS = 30;

  static final double CERTAIN = 1e-9;

  private final int hours;

  /** The entries that prices and supplies have for each hour, as in {@link Response}. */
  private final int products;

  /** Null without a reserve market. */
  private final @Nullable SoftReserve space;

  /** That space while the unit that is taken up offers reserve; otherwise null. */
  private @Nullable SoftReserve reserve;

  // By 4 x hour + place: the softened net cost, the output, its slope, and the chance of that
  // place.
  private final double[] netCosts;
  private final double[] outputsMw;
  private final double[] slopes;
  private final double[] chances;

  private final double[] costBefore;
  private final double[] nodeCosts;
  private final double[] nodeChances;
  private final int[] bestEdge;
  private double[] edgeShares = new double[0];

  /** By hour, what the next unit pays for its use of fuel and the like; empty if nothing. */
  private List<Usage> charges = List.of();

  /** Working space for prices of energy alone. */
  SoftChoice(int hours) {
    this(hours, 1);
  }

  SoftChoice(int hours, int products) {
    this.hours = hours;
    this.products = products;
    space = products > 1 ? new SoftReserve(hours, products) : null;
    netCosts = new double[4 * hours];
    outputsMw = new double[4 * hours];
    slopes = new double[4 * hours];
    chances = new double[4 * hours];
    costBefore = new double[hours + 1];
    nodeCosts = new double[4 * hours + 2];
    nodeChances = new double[4 * hours + 2];
    bestEdge = new int[4 * hours + 2];
  }

  void charge(List<Usage> dollars) {
    charges = dollars;
  }

  private Usage chargeAt(int t) {
    return charges.isEmpty() ? Usage.NONE : charges.get(t);
  }

  /** What the unit is expected to use in the hours of a limit. */
  double expectedUse(UseLimit limit, Usage usage) {
    double use = 0;
    for (int t = limit.firstHour() - 1; t < limit.lastHour(); t++) {
      use +=
          usage.perHour() * chance(t)
              + usage.perMwh() * expectedMw(t)
              + usage.perStart() * (chances[4 * t + 1] + chances[4 * t + 3]);
    }
    return use;
  }

  /** Takes up a unit that is free to choose, and returns its softened net cost. */
  double choose(UnitHours unit, ScheduleGraph graph, double[] prices, double softness) {
    double standby = takeUpReserve(unit, prices, softness);
    for (int t = 0; t < hours; t++) {
      Band within = unit.band(t, UnitHours.Place.WITHIN);
      for (int place = 0; within != null && place < 4; place++) {
        Band band = unit.band(t, UnitHours.Place.ALL.get(place));
        int at = 4 * t + place;
        if (place > 0 && band == within) {
          netCosts[at] = netCosts[4 * t];
          outputsMw[at] = outputsMw[4 * t];
          slopes[at] = slopes[4 * t];
          if (reserve != null) {
            reserve.copy(4 * t, at);
          }
        } else if (band != null) {
          respondAsUnit(at, band, prices[t * products], softness);
          netCosts[at] += unit.unit.runCharges().get(t);
        }
      }
      netCosts[4 * t + UnitHours.Place.FIRST.index] += chargeAt(t).perStart();
      netCosts[4 * t + UnitHours.Place.ONLY.index] += chargeAt(t).perStart();
      costBefore[t + 1] = costBefore[t] + (within == null ? 0 : netCosts[4 * t]);
    }
    forwards(unit.unit.switching(), graph, softness * unit.sizeMw);
    backwards(graph);
    return nodeCosts[graph.nodes - 1] - standby;
  }

  /** Returns what the unit would earn by standing by in every hour. */
  private double takeUpReserve(UnitHours unit, double[] prices, double softness) {
    reserve = unit.unit.reserve() == null ? null : space;
    return reserve == null ? 0 : reserve.takeUp(unit.unit, prices, softness);
  }

  private void respondAsUnit(int at, Band band, double paid, double softness) {
    Usage charge = chargeAt(at / 4);
    double price = paid - charge.perMwh();
    if (reserve == null) {
      respond(at, band, price, softness);
    } else {
      netCosts[at] = reserve.respond(at, band, price, softness);
      outputsMw[at] = reserve.outputMw(at);
    }
    netCosts[at] += charge.perHour();
  }

  /**
   * Takes up a unit whose commitment is fixed, and returns the softened net cost of its outputs.
   */
  double follow(UnitHours unit, List<Boolean> on, double[] prices, double softness) {
    Arrays.fill(chances, 0);
    double cost = -takeUpReserve(unit, prices, softness);
    for (int t = 0; t < hours; t++) {
      if (on.get(t)) {
        UnitHours.Place place = unit.place(on, t);
        int at = 4 * t + place.index;
        respondAsUnit(at, requireNonNull(unit.band(t, place)), prices[t * products], softness);
        chances[at] = 1;
        cost +=
            netCosts[at]
                + (place == UnitHours.Place.FIRST || place == UnitHours.Place.ONLY
                    ? chargeAt(t).perStart()
                    : 0);
      }
    }
    return cost;
  }

  /** Adds a supply of one hour that needs no commitment, and returns its softened net cost. */
  double supply(
      Resource resource, double[] prices, double softness, double[] siteMw, Response response) {
    int t = resource.firstT();
    respond(0, resource.band(0), prices[t * products], softness);
    siteMw[t * products] += outputsMw[0];
    response.addEnergy(t, 0, slopes[0]);
    return netCosts[0];
  }

  /** The softened output of a band at a price. */
  double outputMw(Band band, double price, double softness) {
    respond(0, band, price, softness);
    return outputsMw[0];
  }

  /** Each piece fills over a range of prices that is wider by the softness on either side. */
  private void respond(int at, Band band, double price, double softness) {
    double mw = band.lowMw();
    double cost = band.costAtLow() - price * mw;
    double slope = 0;
    for (int i = 0; i < band.size() && price + softness > band.price(i); i++) {
      double margin = price + softness - band.price(i);
      double span = band.rise(i) + 2 * softness;
      double share = margin >= span ? 1 : margin / span;
      mw += share * band.widthMw(i);
      cost -= share * band.widthMw(i) * (margin - share * span / 2);
      slope += share < 1 ? band.widthMw(i) / span : 0;
    }
    netCosts[at] = cost;
    outputsMw[at] = mw;
    slopes[at] = slope;
  }

  /** Finds the soft minimum of the cost of reaching each node, and each edge's share in it. */
  private void forwards(SwitchingCosts switching, ScheduleGraph graph, double temperature) {
    ScheduleGraph.Edge[] edges = graph.edges;
    if (edgeShares.length < edges.length) {
      edgeShares = new double[edges.length];
    }
    Arrays.fill(nodeCosts, NO_LIMIT);
    nodeCosts[0] = 0;
    int end;
    for (int first = 0; first < edges.length; first = end) {
      int node = edges[first].to();
      double least = NO_LIMIT;
      for (end = first; end < edges.length && edges[end].to() == node; end++) {
        edgeShares[end] = nodeCosts[edges[end].from()] + cost(edges[end], switching);
        if (edgeShares[end] < least) {
          least = edgeShares[end];
          bestEdge[node] = end;
        }
      }
      double total = 0;
      for (int e = first; e < end; e++) {
        double excess = edgeShares[e] - least;
        edgeShares[e] =
            excess == 0
                ? 1
                : excess < HOPELESS * temperature ? StrictMath.exp(-excess / temperature) : 0;
        total += edgeShares[e];
      }
      nodeCosts[node] = total > 1 ? least - temperature * StrictMath.log(total) : least;
      for (int e = first; total > 1 && e < end; e++) {
        edgeShares[e] /= total;
      }
    }
  }

  private double cost(ScheduleGraph.Edge edge, SwitchingCosts switching) {
    double cost = edge.stops() ? switching.shutdown() : 0;
    if (edge.endT() == edge.firstT()) {
      return edge.startStep() < 0 ? cost : switching.startup().get(edge.startStep()).cost();
    }
    return cost
        + netCosts[edge.place(edge.firstT())]
        + (costBefore[edge.endT()] - costBefore[edge.firstT() + 1]);
  }

  /** Passes the chances back from the end, which gives the chance of each hour's place in a run. */
  private void backwards(ScheduleGraph graph) {
    Arrays.fill(nodeChances, 0);
    Arrays.fill(chances, 0);
    nodeChances[graph.nodes - 1] = 1;
    for (int e = graph.edges.length - 1; e >= 0; e--) {
      ScheduleGraph.Edge edge = graph.edges[e];
      double chance = nodeChances[edge.to()] * edgeShares[e];
      nodeChances[edge.from()] += chance;
      for (int t = edge.firstT(); chance > 0 && t < edge.endT(); t++) {
        chances[edge.place(t)] += chance;
      }
    }
  }

  /** The chance that the unit runs at index {@code t}. */
  double chance(int t) {
    return chances[4 * t] + chances[4 * t + 1] + chances[4 * t + 2] + chances[4 * t + 3];
  }

  /** What the unit is expected to give in each hour. */
  UnitOutputs expected() {
    int reserveHours = products > 1 ? hours : 0;
    SoftReserve own = reserve;
    Series spinningMw =
        Series.generate(
            reserveHours, t -> own == null ? 0 : own.expectedMw(chances, t, Product.SPINNING));
    return new UnitOutputs(
        Series.generate(hours, this::expectedMw),
        spinningMw,
        Series.generate(
            reserveHours,
            t ->
                own == null
                    ? 0
                    : Math.max(
                        0, own.expectedMw(chances, t, Product.RESERVE) - spinningMw.get(t))));
  }

  /**
   * How much of a change in the chance of running in the hour before index {@code t} lasts into it.
   */
  double persistence(int t, double chanceBefore) {
    double now = chance(t);
    double stays = now - chances[4 * t + 1] - chances[4 * t + 3];
    return (stays - chanceBefore * now) / (chanceBefore * (1 - chanceBefore));
  }

  double expectedMw(int t) {
    return expected(outputsMw, t);
  }

  private double expected(double[] byPlace, int t) {
    double sum = 0;
    for (int at = 4 * t; at < 4 * t + 4; at++) {
      sum += chances[at] > 0 ? chances[at] * byPlace[at] : 0;
    }
    return sum;
  }

  /**
   * Adds the unit's expected outputs to its site's, and how they answer the prices. That answer is
   * the covariance of the outputs over the temperature. Between hours it is estimated as if running
   * were a Markov chain, which is quick, and mostly near enough to steer by.
   */
  void addTo(double[] siteMw, Response response, double temperature) {
    addTo(siteMw, response, temperature, hours);
  }

  /** The same with the exact covariance, for a unit that was taken up with {@link #choose}. */
  void addExactlyTo(ScheduleGraph graph, double[] siteMw, Response response, double temperature) {
    addTo(siteMw, response, temperature, 0);
    double[][] quantities = new double[4 * hours][];
    double[][] means = new double[hours][products];
    for (int at = 0; at < quantities.length; at++) {
      quantities[at] =
          reserve == null ? new double[] {outputsMw[at], 0, 0} : reserve.quantities(at);
      for (int k = 0; chances[at] > 0 && k < products; k++) {
        means[at / 4][k] += chances[at] * quantities[at][k];
      }
    }
    Covariance covariance = new Covariance(graph, edgeShares, nodeChances, quantities);
    for (int t = 0; t < hours; t++) {
      if (Arrays.stream(chances, 4 * t, 4 * t + 4).anyMatch(p -> p * (1 - p) > CERTAIN)) {
        covariance.addLater(t, means, response, temperature);
      }
    }
  }

  /** Links are estimated to the hours before index {@code endT}. */
  private void addTo(double[] siteMw, Response response, double temperature, int endT) {
    if (reserve != null) {
      reserve.addTo(this, chances, siteMw, response, temperature, endT);
      return;
    }
    for (int t = 0; t < hours; t++) {
      if (chance(t) == 0) {
        continue;
      }
      double mw = expectedMw(t);
      double variance = -mw * mw;
      for (int at = 4 * t; at < 4 * t + 4; at++) {
        variance += chances[at] > 0 ? chances[at] * outputsMw[at] * outputsMw[at] : 0;
      }
      siteMw[t * products] += mw;
      response.addEnergy(t, 0, expected(slopes, t) + Math.max(0, variance) / temperature);
      double before = chance(t);
      double covariance = mw * (1 - before);
      for (int later = t + 1; later < endT && before * (1 - before) > CERTAIN; later++) {
        double now = chance(later);
        covariance *= persistence(later, before);
        if (now > CERTAIN) {
          response.addEnergy(t, later - t, covariance * expectedMw(later) / now / temperature);
        }
        before = now;
      }
    }
  }

  /** Whether the unit that was last taken up with {@link #choose} has any schedule. */
  boolean feasible(ScheduleGraph graph) {
    return nodeCosts[graph.nodes - 1] < NO_LIMIT;
  }

  /** That unit's likeliest path; at a softness of zero, its best commitment. */
  List<Boolean> likeliest(ScheduleGraph graph) {
    Boolean[] on = new Boolean[hours];
    Arrays.fill(on, false);
    for (int node = graph.nodes - 1; node > 0; node = graph.edges[bestEdge[node]].from()) {
      ScheduleGraph.Edge edge = graph.edges[bestEdge[node]];
      Arrays.fill(on, edge.firstT(), edge.endT(), true);
    }
    return List.of(on);
  }
}
