package org.spuc.scenario.grid.raw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spuc.model.Bus;
import org.spuc.scenario.grid.NetworkCase;
import org.spuc.simulator.BadInputException;
import org.spuc.testing.Mutation;
import org.spuc.testing.RawCase;

/** The ways in which tools write a RAW file, and what is said of one that cannot be read. */
class RawSyntaxTest {
  private static final String PLAIN = RawCase.twoBuses(33).text();

  /** Has a record in each section that can change a flow or a limit. */
  private static RawCase rich(int version) {
    RawCase raw =
        RawCase.twoBuses(version)
            .bus(3, 115, 1, 2)
            .bus(4, 20, 2, 2)
            .load(3, 40)
            .generator(4, 25, 1)
            .generator(3, 99, 0)
            .line("1,-2,'2 '", 0.2, "50,0,0", 1)
            .line("1,2,'3 '", 0.2, "50,0,0", 0)
            .transformer(
                "1,3,4,'1 ',1,1", 1, "0,0.3,100,0,0.5,100,0,0.4,100", "1,0,0", "1,0,0", "1,0,0")
            .add("AREA", "1,0,0,10,'WEST'", "2,0,0,10,'EAST'")
            .lineCommutated("1,1,0,30,500", 1, 2)
            .add("VSC DC LINE", "'V',1,0", "1,1,1,300,1,0,0,0,80", "3,2,1,15,1,0,0,0,80")
            .add("SWITCHED SHUNT", "2,1,1.05,0.95")
            .add(
                "IMPEDANCE CORRECTION",
                version < 34 ? "1,0.9,1.0,1.1,2.0" : "1,0.9,1.0,0,1.1,2.0,0")
            .add("FACTS DEVICE", "7,2,3,1,5.0");
    return raw.add(
        "TRANSFORMER",
        "2,3,0,'1 ',1,1",
        "0,0.1,100",
        raw.winding("1.0,0,0", "60,70,0", 0, 1),
        "1.0,0");
  }

