package org.spuc.importing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.spuc.importing.OwnFlowsTest.flows;

import com.powsybl.ieeecdf.converter.IeeeCdfNetworkFactory;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.Substation;
import com.powsybl.iidm.network.TopologyKind;
import com.powsybl.iidm.network.extensions.SlackTerminal;
import com.powsybl.loadflow.LoadFlow;
import com.powsybl.loadflow.LoadFlowParameters;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spuc.testing.Folder;

/** Compares the flows of a file in each grid format with PowSyBl's own DC load flow. */
class PowsyblFlowsTest {
  @TempDir Path path;

  private Path file(String name, String text) {
    return new Folder(path).file(name, text).path().resolve(name);
  }

  /** PowSyBl's flows with one slack bus, by branch id. */
  private static Map<String, Double> peer(Path file) {
    Network network = Network.read(file);
    LoadFlow.run(
        network,
        new LoadFlowParameters().setDc(true).setDistributedSlack(false).setReadSlackBus(true));
    Map<String, Double> flows = new HashMap<>();
    network
        .getBranches()
        .forEach(branch -> flows.put(branch.getId(), branch.getTerminal1().getP()));
    network
        .getThreeWindingsTransformers()
        .forEach(
            star ->
                star.getLegs()
                    .forEach(
                        leg ->
                            flows.put(
                                star.getId() + "_leg" + leg.getSide().getNum(),
                                leg.getTerminal().getP())));
    return flows;
  }

  static void assertSameAsPeer(Path file) {
    Map<String, Double> expected = peer(file);
    assertThat(flows(file))
        .hasSameSizeAs(expected.keySet())
        .allSatisfy(
            row ->
                assertThat(Double.parseDouble(row.get("flow_mw")))
                    .as(row.get("branch"))
                    .isCloseTo(expected.get(row.get("branch")), within(0.01)));
  }

  /** For the formats whose branches spuc numbers by row, where PowSyBl names them by their ends. */
  private static void assertSameAsPeerByEnds(Path file) {
    Map<String, Double> expected = new HashMap<>();
    peer(file)
        .forEach(
            (id, mw) ->
                expected.merge(id.replaceFirst("^\\D+(\\d+-\\d+).*", "$1"), mw, Double::sum));
    assertThat(
            flows(file).stream()
                .collect(
                    Collectors.toMap(
                        row -> row.get("from_bus") + "-" + row.get("to_bus"),
                        row -> Double.parseDouble(row.get("flow_mw")),
                        Double::sum)))
        .hasSameSizeAs(expected)
        .allSatisfy(
            (ends, mw) -> assertThat(mw).as(ends).isCloseTo(expected.get(ends), within(0.01)));
  }

  /**
   * The 300-bus system has a phase shifter and a series capacitor; a three-winding transformer is
   * added.
   */
  private static Network richNetwork() {
    Network network = IeeeCdfNetworkFactory.create300();
    Substation site = network.getVoltageLevel("VL1").getSubstation().orElseThrow();
    site.newVoltageLevel()
        .setId("TERTIARY")
        .setNominalV(20)
        .setTopologyKind(TopologyKind.BUS_BREAKER)
        .add()
        .getBusBreakerView()
        .newBus()
        .setId("T")
        .add();
    network.getVoltageLevel("TERTIARY").newLoad().setId("AUX").setBus("T").setP0(25).setQ0(0).add();
    double low = network.getVoltageLevel("VL1").getNominalV();
    double high = network.getVoltageLevel("VL3").getNominalV();
    site.newThreeWindingsTransformer()
        .setId("STAR")
        .setRatedU0(high)
        .newLeg1()
        .setVoltageLevel("VL3")
        .setBus("B3")
        .setRatedU(high * 1.02)
        .setR(0)
        .setX(20)
        .setG(0)
        .setB(0)
        .add()
        .newLeg2()
        .setVoltageLevel("VL1")
        .setBus("B1")
        .setRatedU(low * 0.97)
        .setR(0)
        .setX(15)
        .setG(0)
        .setB(0)
        .add()
        .newLeg3()
        .setVoltageLevel("TERTIARY")
        .setBus("T")
        .setRatedU(21)
        .setR(0)
        .setX(30)
        .setG(0)
        .setB(0)
        .add()
        .add();
    return network;
  }

