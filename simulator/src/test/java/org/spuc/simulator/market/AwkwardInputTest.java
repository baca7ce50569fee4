package org.spuc.simulator.market;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spuc.simulator.testing.Played;
import org.spuc.testing.Folder;
import org.spuc.testing.RandomMarket;

/** Input that is valid, though at an edge. */
class AwkwardInputTest {
  @TempDir Path path;

  @Test
  void oneHourOneBusOneGencoAndAUnitWhoseMinimumIsItsMaximum() {
    Played played =
        Played.of(
                Folder.oneBus(path, new double[] {50}, new double[] {20})
                    .table(
                        "units",
                        "unit,genco,bus,min_mw,max_mw,cost_linear,initial_h / U,G,1,50,50,30,-1"))
            .verified();

    assertThat(played.status()).isEqualTo("secure");
    assertThat(played.jointProfit()).isEqualTo(50 * (20 - 30));
  }

  @Test
  void aMinimumUpTimeLongerThanTheHorizonAndNegativePrices() {
    Played played =
        Played.of(
                Folder.oneBus(path, new double[] {30, 30, 30}, new double[] {90, -15, -15})
                    .table(
                        "units",
                        "unit,genco,bus,min_mw,max_mw,cost_linear,min_up_h,initial_h /"
                            + " U,G,1,20,50,10,100,-1"))
            .verified();

    assertThat(played.jointProfit()).isEqualTo(50 * 80 - 2 * 20 * 25);
  }

  @Test
  void noLoadAtAll() {
    assertThat(
            Played.of(Folder.triangle(path).table("load", "hour,3 / 1,0 / 2,0"))
                .verified()
                .finalMw("Coal"))
        .containsExactly(0.0, 0.0);
  }

  @Test
  void thePriceSpikeOfAnErcotAugustDay() throws IOException {
    List<Map<String, String>> day =
        Played.rows(Files.readString(Folder.shared("data/ercot/dam_hourly_2016.csv")), ',').stream()
            .filter(row -> row.get("date").equals("2016-08-11"))
            .toList();
    Folder folder =
        RandomMarket.write(1, path, 24)
            .table(
                "prices",
                "hour,energy,spinning,non_spinning"
                    + day.stream()
                        .map(
                            row ->
                                " / "
                                    + String.join(
                                        ",",
                                        row.get("hour_ending"),
                                        row.get("HB_HOUSTON"),
                                        row.get("RRS"),
                                        row.get("NSPIN")))
                        .collect(Collectors.joining()));

    Played played = Played.of(folder).verified();

    assertThat(played.column("schedule", "hour", "16", "first_on")).containsOnly(1.0);
  }
}
