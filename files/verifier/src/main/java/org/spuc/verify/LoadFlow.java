package org.spuc.verify;

import static java.util.Objects.requireNonNull;

import edu.emory.mathcs.csparsej.tdouble.Dcs_common;
import edu.emory.mathcs.csparsej.tdouble.Dcs_compress;
import edu.emory.mathcs.csparsej.tdouble.Dcs_dupl;
import edu.emory.mathcs.csparsej.tdouble.Dcs_entry;
import edu.emory.mathcs.csparsej.tdouble.Dcs_lsolve;
import edu.emory.mathcs.csparsej.tdouble.Dcs_lu;
import edu.emory.mathcs.csparsej.tdouble.Dcs_sqr;
import edu.emory.mathcs.csparsej.tdouble.Dcs_usolve;
import edu.emory.mathcs.csparsej.tdouble.Dcs_util;
import java.util.Arrays;

/**
 * The verifier's own DC load flow. It shares no code with the ISO's, so that one mistake cannot be
 * in both. It solves for the bus angles in per unit, with the first bus of each island as its
 * reference.
 */
final class LoadFlow {
  private final Graph graph;
  private final double[] admittance;
  private final Dcs_common.Dcss symbolic;
  private final Dcs_common.Dcsn numeric;

  LoadFlow(Graph graph, double[] admittance) {
    this.graph = graph;
    this.admittance = admittance;
    int buses = graph.island.length;
    Dcs_common.Dcs triplets =
        Dcs_util.cs_spalloc(buses, buses, 1, /* values= */ true, /* triplet= */ true);
    for (int i = 0; i < admittance.length; i++) {
      int[] ends = {graph.from[i], graph.to[i]};
      for (int row : ends) {
        for (int column : ends) {
          Dcs_entry.cs_entry(triplets, row, column, row == column ? admittance[i] : -admittance[i]);
        }
      }
    }
    // An admittance to ground at each reference bus makes the matrix invertible. It carries no
    // power as long as the island is balanced.
    for (int bus = 0; bus < buses; bus++) {
      if (graph.island[bus] == bus) {
        Dcs_entry.cs_entry(triplets, bus, bus, 1);
      }
    }
    Dcs_common.Dcs matrix = Dcs_compress.cs_compress(triplets);
    Dcs_dupl.cs_dupl(matrix);
    symbolic = Dcs_sqr.cs_sqr(1, matrix, /* qr= */ false);
    numeric =
        requireNonNull(Dcs_lu.cs_lu(matrix, symbolic, 0.1), "the network's matrix is singular");
  }

  boolean canLose(int branch) {
    return graph.canLose(branch);
  }

  /** The flows in MW, for injections in MW and shifts in radians. */
  double[] flows(double[] injectionMw, double[] shiftRad) {
    double[] right = Arrays.stream(injectionMw).map(mw -> mw / 100).toArray();
    for (int i = 0; i < admittance.length; i++) {
      right[graph.from[i]] += admittance[i] * shiftRad[i];
      right[graph.to[i]] -= admittance[i] * shiftRad[i];
    }
    double[] angles = solve(right);
    double[] flows = new double[admittance.length];
    Arrays.setAll(
        flows,
        i -> 100 * admittance[i] * (angles[graph.from[i]] - angles[graph.to[i]] - shiftRad[i]));
    return flows;
  }

  /**
   * The share of a lost branch's flow that each branch takes over. For the others, an outage is
   * equivalent to a transfer between the lost branch's ends, sized so that it would carry exactly
   * that transfer.
   */
  double[] outageFactors(int lost) {
    double[] injection = new double[graph.island.length];
    injection[graph.from[lost]] = 1;
    injection[graph.to[lost]] = -1;
    double[] factors = flows(injection, new double[admittance.length]);
    double bypassing = 1 - factors[lost];
    for (int i = 0; i < factors.length; i++) {
      factors[i] = i == lost ? -1 : factors[i] / bypassing;
    }
    return factors;
  }

  /**
   * For each bus, the flows that one MW from it to its island's reference causes, each at a price.
   * The network's matrix is symmetric, so one solution gives this for all buses.
   */
  double[] worthOfInjections(double[] flowPrices) {
    double[] right = new double[graph.island.length];
    for (int i = 0; i < admittance.length; i++) {
      right[graph.from[i]] += admittance[i] * flowPrices[i];
      right[graph.to[i]] -= admittance[i] * flowPrices[i];
    }
    return solve(right);
  }

  /** The transfer between a branch's ends that a degree of its shift amounts to. */
  double transferPerDegreeMw(int branch) {
    return 100 * admittance[branch] * Math.toRadians(1);
  }

  private double[] solve(double[] right) {
    double[] permuted = new double[right.length];
    for (int i = 0; i < right.length; i++) {
      permuted[numeric.pinv[i]] = right[i];
    }
    Dcs_lsolve.cs_lsolve(numeric.L, permuted);
    Dcs_usolve.cs_usolve(numeric.U, permuted);
    double[] solution = new double[right.length];
    for (int i = 0; i < right.length; i++) {
      solution[symbolic.q == null ? i : symbolic.q[i]] = permuted[i];
    }
    return solution;
  }
}
