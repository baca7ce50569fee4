package org.spuc.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spuc.model.Numbers.NO_LIMIT;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class OverrulingTest {
  private static final Availability FREE = new Availability(10, 100, false);
  private static final Availability MUST = new Availability(10, 100, true);
  private static final Availability OUT = Availability.OUT;

  private static OperatingLimits limits(
      int minH,
      double rampMw,
      double stopMw,
      int initialH,
      @Nullable Double initialMw,
      Availability... hours) {
    return new OperatingLimits(
        List.of(hours),
        minH,
        minH,
        rampMw,
        rampMw,
        NO_LIMIT,
        stopMw,
        NO_LIMIT,
        NO_LIMIT,
        initialH,
        initialMw);
  }

  /** Every commitment that the unit can follow, as a word of 1 and 0, by trying them all. */
  private static List<String> schedules(OperatingLimits limits) {
    int hours = limits.hours().size();
    return IntStream.range(0, 1 << hours)
        .mapToObj(bits -> Integer.toBinaryString(bits | 1 << hours).substring(1))
        .filter(on -> allowed(limits, on))
        .toList();
  }

  private static boolean allowed(OperatingLimits limits, String on) {
    boolean wasOn = limits.initiallyOn();
    int sinceH = Math.abs(limits.initialH());
    Double initialMw = limits.initialMw();
    double lowMw = initialMw == null ? -NO_LIMIT : initialMw;
    double highMw = initialMw == null ? NO_LIMIT : initialMw;
    for (int t = 0; t < on.length(); t++) {
      boolean runs = on.charAt(t) == '1';
      if (runs != wasOn
          && (sinceH < (wasOn ? limits.minUpH() : limits.minDownH())
              || (wasOn && lowMw > limits.shutdownLimitMw()))) {
        return false;
      }
      lowMw = Math.max(limits.at(t).minMw(), wasOn ? lowMw - limits.rampDownMw() : 0);
      highMw =
          Math.min(
              limits.at(t).maxMw(), wasOn ? highMw + limits.rampUpMw() : limits.startupLimitMw());
      if (runs ? lowMw > highMw : limits.at(t).mustRun()) {
        return false;
      }
      sinceH = runs == wasOn ? sinceH + 1 : 1;
      wasOn = runs;
    }
    return true;
  }

  @Test
  void anOutageCutsAMinimumUpTimeShortButNoShorter() {
    assertThat(
            schedules(Overruling.of(limits(6, NO_LIMIT, NO_LIMIT, 1, 50.0, FREE, FREE, OUT, OUT))))
        .containsExactly("1100");
  }

  @Test
  void mustRunWaitsForTheMinimumDownTimeAfterAnOutage() {
    assertThat(
            schedules(Overruling.of(limits(2, NO_LIMIT, NO_LIMIT, 5, 50.0, MUST, OUT, MUST, MUST))))
        .containsExactly("1001");
  }

  @Test
  void aUnitThatCannotRampDownToItsShutDownLimitStopsOnlyAtTheOutage() {
    assertThat(schedules(Overruling.of(limits(1, 10, 20, 5, 100.0, FREE, FREE, OUT, FREE, FREE))))
        .containsExactly("11000", "11001", "11011");
  }

  @Test
  void everyUnitGetsAScheduleAndOneThatHadOneIsLeftAlone() {
    Random random = new Random(1);
    for (int trial = 0; trial < 5000; trial++) {
      Availability[] hours = new Availability[6];
      Arrays.setAll(
          hours,
          t ->
              List.of(FREE, FREE, MUST, MUST, OUT, new Availability(10, 30, false))
                  .get(random.nextInt(6)));
      int initialH = (1 + random.nextInt(3)) * (random.nextBoolean() ? 1 : -1);
      OperatingLimits given =
          limits(
              1 + random.nextInt(4),
              10 + 30 * random.nextInt(4),
              5 + 30 * random.nextInt(4),
              initialH,
              initialH > 0 ? Double.valueOf(10 + 30 * random.nextInt(4)) : null,
              hours);

      OperatingLimits eased = Overruling.of(given);

      assertThat(schedules(eased)).as("%s", given).isNotEmpty();
      assertThat(eased.equals(given)).isEqualTo(!schedules(given).isEmpty());
    }
  }
}
