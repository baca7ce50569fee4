package org.spuc.optimisation.prices;

import org.spuc.optimisation.algebra.Response;

/**
 * The exact covariance of a unit's softened outputs between hours. Given that a path takes an edge,
 * what it did before is independent of what it does later. So one pass through the graph carries an
 * hour's expected output forwards to every later hour.
 */
final class Covariance {
  private final ScheduleGraph graph;

  /** Each edge's share of the paths that reach its end. */
  private final double[] edgeShares;

  /** The chance that the path passes each node. */
  private final double[] nodeChances;

  /** By 4 x hour + place, and product. */
  private final double[][] quantities;

  Covariance(
      ScheduleGraph graph, double[] edgeShares, double[] nodeChances, double[][] quantities) {
    this.graph = graph;
    this.edgeShares = edgeShares;
    this.nodeChances = nodeChances;
    this.quantities = quantities;
  }

  /** Adds the entries between the hour with index {@code t} and each later one. */
  void addLater(int t, double[][] means, Response response, double temperature) {
    for (int product = 0; product < means[t].length; product++) {
      double[] own = new double[means[t].length];
      own[product] = 1;
      double[][] withLater = withLater(t, product, means);
      for (int later = t + 1; later < means.length; later++) {
        response.addOuter(t, own, later - t, withLater[later], 1 / temperature);
      }
    }
  }

  private double[][] withLater(int t, int product, double[][] means) {
    double[][] covariance = new double[means.length][means[t].length];
    double[] carried = new double[graph.nodes];
    for (int e = 0; e < graph.edges.length; e++) {
      ScheduleGraph.Edge edge = graph.edges[e];
      double chance = nodeChances[edge.to()] * edgeShares[e];
      if (chance > 0) {
        boolean covers = edge.firstT() <= t && t < edge.endT();
        double mw = covers ? quantities[edge.place(t)][product] : carried[edge.from()];
        carried[edge.to()] += edgeShares[e] * mw;
        for (int later = Math.max(t + 1, edge.firstT()); later < edge.endT(); later++) {
          for (int k = 0; k < means[t].length; k++) {
            covariance[later][k] +=
                chance * (mw - means[t][product]) * quantities[edge.place(later)][k];
          }
        }
      }
    }
    return covariance;
  }
}
