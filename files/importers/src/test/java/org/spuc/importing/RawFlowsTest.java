package org.spuc.importing;

import static org.assertj.core.api.Assertions.assertThat;

import com.powsybl.iidm.network.Network;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spuc.testing.Dice;
import org.spuc.testing.Folder;
import org.spuc.testing.RawCase;

/** The flows of RAW files, against hand calculation and against PowSyBl's reader and load flow. */
class RawFlowsTest {
  private static final double[] VOLTAGES_KV = {400, 230, 115};

  @TempDir Path path;

  @ParameterizedTest
  @CsvSource({
    "dc-link, 70",
    "metered-end, 60 30 30",
    "area-tie, 50 50",
    "double-quotes, 70",
    "version-30, 100"
  })
  void theReferenceFilesHaveTheirKnownFlows(String name, String flowsMw) {
    assertThat(OwnFlowsTest.flows(Folder.shared("faults/" + name + ".raw")))
        .extracting(row -> row.get("flow_mw"))
        .containsExactly(flowsMw.split(" ", -1));
  }

  /** The DC link carries 10 MW, and a third of the other 90 takes twice the line's reactance. */
  @Test
  void aTransformerBetweenAreasSharesTheFlowAndIsLostByItsBareId() {
    RawCase raw =
        new RawCase(33)
            .bus(1, 230, 3, 1)
            .bus(2, 230, 1, 2)
            .load(2, 100)
            .generator(1, 100, 1)
            .line("1,-2,'1 '", 0.1, "0,0,0", 1)
            .transformer("1,2,0,'1 ',1,1", 1, "0,0.16,100", "1.25,0,0", "1,0")
            .lineCommutated("'DC',1,0,10,500", 1, 2);

    assertThat(OwnFlowsTest.flows(write(raw)))
        .extracting(row -> row.get("flow_mw"))
        .containsExactly("60", "30");
    assertThat(OwnFlowsTest.flows(write(raw), "T-1-2-1"))
        .extracting(row -> row.get("flow_mw"))
        .containsExactly("90", "0");
  }

  @ParameterizedTest
  @ValueSource(ints = {32, 33, 35})
  void randomGridsMatchPowsybl(int version) {
    for (int seed = 0; seed < 4; seed++) {
      PowsyblFlowsTest.assertSameAsPeer(
          write(randomGrid(version, new Dice(100L * version + seed))));
    }
  }

  @Test
  void aLineCommutatedLinkKeepsItsDirectionInPowsyblsOwnFormat() {
    Path raw = write(RawCase.twoBuses(33).lineCommutated("'DC',1,0,30,500", 1, 2));
    Network.read(raw).write("XIIDM", null, path.resolve("grid.xiidm"));

    assertThat(OwnFlowsTest.flows(path.resolve("grid.xiidm")))
        .extracting(row -> row.get("flow_mw"))
        .containsExactly("70");
  }

  private Path write(RawCase raw) {
    return new Folder(path).file("grid.raw", raw.text()).path().resolve("grid.raw");
  }

  /**
   * Three rings of lines at three voltages, joined by a DC link and by transformers in all their
   * units.
   */
  private static RawCase randomGrid(int version, Dice dice) {
    RawCase raw = new RawCase(version).base(dice.oneIn(2) ? 100 : 250).generator(1, 50, 1);
    for (int bus = 1; bus <= 9; bus++) {
      raw.bus(bus, kv(bus), bus == 1 ? 3 : 1, 1).load(bus, dice.between(0, 90));
      raw.line(
          bus + "," + (bus % 3 == 0 ? bus - 2 : bus + 1) + ",'1 '",
          dice.between(2, 30) / 100.0,
          "0,0,0",
          1);
    }
    for (int from = 1; from <= 5; from++) {
      int units = dice.between(1, 3);
      int to = from + 4;
      raw.transformer(
          from + "," + to + ",0,'1 '," + units + "," + dice.between(1, 3),
          1,
          impedance(dice),
          winding(from, units, dice) + "," + dice.between(-5, 5),
          winding(to, units, dice));
    }
    int units = dice.between(1, 3);
    raw.transformer(
        "3,6,9,'1 '," + units + "," + dice.between(1, 3),
        1,
        impedance(dice) + "," + impedance(dice) + "," + impedance(dice) + ",1,0",
        Stream.of(3, 6, 9)
            .map(bus -> winding(bus, units, dice) + "," + dice.between(-5, 5))
            .toArray(String[]::new));
    return raw.lineCommutated("'DC',1,0," + dice.between(10, 60) + ",500", 2, dice.between(4, 9));
  }

  private static double kv(int bus) {
    return VOLTAGES_KV[(bus - 1) / 3];
  }

  private static String impedance(Dice dice) {
    return "0," + dice.between(100, 200) / 1000.0 + "," + dice.between(150, 250);
  }

  private static String winding(int bus, int units, Dice dice) {
    return dice.between(92, 108) / 100.0 * (units == 2 ? kv(bus) : 1)
        + ","
        + (kv(bus) + dice.between(-9, 9));
  }
}
