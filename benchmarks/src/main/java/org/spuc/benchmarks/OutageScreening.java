package org.spuc.benchmarks;

import static java.util.Objects.requireNonNull;

import com.powsybl.contingency.BranchContingency;
import com.powsybl.contingency.Contingency;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.NetworkFactory;
import com.powsybl.iidm.network.Substation;
import com.powsybl.iidm.network.TopologyKind;
import com.powsybl.iidm.network.TwoWindingsTransformer;
import com.powsybl.loadflow.LoadFlowParameters;
import com.powsybl.openloadflow.sa.OpenSecurityAnalysisParameters;
import com.powsybl.security.SecurityAnalysis;
import com.powsybl.security.SecurityAnalysisParameters;
import com.powsybl.security.SecurityAnalysisRunParameters;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.spuc.importing.OwnFlows;
import org.spuc.model.Branch;
import org.spuc.model.Grid;
import org.spuc.model.Numbers;
import org.spuc.network.Flows;
import org.spuc.network.Topology;
import org.spuc.scenario.grid.NetworkCase;
import org.spuc.scenario.grid.Networks;
import org.spuc.text.Findings;

/**
 * Times the search for the overloads of one dispatch under every outage, and compares it with Open
 * Load Flow's fast DC security analysis.
 */
final class OutageScreening {
  private static final int WARM_UP = 4;
  private static final int TIMED = 5;

  /** With buses at this voltage, a per-unit reactance is 100 ohms. */
  private static final double KV = 100;

  private record Violation(String outage, String branch) {}

  private OutageScreening() {}

  static void run(Bench bench) throws IOException {
    Path file = bench.data("data/pglib-opf/pglib_opf_case1354_pegase.m");
    NetworkCase source = Networks.load(Path.of(""), file.toString(), new Findings());
    Topology topology = new Topology(source.grid());
    Grid grid =
        source
            .grid()
            .withOutages(
                source.grid().branches().stream()
                    .map(Branch::id)
                    .filter(id -> !topology.splits(topology.branch(id)))
                    .toList());
    double[] injections = OwnFlows.injections(source, topology);
    Network peer = peerNetwork(grid, injections);
    double peerMs = medianMs(() -> peerViolations(peer, grid));
    double ownMs = medianMs(() -> violations(grid, injections, 0));

    // Open Load Flow does not report an overload that the intact grid already has, unless the
    // outage makes it worse.
    Set<Violation> found = peerViolations(peer, grid);
    long missedByUs =
        found.stream().filter(Predicate.not(violations(grid, injections, -1e-4)::contains)).count();
    long missedByPeer =
        violations(grid, injections, 0.01).stream().filter(Predicate.not(found::contains)).count();
    Bench.header(
        "Outages",
        "spuc, ms",
        "Open Load Flow, ms",
        "Times faster",
        "Violations that it reports",
        "Of those, not found by spuc",
        "Found by spuc alone");
    Bench.row(
        grid.outages().size(),
        ownMs,
        peerMs,
        peerMs / ownMs,
        found.size(),
        missedByUs,
        missedByPeer);
  }

  private static double medianMs(Supplier<Set<Violation>> analysis) {
    double[] times = new double[WARM_UP + TIMED];
    for (int i = 0; i < times.length; i++) {
      long startedAt = System.nanoTime();
      if (analysis.get().isEmpty()) {
        throw new IllegalStateException("no violation was found");
      }
      times[i] = (System.nanoTime() - startedAt) / 1e6;
    }
    return Bench.median(Arrays.stream(times).skip(WARM_UP));
  }

  /**
   * Factorises, and finds the overloads that an outage causes or worsens by more than the margin.
   */
  private static Set<Violation> violations(Grid grid, double[] injections, double marginMw) {
    org.spuc.network.Network network = new org.spuc.network.Network(grid);
    Flows flows =
        network.flows(
            injections,
            grid.branches().stream().mapToDouble(branch -> branch.shiftDeg().setting()).toArray());
    Set<Violation> found = new HashSet<>();
    for (int state = 1; state < network.stateCount(); state++) {
      flows.overloads(
          state,
          marginMw,
          overload -> {
            if (Math.abs(flows.mw(overload.branch(), overload.state()))
                > Math.abs(flows.mw(overload.branch(), 0)) + marginMw) {
              found.add(
                  new Violation(
                      requireNonNull(network.outageId(overload.state())),
                      network.branchId(overload.branch())));
            }
          });
    }
    return found;
  }

