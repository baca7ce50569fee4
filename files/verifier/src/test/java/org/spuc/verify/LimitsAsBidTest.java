package org.spuc.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spuc.model.Numbers.NO_LIMIT;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.spuc.model.Availability;
import org.spuc.model.OperatingLimits;
import org.spuc.model.Overruling;

class LimitsAsBidTest {
  private static final Availability FREE = new Availability(20, 100, false);
  private static final Availability MUST_RUN = new Availability(20, 100, true);
  private static final Availability OUT = new Availability(20, 0, false);

  private static OperatingLimits unit(
      int minUpH, int minDownH, int initialH, Availability... hours) {
    return new OperatingLimits(
        List.of(hours),
        minUpH,
        minDownH,
        NO_LIMIT,
        NO_LIMIT,
        NO_LIMIT,
        NO_LIMIT,
        NO_LIMIT,
        NO_LIMIT,
        initialH,
        null);
  }

  @Test
  void mustRunGivesWayOnlyUntilTheMinimumDownTimeIsServed() {
    assertThat(LimitsAsBid.of(unit(1, 3, -1, MUST_RUN, MUST_RUN, MUST_RUN)))
        .isEqualTo(unit(1, 3, -1, FREE, FREE, MUST_RUN));
  }

  @Test
  void theMinimumUpTimeEndsWhereAnOutageBegins() {
    // Three hours before the day and two in it make up the five.
    assertThat(LimitsAsBid.of(unit(5, 1, 1, FREE, FREE, OUT)))
        .isEqualTo(unit(5, 1, 3, FREE, FREE, OUT));
  }

  @Test
  void theVerifierAndTheGencosReachTheSameLimitsByTheirOwnArithmetic() {
    Random random = new Random(4);
    int relaxed = 0;
    int withoutShutdownLimit = 0;
    for (int i = 0; i < 20_000; i++) {
      OperatingLimits given = randomUnit(random);

      OperatingLimits asBid = LimitsAsBid.of(given);

      assertThat(asBid).as("%s", given).isEqualTo(Overruling.of(given));
      assertThat(Spells.allowASchedule(asBid)).as("%s", given).isTrue();
      relaxed += asBid.equals(given) ? 0 : 1;
      withoutShutdownLimit += asBid.shutdownLimitMw() > given.shutdownLimitMw() ? 1 : 0;
    }
    assertThat(relaxed).isBetween(5_000, 15_000);
    assertThat(withoutShutdownLimit).isGreaterThan(20);
  }

  private static OperatingLimits randomUnit(Random random) {
    List<Availability> hours =
        Stream.generate(
                () ->
                    new Availability(
                        10 + 20 * random.nextInt(3),
                        random.nextInt(6) == 0 ? 0 : 50 + 25 * random.nextInt(3),
                        random.nextInt(4) == 0))
            .limit(1 + random.nextInt(6))
            .toList();
    boolean on = random.nextInt(4) > 0;
    return new OperatingLimits(
        hours,
        1 + random.nextInt(4),
        1 + random.nextInt(3),
        limit(random),
        limit(random),
        limit(random),
        limit(random),
        NO_LIMIT,
        NO_LIMIT,
        (on ? 1 : -1) * (1 + random.nextInt(3)),
        on && random.nextBoolean() ? Double.valueOf(10 + 10 * random.nextInt(10)) : null);
  }

  private static double limit(Random random) {
    return random.nextInt(3) == 0 ? NO_LIMIT : 10 + 10 * random.nextInt(5);
  }
}
