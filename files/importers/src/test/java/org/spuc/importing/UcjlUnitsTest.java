package org.spuc.importing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spuc.model.Availability;
import org.spuc.model.OperatingLimits;
import org.spuc.model.StartupCost;

class UcjlUnitsTest {
  /** Unit g has these fields, and a second unit serves the load. */
  private static Imported imported(String fields) throws IOException {
    return Imported.of(
        """
        {"Parameters": {"Version": "0.4", "Time horizon (h)": 3}, "Buses": {"b": {"Load (MW)": 80}},
         "Generators": {
           "g": {"Bus": "b", "Initial status (h)": 5, "Initial power (MW)": 60, FIELDS},
           "other": {"Bus": "b", "Initial status (h)": 5, "Initial power (MW)": 20,
                     "Production cost curve (MW)": [0, 100], "Production cost curve ($)": [0, 9000]}}}
        """
            .replace("FIELDS", fields),
        Importer.Options.DEFAULT);
  }

  private static String curve(String mw, String dollars) {
    return "\"Production cost curve (MW)\": ["
        + mw
        + "], \"Production cost curve ($)\": ["
        + dollars
        + "]";
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "25"})
  void aFixedStatusHoldsWhateverTheMinimumOutput(String minMw) throws IOException {
    String curve = curve(minMw + ", 100", "500, 2000");
    OperatingLimits mixed =
        imported(curve + ", \"Commitment status\": [true, false, null]").unit("g").limits();
    OperatingLimits off = imported(curve + ", \"Commitment status\": false").unit("g").limits();

    assertThat(mixed.hours()).extracting(Availability::mustRun).containsExactly(true, false, false);
    assertThat(mixed.hours()).extracting(Availability::canRun).containsExactly(true, false, true);
    assertThat(off.hours()).noneMatch(Availability::canRun);
    assertThat(off.initialMw()).isEqualTo(60);
  }

  @Test
  void aSlopeThatFallsIsRaisedToTheOneBefore() throws IOException {
    // The slopes are 20, 10, 15 and 30, and become 20, 20, 20 and 30.
    Imported imported = imported(curve("50, 60, 70, 80, 100", "1000, 1200, 1300, 1450, 2050"));

    assertThat(
            DoubleStream.of(50, 60, 70, 80, 100)
                .map(imported.unit("g").costs().get(0)::cost)
                .toArray())
        .containsExactly(1000, 1200, 1400, 1600, 2200);
    assertThat(imported.notes()).contains("Repaired: ", "(g from 10 to 20 $/MWh above 60 MW)");
  }

  @Test
  void startUpDelaysCostsAndLimitsAreRepairedAndListed() throws IOException {
    Imported imported =
        imported(
            curve("[50, 55, 40], 100", "1000, 2000")
                + ", \"Startup limit (MW)\": 30, \"Startup delays (h)\": [2, 2, 1],"
                + " \"Startup costs ($)\": [300, 100, 400]");

    assertThat(imported.unit("g").limits().startupLimitMw()).isEqualTo(55);
    assertThat(imported.unit("g").switching().startup())
        .containsExactly(new StartupCost(2, 300), new StartupCost(3, 300), new StartupCost(4, 400));
    assertThat(imported.notes())
        .contains(
            "(g from 30 to 55 MW)", "(g from 2 to 3 h, g from 1 to 4 h)", "(g from 100 to 300 $)");
  }

  @Test
  void aLongNoteHasACountAndTheFirstFewButEveryRepairIsKept() {
    Notes notes = new Notes();
    IntStream.rangeClosed(1, 1200).forEach(i -> notes.leftOut("colours", "g" + i));
    IntStream.rangeClosed(1, 7).forEach(i -> notes.repaired("limits", "g" + i));

    assertThat(notes.brief())
        .containsExactly(
            "Left out: colours (1,200: g1, g2, g3, g4, g5 and 1,195 more)",
            "Repaired: limits (7: g1, g2, g3, g4, g5 and 2 more)");
    assertThat(notes.repairsInFull()).hasSize(7).endsWith("Repaired: limits (g7)");
  }
}