  @Test
  void xiidmMatchesPowsybl() {
    richNetwork().write("XIIDM", null, path.resolve("grid.xiidm"));
    assertSameAsPeer(path.resolve("grid.xiidm"));
  }

  @Test
  void cgmesMatchesPowsybl() throws IOException {
    Network network = richNetwork();
    // Balanced, so that the answer does not depend on which bus each program takes as its slack.
    double surplus =
        network.getGeneratorStream().mapToDouble(generator -> generator.getTargetP()).sum()
            - network.getLoadStream().mapToDouble(load -> load.getP0()).sum();
    network.getLoad("AUX").setP0(25 + surplus);
    SlackTerminal.reset(network);
    network.write("CGMES", null, path.resolve("grid.zip"));
    assertSameAsPeer(path.resolve("grid.zip"));
  }

  @Test
  void psseMatchesPowsybl() {
    assertSameAsPeer(
        file(
            "grid.raw",
            """
            0, 100.0, 33, 0, 0, 60.0
            three buses
            with a phase shifter
            1,'ONE', 230.0,3,1,1,1,1.0,0.0,1.1,0.9,1.1,0.9
            2,'TWO', 230.0,1,1,1,1,1.0,0.0,1.1,0.9,1.1,0.9
            3,'THREE', 115.0,1,1,1,1,1.0,0.0,1.1,0.9,1.1,0.9
            0 / END OF BUS DATA
            2,'1',1,1,1,40.0,0.0,0.0,0.0,0.0,0.0,1,1,0
            3,'1',1,1,1,90.0,0.0,0.0,0.0,0.0,0.0,1,1,0
            0 / END OF LOAD DATA
            0 / END OF FIXED SHUNT DATA
            1,'1',100.0,0.0,99.0,-99.0,1.0,0,100.0,0.0,1.0,0.0,0.0,1.0,1,100.0,300.0,0.0,1,1.0
            0 / END OF GENERATOR DATA
            1,2,'1',0.01,0.08,0.0,150.0,160.0,170.0,0.0,0.0,0.0,0.0,1,1,0.0,1,1.0
            0 / END OF BRANCH DATA
            1,3,0,'1',1,1,1,0.0,0.0,2,'A',1,1,1.0
            0.0,0.1,100.0
            1.05,0.0,3.0,0.0,0.0,0.0,0,0,1.1,0.9,1.1,0.9,33,0,0.0,0.0,0.0
            1.0,0.0
            2,3,0,'1',1,1,1,0.0,0.0,2,'B',1,1,1.0
            0.0,0.12,100.0
            0.98,0.0,0.0,0.0,0.0,0.0,0,0,1.1,0.9,1.1,0.9,33,0,0.0,0.0,0.0
            1.0,0.0
            0 / END OF TRANSFORMER DATA
            Q
            """));
    assertThat(flows(path.resolve("grid.raw")).get(0))
        .containsEntry("from_bus", "1")
        .containsEntry("to_bus", "2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ieee118cdf.txt", "ieee300cdf.txt"})
  void cdfMatchesPowsybl(String name) throws IOException {
    try (InputStream in = IeeeCdfNetworkFactory.class.getResourceAsStream("/" + name)) {
      Files.copy(in, path.resolve(name));
    }
    assertSameAsPeerByEnds(path.resolve(name));
  }

  @Test
  void matMatchesPowsybl() {
    IeeeCdfNetworkFactory.create118().write("MATPOWER", null, path.resolve("grid.mat"));
    assertSameAsPeerByEnds(path.resolve("grid.mat"));
  }
}
