package org.spuc.simulator.market;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spuc.protocol.message.Message;
import org.spuc.results.log.LogStore;
import org.spuc.scenario.Scenario;
import org.spuc.simulator.Scenarios;
import org.spuc.simulator.replay.InMemoryMarket;
import org.spuc.simulator.run.Opening;
import org.spuc.testing.Folder;

class MitigatedLearnerTest {
  @TempDir Path path;

  /**
   * Pivot's 50 MW cost 30, so it may ask up to 120. Of its markups of 0, 0.4, ... 4, the last that
   * passes is 2.8, which earns 50 x 84 a day. Any higher one is mitigated, and earns nothing.
   */
  @Test
  void aLearnerUnderMitigationSettlesJustInsideTheConductThreshold() {
    Scenario scenario =
        Scenarios.read(
            new Folder(path)
                .file(
                    "scenario.yaml",
                    """
                    format: 1
                    adjustment_order: cheapest
                    hours: 1
                    days: 200
                    mitigation: conduct_impact
                    """)
                .table("buses", "bus / 1")
                .table("load", "hour,1 / 1,150")
                .table("prices", "hour,energy / 1,60")
                .table("gencos", "genco,strategy,strategy_parameter / P,roth_erev,4")
                .table(
                    "units",
                    "unit,genco,bus,max_mw,cost_linear,initial_h,must_run / Base,A,1,100,10,1,true"
                        + " / Pivot,P,1,100,30,1,true")
                .path());

    double[] usual =
        IntStream.rangeClosed(1, 5)
            .mapToDouble(
                seed -> usualLateMarkup(scenario.withCalendar(scenario.calendar().withSeed(seed))))
            .sorted()
            .toArray();

    assertThat(usual[2]).isBetween(2.4, 2.8);
    assertThat(usual[4]).isLessThan(3);
  }

  private static double usualLateMarkup(Scenario scenario) {
    Function<Message, List<Message>> gencos = InMemoryMarket.live(scenario);
    double[] markups = new double[scenario.calendar().days()];
    for (int day = 1; day <= markups.length; day++) {
      markups[day - 1] =
          new InMemoryMarket("test", Opening.of(scenario, day), gencos, message -> true)
              .record(LogStore.IN_MEMORY)
              .result()
              .finalReports()
              .get("P")
              .markup();
    }
    return Arrays.stream(markups).skip(markups.length - 51).sorted().toArray()[25];
  }
}
