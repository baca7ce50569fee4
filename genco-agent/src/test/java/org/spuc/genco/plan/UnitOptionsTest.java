package org.spuc.genco.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spuc.testing.CompanyBuilder.company;
import static org.spuc.testing.UnitBuilder.unit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.spuc.model.Company;
import org.spuc.model.OperatingLimits;
import org.spuc.model.Series;
import org.spuc.model.StartupCost;
import org.spuc.model.SwitchingCosts;
import org.spuc.model.Unit;
import org.spuc.testing.Dice;
import org.spuc.testing.UnitBuilder;

/** A unit's best commitment under charges, against every commitment. */
class UnitOptionsTest {
  private static final int HOURS = 7;

  @Property(tries = 200, seed = "5")
  void noCommitmentThatKeepsTheMinimumTimesIsWorthMore(@ForAll long seed) {
    Dice dice = new Dice(seed);
    UnitBuilder builder =
        unit("U", "1")
            .output(2, 6)
            .costPerMwh(dice.between(10, 20))
            .minimumTimes(dice.between(1, 3), dice.between(1, 3))
            .startAndStopLimits(dice.limit(2, 1, 5), dice.limit(2, 1, 5))
            .initialH(dice.between(1, 3) * (dice.oneIn(2) ? 1 : -1))
            .switching(
                new SwitchingCosts(
                    List.of(new StartupCost(1, dice.between(0, 20)), new StartupCost(3, 35)),
                    dice.between(0, 9)));
    Company company =
        company("G", Series.generate(HOURS, t -> 15).toArray()).owning(builder).build();
    Unit unit = company.units().get(0);
    UnitOptions options = new UnitOptions(company, unit);
    List<double[]> byHour = Stream.generate(() -> dice.series(5, -40, 40)).limit(HOURS).toList();
    UnitOptions.Charges charges = (t, state) -> byHour.get(t)[state.column];
    List<List<Boolean>> allowed =
        IntStream.range(0, 1 << HOURS)
            .mapToObj(set -> IntStream.range(0, HOURS).mapToObj(t -> (set >> t & 1) == 1).toList())
            .filter(on -> keepsMinimumTimes(unit.limits(), on))
            .toList();

    List<Boolean> best = options.best(charges);

    assertThat(allowed).contains(best);
    assertThat(options.worth(best, charges))
        .isEqualTo(
            allowed.stream().mapToDouble(on -> options.worth(on, charges)).max().orElseThrow());
  }

  private static boolean keepsMinimumTimes(OperatingLimits limits, List<Boolean> on) {
    List<Boolean> hours =
        new ArrayList<>(Collections.nCopies(Math.abs(limits.initialH()), limits.initiallyOn()));
    hours.addAll(on);
    int since = 0;
    for (int t = 1; t < hours.size(); t++) {
      if (!hours.get(t).equals(hours.get(since))) {
        if (t - since < (hours.get(since) ? limits.minUpH() : limits.minDownH())) {
          return false;
        }
        since = t;
      }
    }
    return true;
  }
}
