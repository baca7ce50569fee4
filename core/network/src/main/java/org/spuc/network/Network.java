package org.spuc.network;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Branch;
import org.spuc.model.Grid;
import org.spuc.model.Numbers;

/**
 * DC flows and their sensitivities at one setting of the taps, in each state: 0 is the intact grid,
 * and state k follows the k-th outage that does not split it. Factors are computed when first asked
 * for and then kept, so threads, hours and rounds share them. Callers must not write to them.
 */
public final class Network {
  private static final double BASE_MVA = 100;
  private static final double SINGULAR = 1e-10;

  private final Topology topology;
  private final int[] outages;
  private final double[] susceptance;
  private final double[] limits;
  private final double[] emergencyLimits;
  private final Factorisation factorisation;
  private final AtomicReferenceArray<double[]> injectionFactors;
  private final AtomicReferenceArray<double[]> transferShares;
  private final AtomicReferenceArray<OutageFactors> outageFactors;
  private final int[] limited;
  private final AtomicInteger nextUnprepared = new AtomicInteger(1);

  public Network(Grid grid) {
    this(
        new Topology(grid),
        grid.branches().stream().mapToDouble(branch -> branch.tap().setting()).toArray());
  }

  /** The network with a tap ratio for each branch. */
  public Network(Topology topology, double[] taps) {
    this.topology = topology;
    List<Branch> branches = topology.grid().branches();
    outages =
        topology.grid().outages().stream()
            .mapToInt(topology::branch)
            .filter(branch -> !topology.splits(branch))
            .toArray();
    susceptance = new double[branches.size()];
    Arrays.setAll(
        susceptance, branch -> BASE_MVA / (branches.get(branch).reactancePu() * taps[branch]));
    limits = branches.stream().mapToDouble(Branch::limitMw).toArray();
    emergencyLimits = branches.stream().mapToDouble(Branch::emergencyLimitMw).toArray();
    limited =
        IntStream.range(0, branches.size())
            .filter(branch -> emergencyLimits[branch] < Numbers.NO_LIMIT)
            .toArray();
    factorisation = new Factorisation(topology, susceptance);
    injectionFactors = new AtomicReferenceArray<>(branches.size());
    transferShares = new AtomicReferenceArray<>(branches.size());
    outageFactors = new AtomicReferenceArray<>(outages.length);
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
      outageFactors(state);
    }
  }

  /** Throws {@link SingularGridException} if the flows of some state are not determined. */
  public void requireSolvable() {
    IntStream.range(1, stateCount()).forEach(this::shares);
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
    return limitsMw(state)[branch];
  }

  double[] limitsMw(int state) {
    return state == 0 ? limits : emergencyLimits;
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

  /** The branches that have a limit after an outage. */
  int[] limited() {
    return limited;
  }

  OutageFactors outageFactors(int state) {
    OutageFactors factors = outageFactors.get(state - 1);
    if (factors == null) {
      double[] shares = transferFlows(state);
      factors = new OutageFactors(toShares(state, shares), shares, limited);
      outageFactors.set(state - 1, factors);
    }
    return factors;
  }

  /** The share of the lost flow that a branch takes on in an outage state; -1 for the lost one. */
  public double share(int branch, int state) {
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
