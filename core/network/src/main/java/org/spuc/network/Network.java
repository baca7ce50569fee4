package org.spuc.network;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Branch;
import org.spuc.model.BranchLimit;
import org.spuc.model.Grid;
import org.spuc.model.LineState;
import org.spuc.model.Numbers;

/**
 * DC flows and their sensitivities at one setting of the taps, in each state: 0 is the intact grid,
 * and state k follows the k-th outage that does not split it. States have the same numbers in every
 * hour: one that an hour does not {@linkplain #studies study} has the intact flows and no limits.
 * Factors are computed when first asked for and then kept, so threads, hours and rounds share them.
 * Callers must not write to them.
 */
public final class Network {
  private static final double BASE_MVA = 100;
  private static final double SINGULAR = 1e-10;

  private final Topology topology;
  private final int[] outages;
  private final double[] susceptance;
  private final double[] taps;
  private final boolean[] studied;
  private final Ratings ratings;
  private final Factorisation factorisation;
  private final AtomicReferenceArray<double[]> injectionFactors;
  private final AtomicReferenceArray<double[]> transferShares;
  private final AtomicReferenceArray<OutageFactors> outageFactors;
  private final AtomicInteger nextUnprepared;

  public Network(Grid grid) {
    this(new Topology(grid), givenTaps(grid));
  }

  /** The network with a tap ratio for each branch. */
  public Network(Topology topology, double[] taps) {
    this(
        topology,
        taps,
        topology.grid().outages().stream()
            .mapToInt(topology::branch)
            .filter(branch -> !topology.splits(branch))
            .toArray(),
        Ratings.of(topology.grid().branches()));
  }

  private Network(Topology topology, double[] taps, int[] outages, Ratings ratings) {
    this.topology = topology;
    this.taps = taps;
    this.outages = outages;
    this.ratings = ratings;
    List<Branch> branches = topology.grid().branches();
    susceptance = new double[branches.size()];
    Arrays.setAll(
        susceptance,
        branch ->
            topology.inService(branch)
                ? BASE_MVA / (branches.get(branch).reactancePu() * taps[branch])
                : 0);
    studied = new boolean[stateCount()];
    for (int state = 0; state < studied.length; state++) {
      studied[state] =
          state == 0 || (topology.inService(outage(state)) && !topology.splits(outage(state)));
    }
    factorisation = new Factorisation(topology, susceptance);
    injectionFactors = new AtomicReferenceArray<>(branches.size());
    transferShares = new AtomicReferenceArray<>(branches.size());
    outageFactors = new AtomicReferenceArray<>(outages.length);
    nextUnprepared = new AtomicInteger(1);
  }

  private Network(Network same, Ratings ratings) {
    this.ratings = ratings;
    topology = same.topology;
    taps = same.taps;
    outages = same.outages;
    susceptance = same.susceptance;
    studied = same.studied;
    factorisation = same.factorisation;
    injectionFactors = same.injectionFactors;
    transferShares = same.transferShares;
    outageFactors = same.outageFactors;
    nextUnprepared = same.nextUnprepared;
  }

  /** The grid with every branch in service, ready for the limits that any of these hours set. */
  static Network whole(Grid grid, List<BranchLimit> hourly) {
    Topology topology = new Topology(grid);
    Network network = new Network(topology, givenTaps(grid));
    // No factor has been computed yet, so none lacks a branch that only some hours limit.
    return new Network(network, network.ratings.watching(topology, hourly));
  }

  static double[] givenTaps(Grid grid) {
    return grid.branches().stream().mapToDouble(branch -> branch.tap().setting()).toArray();
  }

  /** It with an hour's limits. The two share their factors. */
  Network withLimits(List<BranchLimit> hour) {
    return hour.isEmpty() ? this : new Network(this, ratings.with(topology, hour));
  }

  Network without(Set<Integer> branches) {
    return new Network(new Topology(topology.grid(), branches), taps, outages, ratings);
  }

  Network withTaps(double[] ratios) {
    return new Network(topology, ratios, outages, ratings);
  }

  /** What networks that differ only in their limits have in common. */
  Factorisation factorisation() {
    return factorisation;
  }

  /**
   * False for the outage of a branch that is out already, or whose loss would now split the grid.
   */
  public boolean studies(int state) {
    return studied[state];
  }

  /** Whether a flow has a limit to keep. */
  public boolean limits(LineState line) {
    return topology.inService(line.branch())
        && limitMw(line.branch(), line.state()) < Numbers.NO_LIMIT;
  }

  public Topology topology() {
    return topology;
  }

  /**
   * Computes the outage factors that no other thread has begun, so that threads which all need them
   * share the work.
   */
  public void prepare() {
    for (int state = nextUnprepared.getAndIncrement();
        state < stateCount();
        state = nextUnprepared.getAndIncrement()) {
      if (studied[state]) {
        outageFactors(state);
      }
    }
  }

  /** Throws {@link SingularGridException} if the flows of some state are not determined. */
  public void requireSolvable() {
    IntStream.range(1, stateCount()).filter(this::studies).forEach(this::shares);
  }

  public int stateCount() {
    return 1 + outages.length;
  }

  /** The branch that is out in a state other than 0. */
  public int outage(int state) {
    return outages[state - 1];
  }

  public String branchId(int branch) {
    return topology.grid().branches().get(branch).id();
  }

  /** The id of the branch that is out in a state; null for the intact grid. */
  public @Nullable String outageId(int state) {
    return state == 0 ? null : branchId(outage(state));
  }

