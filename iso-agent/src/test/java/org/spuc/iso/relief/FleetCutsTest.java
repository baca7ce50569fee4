package org.spuc.iso.relief;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.spuc.model.Numbers.NO_LIMIT;
import static org.spuc.testing.UnitBuilder.unit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.spuc.model.Cut;
import org.spuc.model.Series;
import org.spuc.model.UnitTarget;
import org.spuc.testing.Dice;

/** The cuts on one GENCO's units in one hour. Unit i is named i, and stands at bus i. */
class FleetCutsTest {
  private static final Cut.Origin LINE = new Cut.Origin(Cut.Cause.LINE, 1, 1, "L", null);
  private static final int MAX_MW = 6;

  private static FleetCuts fleet(double... referenceMw) {
    List<FleetCuts.Member> members = new ArrayList<>();
    for (int i = 0; i < referenceMw.length; i++) {
      String id = String.valueOf(i);
      members.add(
          new FleetCuts.Member(
              new UnitTarget(id, List.of(true), Series.of(referenceMw[i])),
              i,
              unit(id, id).output(0, MAX_MW).build(1).limits()));
    }
    return new FleetCuts(members, 0);
  }

  private static void limitRise(FleetCuts fleet, double share, double... sensitivities) {
    fleet.limit(LINE, sensitivities, 1, share, fleet.reach(sensitivities).upMw());
  }

  @Test
  void unitsWithTheCommonestSensitivityHaveNoTerm() {
    FleetCuts fleet = fleet(2, 2, 2);
    limitRise(fleet, 0.5, 0.75, 0.25, 0.25);

    // Unit 0 could take over 4 MW, and may take half of that.
    assertThat(fleet.cuts().get(1))
        .isEqualTo(
            new Cut(
                "",
                LINE,
                List.of(new Cut.Term("0", 1, Cut.Quantity.DELIVERABLE, 0.5)),
                -NO_LIMIT,
                0.5 * (2 + 2)));
  }

  @Test
  void aLooserTwinOfALimitIsLeftOut() {
    FleetCuts fleet = fleet(2, 2, 2, 2);
    limitRise(fleet, 0.6, 0.81, 0.39, 0.2, 0);
    limitRise(fleet, 0.1, 0.4, 0.2, 0.1, 0);

    assertThat(fleet.cuts()).hasSize(2);
    assertThat(fleet.cuts().get(1).terms())
        .map(Cut.Term::coefficient)
        .containsExactly(-0.2, -0.3, -0.4);
  }

  @Test
  void busTotalsStandForLimitsThatOutnumberThem() {
    FleetCuts fleet = fleet(2, 3);
    limitRise(fleet, 0.5, 1, 0);
    limitRise(fleet, 0.5, 0, 1);

    assertThat(fleet.cuts()).map(Cut::atLeast).containsExactly(2.0, 3.0);
    assertThat(fleet.cuts()).map(Cut::atMost).containsExactly(2.0, 3.0);
  }

  @Test
  void theCutsAllowJustTheWholeOutputsThatKeepTheTotalAndEveryLimit() {
    int leftOut = 0;
    for (int seed = 0; seed < 100; seed++) {
      Dice dice = new Dice(seed);
      double[] referenceMw = dice.series(4, 1, MAX_MW - 1);
      List<Series> all = outputsAddingUpTo(Series.of(referenceMw).sum());
      List<Series> allowed = new ArrayList<>(all);
      FleetCuts fleet = fleet(referenceMw);
      double[] common = dice.series(4, -5, 5);
      for (int line = 0; line < 3; line++) {
        double[] twin = Series.generate(4, i -> common[i] + dice.between(-1, 1)).toArray();
        double flowMw = flowMw(twin, Series.of(referenceMw));
        double reachMw =
            all.stream().mapToDouble(mw -> flowMw(twin, mw)).max().orElseThrow() - flowMw;
        double share = dice.between(0, 7) / 8.0;
        assertThat(fleet.reach(twin).upMw()).isCloseTo(reachMw, within(1e-9));
        if (reachMw > 0) {
          fleet.limit(LINE, twin, 1, share, reachMw);
          allowed.removeIf(mw -> flowMw(twin, mw) > flowMw + share * reachMw);
          leftOut++;
        }
      }

      List<Cut> cuts = fleet.cuts();

      assertThat(all.stream().filter(mw -> cuts.stream().allMatch(cut -> meets(cut, mw))))
          .as("seed %d", seed)
          .containsExactlyElementsOf(allowed);
      leftOut -= cuts.size() - 1;
    }
    assertThat(leftOut).isGreaterThan(50);
  }

  private static List<Series> outputsAddingUpTo(double totalMw) {
    int base = MAX_MW + 1;
    return IntStream.range(0, base * base * base * base)
        .mapToObj(code -> Series.generate(4, i -> code / (int) Math.pow(base, i) % base))
        .filter(mw -> mw.sum() == totalMw)
        .toList();
  }

  private static double flowMw(double[] sensitivities, Series mw) {
    return Series.generate(mw.size(), i -> sensitivities[i] * mw.get(i)).sum();
  }

  private static boolean meets(Cut cut, Series mw) {
    double value =
        cut.terms().stream()
            .mapToDouble(term -> term.coefficient() * mw.get(Integer.parseInt(term.unit())))
            .sum();
    return cut.atLeast() <= value && value <= cut.atMost();
  }
}
