package org.spuc.genco.strategy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.spuc.model.Series;

/** The learner against payoffs that are written down, so that the best markup is known. */
class RothErevTest {
  private static final LastDay.Payments NONE = new LastDay.Payments(0, 0, 0, 0, 0, 0);

  /** The decisions of 300 days, where each day's profit has normal noise of a given size. */
  private static List<Decision> play(DoubleUnaryOperator profit, double noise, long seed) {
    Random dice = new Random(seed);
    List<Decision> decisions = new ArrayList<>();
    String state = "";
    LastDay lastDay = null;
    for (int day = 1; day <= 300; day++) {
      Decision decision =
          new RothErev()
              .decide(
                  new LearningStrategy.Request(
                      "A",
                      day,
                      dice.nextLong(),
                      null,
                      state,
                      new Observation(1, List.of()),
                      lastDay));
      decisions.add(decision);
      state = decision.state();
      lastDay =
          new LastDay(
              profit.applyAsDouble(decision.markup()) + noise * dice.nextGaussian(),
              NONE,
              Map.of(),
              Map.of());
    }
    return decisions;
  }

  @Test
  void propensitiesFollowTheRuleOfAmes() {
    Series before = Series.generate(Propensities.ACTIONS, j -> j);

    // The profit is two standard deviations above the usual one, and the variance grows to 106.
    Propensities after = new Propensities(3, 100, 500, 100, before).after(520);

    assertThat(after.values().get(3))
        .isCloseTo(0.98 * 3 + 0.9 * 20 / Math.sqrt(106), within(1e-12));
    assertThat(after.values().get(5)).isCloseTo(0.98 * 5 + 0.1 * 5 / 10, within(1e-12));
    assertThat(Propensities.parse(after.text())).isEqualTo(after);
  }

  @Test
  void theChanceOfAnActionIsProportionalToTheExponentialOfItsPropensity() {
    // On day 50 the temperature is 2, and the first action has the weight of the other ten
    // together.
    Propensities learned =
        new Propensities(
            0, 49, 0, 0, Series.generate(Propensities.ACTIONS, j -> j == 0 ? 2 * Math.log(10) : 0));

    assertThat(
            DoubleStream.of(0, 0.49, 0.51, 0.56, 0.999)
                .mapToObj(draw -> learned.choosing(draw).action()))
        .containsExactly(0, 0, 1, 2, 10);
  }

  static Stream<Arguments> payoffs() {
    return Stream.of(
        payoff("a cliff", markup -> markup < 0.85 ? 2000 * markup : 0, 0),
        payoff(
            "a small hump on a large profit", markup -> 1e7 - 1e4 * Math.pow(markup - 0.3, 2), 0),
        payoff("a noisy hump of a few dollars", markup -> 5 - 4 * Math.pow(markup - 0.7, 2), 0.5),
        payoff("competition", markup -> 100 - 80 * markup, 10),
        payoff("noisy losses", markup -> -5000 + 1000 * markup, 300));
  }

  private static Arguments payoff(String name, DoubleUnaryOperator profit, double noise) {
    return Arguments.of(name, profit, noise);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("payoffs")
  void itGainsTwoThirdsOfWhatTheBestMarkupGainsOverRandomPlay(
      String name, DoubleUnaryOperator profit, double noise) {
    DoubleSummaryStatistics all =
        IntStream.rangeClosed(0, 10)
            .mapToDouble(k -> profit.applyAsDouble(k / 10.0))
            .summaryStatistics();

    double late =
        IntStream.rangeClosed(1, 9)
            .boxed()
            .flatMap(seed -> play(profit, noise, seed).stream().skip(250))
            .mapToDouble(decision -> profit.applyAsDouble(decision.markup()))
            .average()
            .orElseThrow();

    assertThat((late - all.getAverage()) / (all.getMax() - all.getAverage()))
        .isGreaterThan(2 / 3.0);
  }

  @Test
  void itDoesNotLockOnToTheFirstMarkupThatPays() {
    for (int seed = 1; seed <= 9; seed++) {
      assertThat(
              play(markup -> markup < 0.85 ? markup : 0, 0, seed).stream()
                  .limit(40)
                  .map(Decision::markup)
                  .distinct())
          .hasSizeGreaterThan(7);
    }
  }

  @Test
  void itsChoicesDoNotDependOnTheSizeOfItsEarnings() {
    DoubleUnaryOperator profit = markup -> markup * (1 - markup);

    assertThat(play(markup -> 1e6 + 1e4 * profit.applyAsDouble(markup), 0, 1))
        .map(Decision::markup)
        .isEqualTo(play(profit, 0, 1).stream().map(Decision::markup).toList());
  }

  @Test
  void withAProfitThatNeverChangesItKeepsTryingEveryMarkup() {
    assertThat(play(markup -> 0, 0, 1).stream().skip(200).map(Decision::markup).distinct())
        .hasSize(Propensities.ACTIONS);
  }
}
