package org.spuc.optimisation.interior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.spuc.model.Series;
import org.spuc.optimisation.algebra.Envelope;
import org.spuc.optimisation.algebra.Response;
import org.spuc.optimisation.resources.Band;
import org.spuc.optimisation.rows.GridRows;

/**
 * The rows' part of a point of the interior-point method. Each row has a multiplier, and a band
 * that its sum must equal. More rows may join on the way.
 */
final class ElasticRows {
  /** A limit with less than this many of {@link DispatchScale#unitMw} to spare is added too. */
  private static final double NEAR = 0.05;

  /** The most limits added to an hour at once. The worst few usually relieve the others. */
  private static final int MOST_ADDED = 5;

  private final DispatchProblem problem;
  private final List<Constraints.Group> groups;
  private final DispatchScale scale;

  // The bands of the grid's rows, and of the limits on use, which come last.
  private final List<Band> gridBands = new ArrayList<>();
  private final List<Band> useBands;

  private Constraints constraints;
  private Barrier barrier;
  private double[] multipliers;
  private double[] steps = new double[0];

  ElasticRows(DispatchProblem problem, List<Constraints.Group> groups, DispatchScale scale) {
    this.problem = problem;
    this.groups = groups;
    this.scale = scale;
    List<GridRows.Row> rows = problem.grid().rows();
    useBands =
        problem.uses().stream().map(use -> scale.elastic(use, problem.violationPerMw())).toList();
    constraints = new Constraints(problem, groups);
    multipliers =
        Arrays.copyOf(
            rows.stream().mapToDouble(scale::firstMultiplier).toArray(),
            rows.size() + useBands.size());
    barrier = started(scale.firstProduct(problem.violationPerMw()));
  }

  private Barrier started(double mu) {
    List<GridRows.Row> rows = problem.grid().rows();
    for (GridRows.Row row : rows.subList(gridBands.size(), rows.size())) {
      gridBands.add(scale.elastic(row, problem.violationPerMw()));
    }
    Barrier started = new Barrier(Stream.concat(gridBands.stream(), useBands.stream()).toList());
    started.start(negated(multipliers), mu);
    return started;
  }

  /**
   * Adds to the grid the limits that a supply passes or nearly does, and says whether there were
   * any. Each starts with its product at mu, and a slack as wide as its distance from the supply.
   */
  boolean addLimits(double[][] supplyMw, double mu) {
    GridRows grid = problem.grid();
    double nearMw = NEAR * scale.unitMw();
    if (!grid.addViolated(onGrid(supplyMw), -nearMw, MOST_ADDED)) {
      return false;
    }
    int known = gridBands.size();
    int count = grid.rows().size();
    constraints = new Constraints(problem, groups);
    double[] sumsMw = sums(supplyMw);
    multipliers = Arrays.copyOf(multipliers, count + useBands.size());
    System.arraycopy(multipliers, known, multipliers, count, useBands.size());
    for (int r = known; r < count; r++) {
      double overMw = sumsMw[r] - grid.rows().get(r).highMw();
      double underMw = grid.rows().get(r).lowMw() - sumsMw[r];
      double slackMw = Math.max(Math.abs(Math.max(overMw, underMw)), Math.sqrt(mu * nearMw));
      multipliers[r] = (overMw > underMw ? -mu : mu) / slackMw;
    }
    Barrier before = barrier;
    barrier = started(mu);
    barrier.takePoint(0, before, 0, known);
    barrier.takePoint(count, before, known, useBands.size());
    return true;
  }

  int pieces() {
    return barrier.pieces();
  }

  /** What a row's sum should be. */
  double value(int row) {
    return barrier.value(row);
  }

  Series multipliers() {
    return Series.of(multipliers);
  }

  double[][] prices() {
    return constraints.prices(multipliers);
  }

  double[] sums(double[][] supplyMw) {
    return constraints.sums(supplyMw);
  }

  double[][] onGrid(double[][] supplyMw) {
    return constraints.onGrid(supplyMw);
  }

  /** Begins an iteration, given how each group's supply answers its prices. */
  Envelope.Factors factorise(Response[] responses) {
    barrier.linearise();
    return constraints.factorise(responses, barrier.mobility);
  }

  /** Finds the multipliers' step, given the suppliers' drift, and returns that of the prices. */
  double[][] findStep(
      Envelope.Factors factors, double[] sumsMw, double[][] driftMw, StepSize size) {
    barrier.findDrift(negated(multipliers));
    double[] driftSumsMw = sums(driftMw);
    double[] lackMw = new double[multipliers.length];
    Arrays.setAll(lackMw, r -> barrier.value(r) - sumsMw[r] + barrier.drift[r] - driftSumsMw[r]);
    steps = factors.solve(lackMw);
    barrier.findStep(negated(steps), size);
    return constraints.prices(steps);
  }

  void aimAt(double mu, double share) {
    barrier.aimAt(mu, share);
  }

  void advance(double length) {
    barrier.advance(length);
    Arrays.setAll(multipliers, r -> multipliers[r] + length * steps[r]);
  }

  private static double[] negated(double[] values) {
    double[] negated = new double[values.length];
    Arrays.setAll(negated, i -> -values[i]);
    return negated;
  }
}