  public double limitMw(int branch, int state) {
    return studied[state] ? limitsMw(state)[branch] : Numbers.NO_LIMIT;
  }

  double[] limitsMw(int state) {
    return state == 0 ? ratings.limitsMw : ratings.emergencyLimitsMw;
  }

  /** The MW that one degree of shift takes off its own branch while the angles stand still. */
  public double mwPerDegree(int branch) {
    return Math.toRadians(susceptance[branch]);
  }

  /** The flows for an injection at each bus and a shift on each branch. */
  public Flows flows(double[] injectionMw, double[] shiftDeg) {
    double[] injections = injectionMw.clone();
    for (int branch = 0; branch < shiftDeg.length; branch++) {
      injections[topology.from(branch)] += mwPerDegree(branch) * shiftDeg[branch];
      injections[topology.to(branch)] -= mwPerDegree(branch) * shiftDeg[branch];
    }
    double[] flows = angleFlows(factorisation.angles(injections));
    for (int branch = 0; branch < flows.length; branch++) {
      flows[branch] -= mwPerDegree(branch) * shiftDeg[branch];
    }
    return new Flows(this, flows);
  }

  /** A branch's flow in a state for each MW injected at each bus and taken out at the reference. */
  public double[] sensitivities(int branch, int state) {
    double[] factors = injectionFactors(branch).clone();
    if (state > 0) {
      double share = share(branch, state);
      double[] lost = injectionFactors(outage(state));
      for (int bus = 0; bus < factors.length; bus++) {
        factors[bus] += share * lost[bus];
      }
    }
    return factors;
  }

  /** Adds a multiple of a branch's intact sensitivities at some buses to a sum for each. */
  public void addSensitivities(double weight, int branch, int[] buses, double[] sums) {
    double[] factors = injectionFactors(branch);
    for (int i = 0; i < buses.length; i++) {
      sums[i] += weight * factors[buses[i]];
    }
  }

  /**
   * The change of a branch's flow in a state when a MW is forced along the source branch, as a
   * phase shift does, and the angles respond. The sensitivities are those of that branch and state.
   */
  public double perForcedMw(int branch, int state, double[] sensitivities, int source) {
    double direct = source == branch ? 1 : 0;
    return sensitivities[topology.to(source)]
        - sensitivities[topology.from(source)]
        + (state > 0 && source == outage(state) ? direct + share(branch, state) : direct);
  }

  /** The branches that have a limit after an outage, in any hour. */
  int[] limited() {
    return ratings.limited;
  }

  OutageFactors outageFactors(int state) {
    OutageFactors factors = outageFactors.get(state - 1);
    if (factors == null) {
      double[] shares = transferFlows(state);
      factors = new OutageFactors(toShares(state, shares), shares, ratings.limited);
      outageFactors.set(state - 1, factors);
    }
    return factors;
  }

  /** The share of the lost flow that a branch takes on in an outage state; -1 for the lost one. */
  public double share(int branch, int state) {
    if (!studied[state]) {
      return 0;
    }
    return branch == outage(state)
        ? -1
        : transferShares(branch)[state] / outageFactors(state).elsewhere;
  }

  /** The {@link #share} of every branch, from one solve. They are not kept. */
  double[] shares(int state) {
    double[] shares = transferFlows(state);
    toShares(state, shares);
    return shares;
  }

  /**
   * By state, the share of a transfer between the lost branch's ends that a branch carries while
   * the grid is intact. Few branches are ever tight enough to be asked for.
   */
  double[] transferShares(int branch) {
    double[] shares = transferShares.get(branch);
    if (shares == null) {
      double[] factors = transferAngles(branch, susceptance[branch]);
      shares = new double[stateCount()];
      for (int state = 1; state < shares.length; state++) {
        shares[state] = factors[topology.from(outage(state))] - factors[topology.to(outage(state))];
      }
      transferShares.set(branch, shares);
    }
    return shares;
  }

  private double[] transferFlows(int state) {
    return angleFlows(transferAngles(outage(state), 1));
  }

  /**
   * Turns the flows of a transfer into shares, and returns the part that went round the lost
   * branch.
   */
  private double toShares(int state, double[] factors) {
    int lost = outage(state);
    double elsewhere = 1 - factors[lost];
    if (Math.abs(elsewhere) < SINGULAR) {
      throw new SingularGridException(
          "without branch "
              + branchId(lost)
              + ", negative and positive reactances cancel, so the flows are not determined");
    }
    for (int branch = 0; branch < factors.length; branch++) {
      factors[branch] /= elsewhere;
    }
    factors[lost] = -1;
    return elsewhere;
  }

  /** The matrix is symmetric, so one solve gives a branch's whole row. */
  private double[] injectionFactors(int branch) {
    double[] factors = injectionFactors.get(branch);
    if (factors == null) {
      factors = transferAngles(branch, susceptance[branch]);
      injectionFactors.set(branch, factors);
    }
    return factors;
  }

  private double[] transferAngles(int branch, double mw) {
    double[] injections = new double[topology.busCount()];
    injections[topology.from(branch)] = mw;
    injections[topology.to(branch)] = -mw;
    return factorisation.angles(injections);
  }

  private double[] angleFlows(double[] angles) {
    double[] flows = new double[susceptance.length];
    for (int branch = 0; branch < flows.length; branch++) {
      flows[branch] =
          susceptance[branch] * (angles[topology.from(branch)] - angles[topology.to(branch)]);
    }
    return flows;
  }
}
