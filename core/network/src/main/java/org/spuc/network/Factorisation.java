package org.spuc.network;

import edu.emory.mathcs.csparsej.tdouble.Dcs_common.Dcs;
import edu.emory.mathcs.csparsej.tdouble.Dcs_common.Dcsn;
import edu.emory.mathcs.csparsej.tdouble.Dcs_common.Dcss;
import edu.emory.mathcs.csparsej.tdouble.Dcs_compress;
import edu.emory.mathcs.csparsej.tdouble.Dcs_dupl;
import edu.emory.mathcs.csparsej.tdouble.Dcs_entry;
import edu.emory.mathcs.csparsej.tdouble.Dcs_ipvec;
import edu.emory.mathcs.csparsej.tdouble.Dcs_lsolve;
import edu.emory.mathcs.csparsej.tdouble.Dcs_lu;
import edu.emory.mathcs.csparsej.tdouble.Dcs_sqr;
import edu.emory.mathcs.csparsej.tdouble.Dcs_usolve;
import edu.emory.mathcs.csparsej.tdouble.Dcs_util;
import java.util.stream.IntStream;

/**
 * The sparse LU factors of the bus susceptance matrix. Reactances may be negative, so no Cholesky.
 */
final class Factorisation {
  private static final int MINIMUM_DEGREE_ORDER = 1;

  /**
   * Prefers the diagonal as the pivot, which keeps the fill low, unless it is this much smaller.
   */
  private static final double PIVOT_THRESHOLD = 0.01;

  private static final double SINGULAR_PIVOT = 1e-8;

  private final Topology topology;
  private final Dcss order;
  private final Dcsn factors;

  Factorisation(Topology topology, double[] susceptance) {
    this.topology = topology;
    int size = topology.busCount();
    Dcs entries = Dcs_util.cs_spalloc(size, size, size + 4 * susceptance.length, true, true);
    for (int island = 0; island < topology.islandCount(); island++) {
      Dcs_entry.cs_entry(entries, topology.reference(island), topology.reference(island), 1);
    }
    for (int branch = 0; branch < susceptance.length; branch++) {
      int from = topology.from(branch);
      int to = topology.to(branch);
      enter(entries, from, from, susceptance[branch]);
      enter(entries, to, to, susceptance[branch]);
      enter(entries, from, to, -susceptance[branch]);
      enter(entries, to, from, -susceptance[branch]);
    }
    Dcs matrix = Dcs_compress.cs_compress(entries);
    Dcs_dupl.cs_dupl(matrix);
    order = Dcs_sqr.cs_sqr(MINIMUM_DEGREE_ORDER, matrix, false);
    Dcsn found = Dcs_lu.cs_lu(matrix, order, PIVOT_THRESHOLD);
    // The last entry of each column of U is its pivot.
    if (found == null
        || IntStream.range(0, size)
            .anyMatch(column -> Math.abs(found.U.x[found.U.p[column + 1] - 1]) < SINGULAR_PIVOT)) {
      throw new SingularGridException(
          "negative and positive reactances cancel, so the flows are not determined");
    }
    factors = found;
  }

  private void enter(Dcs entries, int row, int column, double value) {
    if (!isReference(row) && !isReference(column)) {
      Dcs_entry.cs_entry(entries, row, column, value);
    }
  }

  private boolean isReference(int bus) {
    return topology.reference(topology.island(bus)) == bus;
  }

  /**
   * The angles, in radians, for injections in MW. Each reference bus takes its island's mismatch.
   */
  double[] angles(double[] injectionMw) {
    int size = injectionMw.length;
    double[] work = new double[size];
    Dcs_ipvec.cs_ipvec(factors.pinv, injectionMw, work, size);
    for (int island = 0; island < topology.islandCount(); island++) {
      work[factors.pinv[topology.reference(island)]] = 0;
    }
    Dcs_lsolve.cs_lsolve(factors.L, work);
    Dcs_usolve.cs_usolve(factors.U, work);
    double[] angles = new double[size];
    Dcs_ipvec.cs_ipvec(order.q, work, angles, size);
    return angles;
  }
}