  @ParameterizedTest
  @ValueSource(ints = {29, 30, 31, 32, 33, 34, 35})
  void everyVersionGivesTheSameGridWithOrWithoutItsComments(int version) {
    String text = rich(version).text();
    Reading read = Reading.of(text);

    assertThat(read.branchIds())
        .containsExactly(
            "L-1-2-1 ",
            "L-1-2-2 ",
            "T-2-3-1 ",
            "T-1-3-4-1 _leg1",
            "T-1-3-4-1 _leg2",
            "T-1-3-4-1 _leg3");
    assertThat(Stream.of("1", "2", "3", "4").map(read::netMw))
        .containsExactly(100.0 - 30 - 15, -100.0 + 30 - 5, -40.0 + 15 + 5, 25.0);
    assertThat(read.branch("T-2-3-1 ").reactancePu()).isCloseTo(0.15, within(1e-12));
    assertThat(read.network().grid().buses())
        .extracting(Bus::zone)
        .containsExactly("A1", "A1", "A2", "A2", "A1");
    assertThat(read.network()).isEqualTo(Reading.of(rich(33)).network());
    assertThat(Reading.of(text.replaceAll("0 / END.*", "0")).network()).isEqualTo(read.network());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "''",
        "'            '",
        "",
        "\"O'HARE\"",
        "'O'HARE'",
        "'A, B / C'",
        "'SAYS \"HI\"'",
        "NORTH 2",
        "N/S",
        "'Süd'"
      })
  void aNameInAnyFormLeavesTheOtherFieldsInPlace(String name) {
    assertThat(Reading.of(PLAIN.replace("'BUS 1'", name))).isEqualTo(Reading.of(PLAIN));
  }

  @Test
  void separatorsLineEndsAndCommentsChangeNothing() {
    assertThat(
            List.of(
                PLAIN.replace(',', ' '),
                PLAIN.replace(',', '\t'),
                PLAIN.replace(",", " , "),
                PLAIN.replace('\'', '"'),
                PLAIN.replace("\n", "\r\n"),
                PLAIN.replace("\n", "\r\r\n"),
                "@!IC,SBASE,REV\n" + PLAIN.replace("DATA\n", "DATA\n@! I,'ID'\n"),
                PLAIN.replace("0 / END", "0 END"),
                PLAIN.replace("Q\n", "\u001a"),
                PLAIN.replace("A title\n\n", ""),
                PLAIN.replace("0.1,", "1.0D-1,"),
                PLAIN.replace("1,2,'1 '", "'BUS 1       230.00','-BUS 2       230.00','1 '")))
        .allSatisfy(text -> assertThat(Reading.of(text)).as(text).isEqualTo(Reading.of(PLAIN)));
  }

  @ParameterizedTest
  @ValueSource(ints = {30, 33, 35})
  void aFileThatGivesNoVersionIsKnownByItsLayout(int version) {
    Reading read = Reading.of(rich(version).text().replaceFirst(".*", "0, 100.0"));

    assertThat(read.network()).isEqualTo(Reading.of(rich(version)).network());
    assertThat(read.warnings()).contains("read as version " + version);
  }

  @Test
  void aFileOfVersion34MayKeepTheOlderLines() {
    assertThat(Reading.of(rich(33).text().replace(", 33,", ", 34,")).network())
        .isEqualTo(Reading.of(rich(33)).network());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          , 33,          | , 26,          | line 1, case identification | the version is 26
          0, 100.0       | 0, -5          | line 1, case identification | SBASE
          2,'BUS 2'      | 1,'BUS 2'      | line 5, bus record          | the number of an earlier bus
          'BUS 2'        | 'BUS 2         | line 5, bus record          | a quote is not closed
          1,1,1,100.0    | 1,1,1,1OO      | line 7, load record         | PL is "1OO", which is not a number
          1.0,1,100,900  | 1.0,100,900    | line 10, generator record   | is not a status
          0.0,0.1,       | 0.0,,          | line 12, branch record      | X is missing
          BRANCH DATA    | ;1,2,0         | line 14, transformer record | it lacks its last 3 lines
          """)
  void aRefusalGivesTheLineTheRecordAndTheCause(
      String from, String to, String place, String cause) {
    assertThatThrownBy(() -> Reading.of(PLAIN.replace(from, to.replace(';', '\n'))))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("grid.raw, " + place, cause);
  }

  @Test
  void theCommentsTellWhichSectionIsOmitted() {
    Reading read = Reading.of(PLAIN.replace("0 / END OF FIXED SHUNT DATA\n", ""));

    assertThat(read.network()).isEqualTo(Reading.of(PLAIN).network());
    assertThat(read.warnings()).contains("line 9 is read as generator data", "fixed shunt");
  }

  @Test
  void aFileThatIsCutShortAmongItsBranchesIsRefused() {
    assertThatThrownBy(() -> Reading.of(PLAIN.substring(0, PLAIN.indexOf(",120"))))
        .hasMessageContainingAll("line 12, branch record", "cut short");
  }

  @ParameterizedTest
  @ValueSource(ints = {30, 33, 35})
  void aDamagedFileIsReadSoundlyOrRefusedByItsLine(int version) {
    RawCase raw =
        rich(version)
            .add(
                "MULTI-TERMINAL DC",
                "'M',2,1,1,1,1",
                "1,2,0,0,0,0,0,1,1,1,1,1,500",
                "2,2,0,0,0,0,0,1,1,1,1,1,-9",
                "1,1",
                "1,2");
    if (version == 35) {
      raw.add("SUBSTATION", RawRecordsTest.SPLIT_BUS)
          .add("GNE", "'G','MODEL',1,2,1,0,0", "1,1,2", "0.5");
    }
    String text = raw.text();
    int refused = 0;
    for (int seed = 0; seed < 500; seed++) {
      try {
        NetworkCase network = Reading.of(Mutation.of(text, seed)).network();
        assertThat(network.grid().branches())
            .as("seed " + seed)
            .allMatch(
                branch ->
                    Double.isFinite(1 / (branch.reactancePu() * branch.tap().setting()))
                        && Double.isFinite(branch.tap().setting())
                        && branch.limitMw() > 0);
        assertThat(network.grid().links()).allMatch(link -> link.minMw() <= link.maxMw());
        assertThat(network.generationMw().values()).allMatch(Double::isFinite);
      } catch (BadInputException e) {
        refused++;
        assertThat(e.getMessage())
            .as("seed " + seed)
            .containsPattern("grid.raw, line \\d+")
            .doesNotContain("Exception", "java.");
      }
    }
    assertThat(refused).isBetween(50, 450);
  }
}
