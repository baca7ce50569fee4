package org.spuc.scenario.grid.raw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.spuc.model.Numbers.NO_LIMIT;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spuc.model.Branch;
import org.spuc.model.Link;
import org.spuc.testing.RawCase;

/** What each kind of record does to the grid, against hand calculation. */
class RawRecordsTest {
  /** An open coupler leaves circuit 2 and load 2 on node 2 of bus 2. */
  static final String[] SPLIT_BUS = {
    "1,'YARD',0,0,0.1",
    "1,'A',2,1",
    "2,'B',2,1",
    "3,'C',2,1",
    "0 / END OF SUBSTATION NODE DATA",
    "1,2,'1 ','COUPLER',2,0,1",
    "1,3,'1 ','FEEDER',2,1,1",
    "0 / END OF SUBSTATION SWITCHING DEVICE DATA",
    "2,1,'B',1,'1 '",
    "2,3,'L','1 '",
    "2,2,'B',1,'2 '",
    "2,2,'L','2 '",
    "0 / END OF SUBSTATION TERMINAL DATA"
  };

  private static final double TOLERANCE = 1e-9;

  @ParameterizedTest
  @CsvSource({
    "'60,70,80', 60, 80",
    "'60,70,0', 60, 70",
    "'60,0,0', 60, 60",
    "'0,70,0', Infinity, 70",
    "'0,0,0', Infinity, Infinity"
  })
  void theEmergencyLimitIsTheFirstOfRatesCBAndAThatIsSet(
      String rates, double normalMw, double emergencyMw) {
    RawCase raw = RawCase.twoBuses(35).line("1,2,'2'", 0.1, rates, 1);
    Reading read =
        Reading.of(
            raw.add("TRANSFORMER", "1,2,0,'1'", "0,0.1", raw.winding("1,0,0", rates, 0, 0), "1"));

    assertThat(Stream.of("L-1-2-2", "T-1-2-1").map(read::branch))
        .allSatisfy(
            branch -> {
              assertThat(branch.limitMw()).isEqualTo(Math.min(normalMw, NO_LIMIT));
              assertThat(branch.emergencyLimitMw()).isEqualTo(Math.min(emergencyMw, NO_LIMIT));
            });
  }

  @Test
  void aLoadHasThreePartsAndMayHoldGeneration() {
    Reading read =
        Reading.of(
            RawCase.twoBuses(34)
                .add(
                    "LOAD",
                    "2,'2',1,1,1,10,0,4,0,2,0,1,1,0,25,0,1",
                    "2,'3',1,1,1,0,0,0,0,0,0,1,1,0,50,0,0",
                    "2,'4',0,1,1,70,0,0,0,0,0,1,1,0,9,0,1"));

    assertThat(read.netMw("2")).isEqualTo(-100 - 16 + 25);
    assertThat(read.warnings()).contains("taken at 1 pu: bus 2", "DGENM");
  }

  @Test
  void conductanceAndInductionMachinesDrawPower() {
    Reading read =
        Reading.of(
            RawCase.twoBuses(33)
                .add("FIXED SHUNT", "2,'1',1,3,50", "2,'2',0,40,0")
                .add("BRANCH", "1,2,'2',0,0.1,0,0,0,0,0.01,0,0.02,0,1")
                .add("INDUCTION MACHINE", "2,'1',1,1,2,1,1,1,1,1,10,0,2,8"));

    assertThat(read.netMw("1")).isEqualTo(100 - 1);
    assertThat(read.netMw("2")).isEqualTo(-100 - 3 - 2 - 8);
    assertThat(Reading.of(RawCase.twoBuses(30).add("BUS", "3,'SHUNT',230,1,6.0,0.0,1")).netMw("3"))
        .isEqualTo(-6);
  }

