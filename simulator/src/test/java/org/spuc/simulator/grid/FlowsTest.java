package org.spuc.simulator.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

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
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spuc.model.Branch;
import org.spuc.model.Bus;
import org.spuc.model.Grid;
import org.spuc.model.Numbers;
import org.spuc.scenario.grid.Networks;
import org.spuc.simulator.Scenarios;
import org.spuc.simulator.cli.Invocation;
import org.spuc.simulator.testing.Played;
import org.spuc.testing.Folder;
import org.spuc.testing.Mutation;
import org.spuc.testing.Scratch;
import org.spuc.text.Findings;

/** {@code spuc flows} against MATPOWER's stored answers and PowSyBl's own DC load flow. */
class FlowsTest {
  /** Bus 30 draws 90 MW, a third of it through a shunt. Row 3 is out of service. */
  static final String CASE =
      """
      function mpc = tiny  % a comment with a ' and a ];
      mpc.version = '2';
      mpc.baseMVA = 50;
      mpc.bus = [10 3 0 0 0 0 1 1 0 230 1 1.1 0.9
        20, 1, 0, 0, 0, 0, 1, 1, 0, 230, 1, 1.1, 0.9;
        30 1 60 0 30 0 2 1 0 230 ...
           1 1.1 0.9;
      ];
      mpc.gen = [10 10 0 Inf -Inf 1 100 1 200 0; 20 99 0 0 0 1 100 0 200 0];
      mpc.branch = [
        10 20 0 0.05 0 0   0   0   0 0 1;
        20 30 0 0.05 0 100 110 0   0 0 1;
        10 30 0 0.01 0 0   0   0   0 0 0;
        10 30 0 0.04 0 100 110 120 1.25 0 1;
      ];
      mpc.gencost = [2 100 0 3 0.01 20 50; 1 0 0 2 0 0 200 4000];
      mpc.bus_name = {'a; b'; 'c % d'; 'e'};
      """;

  @TempDir Path path;

  private static List<Map<String, String>> flows(Object... arguments) {
    return Played.rows(
        Invocation.of(Stream.concat(Stream.of("flows"), Stream.of(arguments)).toArray())
            .exits(0)
            .out(),
        ',');
  }

  private Path file(String name, String text) {
    return new Folder(path).file(name, text).path().resolve(name);
  }

  @Test
  void aMatpowerCaseIsReadWithItsShuntsTapsRatingsAndAreas() {
    Path file = file("tiny.m", CASE);

    assertThat(Invocation.of("flows", file).exits(0).out().lines())
        .containsExactly(
            "branch,from_bus,to_bus,flow_mw",
            "L1,10,20,30",
            "L2,20,30,30",
            "L3,10,30,0",
            "L4,10,30,60");
    assertThat(flows(file, "--without", "20-10"))
        .extracting(row -> row.get("flow_mw"))
        .containsExactly("0", "0", "0", "90");
    Grid grid = Networks.load(path, "tiny.m", new Findings()).grid();
    assertThat(grid.zones()).containsExactly("1", "2");
    assertThat(grid.branches())
        .extracting(Branch::emergencyLimitMw)
        .containsExactly(Numbers.NO_LIMIT, 110.0, 120.0);
  }

  @Test
  void aScenarioAmendsItsNetworkById() {
    Folder folder =
        Folder.oneBus(path, new double[] {0}, new double[] {20})
            .file("tiny.m", CASE)
            .settings("hours: 1", "network: tiny.m", "default_limit_mw: 500")
            .table("buses", "bus,zone / 20,2")
            .table("branches", "branch,limit_mw / L4,70")
            .table("load", "hour,30 / 1,90")
            .table("units", "unit,genco,bus,max_mw,initial_h / U,G,10,99,1");

    assertThat(Scenarios.read(folder.path()).grid().branches())
        .extracting(Branch::limitMw)
        .containsExactly(500.0, 100.0, 70.0);
    assertThat(Scenarios.read(folder.path()).grid().buses())
        .extracting(Bus::zone)
        .containsExactly("1", "2", "2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          mpc.bus_name     | mpc.branch(:, 4) = mpc.branch(:, 4) / 2; x | line 17: the statement "mpc.branch(:, 4) =
          mpc.bus_name     | mpc = scale_load(2, mpc); x                | line 17: the statement "mpc = scale_load
          20 30 0 0.05     | 20 30 0 0                                  | line 12: branch L2 has a reactance of 0
          20 30 0 0.05     | 20 31 0 0.05                               | line 12: bus "31" is not one of the buses
          20 30 0 0.05     | 20 30 0 1/20                               | line 12: "1/20" is not a plain number
          20 30 0 0.05     | 20 30 0 NaN                                | line 12, column BR_X: NaN
          20 30 0 0.05     | 20 30 0.05                                 | line 12: this row of mpc.branch has 10 columns
          """)
  void whatCannotBeReadRightlyIsRefusedByName(String from, String to, String message) {
    assertThat(Invocation.of("flows", file("bad.m", CASE.replace(from, to))).exits(2).err())
        .contains("bad.m, " + message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"14_ieee", "89_pegase", "118_ieee", "300_ieee", "1354_pegase"})
  void everyStoredColumnOfMatpowersIsMatched(String name) throws IOException {
    Path network = Folder.shared("data/pglib-opf/pglib_opf_case" + name + ".m");
    List<Map<String, String>> expected =
        Played.rows(
            Files.readString(Folder.shared("data/flows/pglib_opf_case" + name + ".flows.csv")),
            ',');
    for (String column :
        expected.get(0).keySet().stream().filter(key -> !key.equals("branch_row")).toList()) {
      assertThat(
              column.equals("base")
                  ? flows(network)
                  : flows(network, "--without", column.replace("without_", "")))
          .zipSatisfy(
              expected,
              (found, stored) ->
                  assertThat(Double.parseDouble(found.get("flow_mw")))
                      .isCloseTo(Double.parseDouble(stored.get(column)), within(0.01)));
    }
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

  private static void assertSameAsPeer(Path file) {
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

  @Property(tries = 400, seed = "9")
  void aDamagedCaseIsReadOrRefusedButNeverCrashes(@ForAll long seed) throws IOException {
    try (Scratch scratch = new Scratch()) {
      Path file = Files.writeString(scratch.path.resolve("case.m"), Mutation.of(CASE, seed));
      assertThat(Invocation.of("flows", file).status()).isIn(0, 2);
      assertThat(Invocation.of("import", file, "--out", scratch.path.resolve("out")).status())
          .isIn(0, 2);
    }
  }
}