  private static Set<Violation> peerViolations(Network network, Grid grid) {
    SecurityAnalysisParameters parameters =
        new SecurityAnalysisParameters()
            .setLoadFlowParameters(new LoadFlowParameters().setDc(true).setDistributedSlack(false));
    parameters.getIncreasedViolationsParameters().setFlowProportionalThreshold(0);
    parameters.addExtension(
        OpenSecurityAnalysisParameters.class,
        new OpenSecurityAnalysisParameters().setDcFastMode(true));
    List<Contingency> outages =
        grid.outages().stream().map(id -> new Contingency(id, new BranchContingency(id))).toList();
    return SecurityAnalysis.run(
            network,
            outages,
            new SecurityAnalysisRunParameters().setSecurityAnalysisParameters(parameters))
        .getResult()
        .getPostContingencyResults()
        .stream()
        .flatMap(
            result ->
                result.getLimitViolationsResult().getLimitViolations().stream()
                    .map(
                        violation ->
                            new Violation(
                                result.getContingency().getId(), violation.getSubjectId())))
        .collect(Collectors.toSet());
  }

  /** Builds the same branches, emergency limits and balanced injections in PowSyBl's model. */
  private static Network peerNetwork(Grid grid, double[] injections) {
    Network network = NetworkFactory.findDefault().createNetwork("peer", "code");
    Substation site = network.newSubstation().setId("site").add();
    for (int i = 0; i < injections.length; i++) {
      String id = grid.buses().get(i).id();
      var level =
          site.newVoltageLevel()
              .setId("V" + id)
              .setNominalV(KV)
              .setTopologyKind(TopologyKind.BUS_BREAKER)
              .add();
      level.getBusBreakerView().newBus().setId("B" + id).add();
      if (injections[i] > 0) {
        level
            .newGenerator()
            .setId("G" + id)
            .setBus("B" + id)
            .setMinP(0)
            .setMaxP(2 * injections[i])
            .setTargetP(injections[i])
            .setTargetV(KV)
            .setVoltageRegulatorOn(true)
            .add();
      } else {
        level.newLoad().setId("D" + id).setBus("B" + id).setP0(-injections[i]).setQ0(0).add();
      }
    }
    grid.branches().forEach(branch -> addBranch(site, branch));
    return network;
  }

  private static void addBranch(Substation site, Branch branch) {
    double ohms = branch.reactancePu() * KV * KV / 100;
    com.powsybl.iidm.network.Branch<?> added;
    if (branch.tap().setting() == 1 && branch.shiftDeg().setting() == 0) {
      added =
          site.getNetwork()
              .newLine()
              .setId(branch.id())
              .setBus1("B" + branch.fromBus())
              .setBus2("B" + branch.toBus())
              .setR(0)
              .setX(ohms)
              .add();
    } else {
      TwoWindingsTransformer transformer =
          site.newTwoWindingsTransformer()
              .setId(branch.id())
              .setBus1("B" + branch.fromBus())
              .setBus2("B" + branch.toBus())
              .setRatedU1(KV * branch.tap().setting())
              .setRatedU2(KV)
              .setR(0)
              .setX(ohms)
              .add();
      if (branch.shiftDeg().setting() != 0) {
        transformer
            .newPhaseTapChanger()
            .setTapPosition(0)
            .beginStep()
            .setAlpha(-branch.shiftDeg().setting())
            .endStep()
            .add();
      }
      added = transformer;
    }
    if (branch.emergencyLimitMw() < Numbers.NO_LIMIT) {
      added
          .getOrCreateSelectedOperationalLimitsGroup1()
          .newActivePowerLimits()
          .setPermanentLimit(branch.emergencyLimitMw())
          .add();
    }
  }
}
