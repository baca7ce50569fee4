package org.spuc.genco.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.spuc.model.Company;
import org.spuc.model.Numbers;
import org.spuc.model.Series;

/**
 * Looks for a better commitment than the suggested one, to tell whether a MILP would pay and for
 * which units. It recommits one unit at a time, with the hours valued by {@link
 * MeritOrderEstimate}. It also gives a unit the commitment that it would choose alone, and lets
 * others take over its part. The search leaves out the ramps, so what it finds is a promise that
 * the MILP must confirm.
 */
final class Exchanges {
  /** The most units that are recommitted, so that the work grows in step with the company. */
  private static final int MOST_CANDIDATES = 24;

  /** The most units whose part is offered to the others. */
  private static final int MOST_RELIEVED = 8;

  /** A smaller gain, in dollars, is rounding. */
  private static final double LEAST_GAIN = 1e-3;

  private static final UnitOptions.Charges FREE = (t, state) -> 0;

  private final List<UnitOptions> units;
  private final List<MeritOrderEstimate> hours;
  private final List<List<Boolean>> suggested;
  private final List<List<Boolean>> on;
  private final List<MeritOrderEstimate.Loading> suggestedLoadings;
  private final List<Integer> candidates;

  /** The hours' losses with one candidate in another state, by hour; NaN where not yet known. */
  private final double[][] knownLosses;

  Exchanges(Company company, Suggestion suggestion) {
    units = company.units().stream().map(unit -> new UnitOptions(company, unit)).toList();
    hours = suggestion.meritOrders();
    suggested = suggestion.commitment();
    on = new ArrayList<>(suggested);
    int count = Math.min(units.size(), MOST_CANDIDATES);
    knownLosses = new double[hours.size()][count * UnitOptions.State.ALL.size()];
    Arrays.stream(knownLosses).forEach(losses -> Arrays.fill(losses, Double.NaN));
    IntStream.range(0, units.size()).forEach(i -> set(i, suggested.get(i)));
    suggestedLoadings = hours.stream().map(MeritOrderEstimate::loading).toList();
    candidates = greatest(count, units.size(), i -> count < units.size() ? regretAtMargin(i) : 0);
  }

  /** The profit at the forecast, less the loss on what is delivered. */
  double worth() {
    double worth = 0;
    for (int i = 0; i < units.size(); i++) {
      worth += units.get(i).worth(on.get(i), FREE);
    }
    for (MeritOrderEstimate hour : hours) {
      worth -= hour.loss();
    }
    return worth;
  }

  /** Improves the commitment, and returns the gain. */
  double improve() {
    double before = worth();
    descend(-1);
    List<List<Boolean>> alone = candidates.stream().map(i -> units.get(i).best(FREE)).toList();
    IntToDoubleFunction regret =
        c -> {
          UnitOptions unit = units.get(candidates.get(c));
          return unit.worth(alone.get(c), FREE) - unit.worth(on.get(candidates.get(c)), FREE);
        };
    for (int c : greatest(MOST_RELIEVED, candidates.size(), regret)) {
      if (regret.applyAsDouble(c) > LEAST_GAIN) {
        relieve(c, alone.get(c));
      }
    }
    return worth() - before;
  }

  /**
   * The units that matter most to the improvement: first those that it recommits, and then those
   * whose deliveries it moves furthest.
   */
  List<Integer> involved(int most) {
    double[] movedMwh = new double[units.size()];
    for (int t = 0; t < hours.size(); t++) {
      Series before = suggestedLoadings.get(t).outputsMw();
      Series after = hours.get(t).loading().outputsMw();
      for (int i = 0; i < movedMwh.length; i++) {
        movedMwh[i] += Math.abs(after.get(i) - before.get(i));
      }
    }
    // Half of the places are kept for units that only take up the change in output.
    List<Integer> recommitted =
        greatest(most / 2, units.size(), i -> recommits(i) ? movedMwh[i] : -Numbers.NO_LIMIT);
    return greatest(
        most,
        units.size(),
        i -> recommits(i) && recommitted.contains(i) ? Numbers.NO_LIMIT : movedMwh[i]);
  }

  private boolean recommits(int i) {
    return !on.get(i).equals(suggested.get(i));
  }

  /** Gives a candidate another commitment and lets the rest adapt, unless that ends worse. */
  private void relieve(int candidate, List<Boolean> commitment) {
    double before = worth();
    List<List<Boolean>> kept = List.copyOf(on);
    set(candidates.get(candidate), commitment);
    descend(candidate);
    descend(-1);
    if (worth() <= before + LEAST_GAIN) {
      candidates.forEach(i -> set(i, kept.get(i)));
    }
  }

  /** Recommits the candidate that gains most, other than the held one, while any gains. */
  private void descend(int held) {
    for (int step = 0; step < 2 * candidates.size(); step++) {
      double mostGain = LEAST_GAIN;
      int mover = -1;
      List<Boolean> move = List.of();
      for (int c = 0; c < candidates.size(); c++) {
        if (c != held) {
          int i = candidates.get(c);
          UnitOptions.Charges losses = losses(c);
          List<Boolean> best = units.get(i).best(losses);
          double gain =
              best.equals(on.get(i))
                  ? 0
                  : units.get(i).worth(best, losses) - units.get(i).worth(on.get(i), losses);
          if (gain > mostGain) {
            mostGain = gain;
            mover = i;
            move = best;
          }
        }
      }
      if (mover < 0) {
        return;
      }
      set(mover, move);
    }
  }

  private UnitOptions.Charges losses(int candidate) {
    int i = candidates.get(candidate);
    UnitOptions unit = units.get(i);
    return (t, asked) -> {
      UnitOptions.State state = unit.firstAlike(t, asked);
      int at = candidate * UnitOptions.State.ALL.size() + state.column;
      if (Double.isNaN(knownLosses[t][at])) {
        knownLosses[t][at] = hours.get(t).lossWith(i, unit.lowMw(t, state), unit.highMw(t, state));
      }
      return knownLosses[t][at];
    };
  }

  private void set(int i, List<Boolean> commitment) {
    on.set(i, commitment);
    UnitOptions unit = units.get(i);
    for (int t = 0; t < hours.size(); t++) {
      UnitOptions.State state = unit.state(commitment, t);
      if (hours.get(t).set(i, unit.lowMw(t, state), unit.highMw(t, state))) {
        Arrays.fill(knownLosses[t], Double.NaN);
      }
    }
  }

  /** What a unit would gain by recommitting, if each hour's marginal loss stayed as it is. */
  private double regretAtMargin(int i) {
    UnitOptions unit = units.get(i);
    UnitOptions.Charges charges =
        (t, state) ->
            -hours
                .get(t)
                .saving(
                    i,
                    unit.lowMw(t, state),
                    unit.highMw(t, state),
                    suggestedLoadings.get(t).marginalLoss());
    return unit.worth(unit.best(charges), charges) - unit.worth(on.get(i), charges);
  }

  /** The positions, out of {@code size}, with the highest scores. Ties go to the earlier. */
  private static List<Integer> greatest(int most, int size, IntToDoubleFunction score) {
    Series scores = Series.generate(size, score);
    return IntStream.range(0, size)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -scores.get(i)))
        .limit(most)
        .toList();
  }
}