  /**
   * Each row is a ratio of 1.05 to 1 and 0.08 pu on 100 MVA. At 200 MVA, 24 MW of loss is 0.12 pu.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1,1 | 0,0.08,200      | 1.05,0,0    | 1,0
          2,2 | 0,0.16,200      | 241.5,0,0   | 115,0
          3,3 | 24000000,0.2,200 | 1,241.5,0  | 1.15,100
          """)
  void aTransformerIsTheSameInAllItsUnits(
      String units, String impedance, String first, String second) {
    Branch branch =
        Reading.of(
                RawCase.twoBuses(33)
                    .bus(3, 115, 1, 1)
                    .transformer("2,3,0,'1'," + units, 1, impedance, first, second))
            .branch("T-2-3-1");

    assertThat(branch.reactancePu()).isCloseTo(0.08, within(TOLERANCE));
    assertThat(branch.tap().setting()).isCloseTo(1.05, within(TOLERANCE));
  }

  @Test
  void reactancesAreConvertedTo100Mva() {
    assertThat(Reading.of(RawCase.twoBuses(33).base(50)).branch("L-1-2-1 ").reactancePu())
        .isEqualTo(0.2);
  }

  /** Pairs of 0.3, 0.5 and 0.4 pu are legs of 0.1, 0.2 and 0.3 pu. */
  @ParameterizedTest
  @CsvSource({"0, ''", "1, 123", "2, 13", "3, 12", "4, 23"})
  void theStatusOfThreeWindingsSaysWhichAreInService(int status, String legs) {
    Reading read =
        Reading.of(
            RawCase.twoBuses(33)
                .bus(3, 20, 1, 1)
                .transformer(
                    "1,2,3,'1',1,1",
                    status,
                    "0,0.3,100,0,0.5,100,0,0.4,100",
                    "1,0,0",
                    "1,0,0",
                    "1,0,0"));

    assertThat(read.branchIds()).hasSize(1 + legs.length());
    legs.chars()
        .map(Character::getNumericValue)
        .forEach(
            leg ->
                assertThat(read.branch("T-1-2-3-1_leg" + leg).reactancePu())
                    .isCloseTo(0.1 * leg, within(TOLERANCE)));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2, 4})
  void aTransformerWithOneOfTwoWindingsOutIsOutOfService(int status) {
    Reading read =
        Reading.of(
            RawCase.twoBuses(33).transformer("1,2,0,'1',1,1", status, "0,0.1,100", "1,0,0", "1,0"));

    assertThat(read.branchIds()).containsExactly("L-1-2-1 ");
    assertThat(read.warnings()).contains("left out: T-1-2-1");
  }

  /** 15 degrees is halfway from a factor of 1 to one of 2. */
  @Test
  void aPhaseShifterFollowsItsCorrectionTableOverSeveralLines() {
    RawCase raw =
        RawCase.twoBuses(35)
            .add(
                "IMPEDANCE CORRECTION",
                "4,-50,3,0,-40,3,0,-30,2,0,-20,2,0,-10,1,0,0,1,0",
                "30,2,0,0,0,0",
                "5,0.9,7,0,1.1,7,0,0,0,0");
    Reading read =
        Reading.of(
            raw.add(
                "TRANSFORMER", "1,2,0,'1'", "0,0.1", raw.winding("1,0,15", "0,0,0", 3, 4), "1"));

    assertThat(read.branch("T-1-2-1").reactancePu()).isCloseTo(0.15, within(TOLERANCE));
    assertThat(read.branch("T-1-2-1").shiftDeg().setting()).isEqualTo(15);
    assertThat(read.warnings()).contains("stay at the file's angle: T-1-2-1");
  }

  /** 60 A at 500 kV is 30 MW, and a negative SETVL only says where the power is measured. */
  @ParameterizedTest
  @ValueSource(strings = {"'DC 1  ',1,0,30,500", "\"DC 1\",1,0,-30,500", "DC 1,2,0,60,500"})
  void aLineCommutatedLinkRunsFromRectifierToInverter(String head) {
    Reading read = Reading.of(RawCase.twoBuses(33).lineCommutated(head, 1, 2));

    assertThat(read.links()).containsExactly(new Link("DC 1", "1", "2", 0, 30));
    assertThat(read.netMw("2")).isEqualTo(-70);
  }

  /** 100 A at 230 kV is 39.84 MVA. */
  @ParameterizedTest
  @CsvSource({"20, 0, 1, 50", "-20, 0, 2, 50", "20, 100, 1, 39.837"})
  void aVscLinkFeedsItsSetPointInAndMayRunEitherWay(
      double mw, double amperes, String from, double limitMw) {
    Reading read =
        Reading.of(
            RawCase.twoBuses(33)
                .add(
                    "VSC DC LINE",
                    "'V',1,0",
                    "2,2,1," + mw + ",1,0,0,0,50," + amperes,
                    "1,1,1,300,1,0,0,0,60"));

    assertThat(read.netMw("2")).isEqualTo(mw - 100);
    assertThat(read.links().get(0).fromBus()).isEqualTo(from);
    assertThat(read.links().get(0).maxMw()).isCloseTo(limitMw, within(0.001));
    assertThat(read.links().get(0).minMw()).isCloseTo(-limitMw, within(0.001));
  }

  @Test
  void theConverterThatHoldsTheVoltageBalancesAMultiTerminalLink() {
    String rest = ",2,30,10,0,10,230,1,1,1.5,0.5,0.01,";
    Reading read =
        Reading.of(
            RawCase.twoBuses(33)
                .bus(3, 230, 1, 1)
                .add(
                    "MULTI-TERMINAL DC",
                    "'M',3,1,1,1,2",
                    "1" + rest + 40,
                    "2" + rest + 500,
                    "3" + rest + -15,
                    "1,1",
                    "1,2"));

    assertThat(read.links())
        .containsExactly(new Link("M_1", "1", "2", 0, 40), new Link("M_3", "2", "3", 0, 15));
    assertThat(read.netMw("2")).isEqualTo(-100 + 40 - 15);
  }

  @Test
  void linksWithBlankOrRepeatedNamesGetIdsOfTheirOwn() {
    RawCase raw = RawCase.twoBuses(33);
    Stream.of("'  '", "'P'", "'P '")
        .forEach(name -> raw.lineCommutated(name + ",1,0,10,500", 1, 2));

    assertThat(Reading.of(raw).links()).extracting(Link::id).containsExactly("DC16", "P", "P_2");
  }

  @Test
  void aClosedSwitchIsABranchAndAnOpenOneSplitsItsBus() {
    Reading read =
        Reading.of(
            RawCase.twoBuses(35)
                .line("1,2,'2 '", 0.1, "0,0,0", 1)
                .add("LOAD", "2,'2 ',1,1,1,30")
                .add(
                    "SYSTEM SWITCHING DEVICE",
                    "1,2,'@1',0.0002,90,0,0,0,0,0,0,0,0,0,0,0,1",
                    "1,2,'@2',0.0002,90,0,0,0,0,0,0,0,0,0,0,0,0")
                .add("SUBSTATION", SPLIT_BUS));

    assertThat(read.network().grid().branches())
        .extracting(branch -> branch.id() + ">" + branch.toBus())
        .containsExactly("L-1-2-1 >2", "L-1-2-2 >2_2", "S-1-2-@1>2");
    assertThat(read.branch("S-1-2-@1").limitMw()).isEqualTo(90);
    assertThat(read.netMw("2_2")).isEqualTo(-30);
  }

  @ParameterizedTest
  @CsvSource({"29, '1,0,0.07'", "33, '100,1,0,0.07'"})
  void aSeriesDeviceOfFixedImpedanceIsABranch(int version, String last) {
    Reading read =
        Reading.of(
            RawCase.twoBuses(version)
                .add("FACTS DEVICE", "1,1,2,3,0,0,1,0,0,0.9,1.1,1,45,0.05," + last));

    assertThat(read.branch("F-1-2-1").reactancePu()).isEqualTo(0.07);
    assertThat(read.branch("F-1-2-1").limitMw()).isEqualTo(45);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          LOAD                    | 9,'1',1,1,1,5                 | load on line 10 (bus 9)
          FIXED SHUNT             | 9,'1',1,5                     | fixed shunt on line 11 (bus 9)
          GENERATOR               | 9,'1',5                       | generator on line 13 (bus 9)
          BRANCH                  | 1,-9,'1',0,0.1                | branch on line 15 (bus -9)
          SYSTEM SWITCHING DEVICE | 9,1,'1'                       | switching device on line 16 (bus 9)
          TRANSFORMER             | 1,9,0;0,0.1;1;1               | transformer on line 17 (bus 9)
          TWO-TERMINAL DC         | 'D',1,0,5,500;1,2;9,2         | two-terminal DC on line 21 (bus 9)
          VSC DC LINE             | 'V',1;9,1;2,2,1,5             | VSC DC line on line 21 (bus 9)
          FACTS DEVICE            | 'F',1,9,1,5                   | FACTS device on line 27 (bus 9)
          SWITCHED SHUNT          | 9,'1'                         | switched shunt on line 28 (bus 9)
          INDUCTION MACHINE       | 9,'1',1                       | induction machine on line 30 (bus 9)
          BUS                     | 3,'OFF',230,4                 | isolated buses are left out
          TWO-TERMINAL DC         | 'D',0,0,5,500;1,2;2,2         | blocked
          VSC DC LINE             | 'V',1;1,2;2,2,1,5             | unless one converter holds the voltage
          INTER-AREA TRANSFER     | 1,2,'A',50                    | interchanges between areas are not enforced
          MULTI-SECTION LINE      | 1,2,'&1',1,7                  | stay separate branches
          GNE                     | 'G','MODEL',1,2,1,0,0;1,1,2;0 | GNE devices
          """)
  void whatIsLeftOutIsNamed(String section, String lines, String warning) {
    Reading read = Reading.of(RawCase.twoBuses(35).add(section, lines.split(";", -1)));

    assertThat(read.network()).isEqualTo(Reading.of(RawCase.twoBuses(35)).network());
    assertThat(read.warnings()).contains(warning);
  }
}
