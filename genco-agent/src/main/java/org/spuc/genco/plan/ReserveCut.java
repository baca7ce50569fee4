package org.spuc.genco.plan;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import org.spuc.model.Availability;
import org.spuc.model.Company;
import org.spuc.model.Cut;
import org.spuc.model.Numbers;
import org.spuc.model.Unit;

/** A cut that asks for one kind of reserve in one hour, as {@link MeritOrderEstimate} sees it. */
final class ReserveCut {
  private final double atLeastMw;
  private final double[] maxMw;

  /** By unit, the most that counts while it runs and while it is off; zero if it is not named. */
  private final double[] runningMw;

  private final double[] standbyMw;

  /** The cut must be one that {@link #is} accepts. */
  ReserveCut(Company company, Cut cut, Map<String, Integer> places) {
    atLeastMw = cut.atLeast();
    int t = cut.terms().get(0).hour() - 1;
    maxMw = company.units().stream().mapToDouble(unit -> unit.limits().at(t).maxMw()).toArray();
    runningMw = new double[maxMw.length];
    standbyMw = new double[maxMw.length];
    for (Cut.Term term : cut.terms()) {
      int i = requireNonNull(places.get(term.unit()));
      runningMw[i] = offeredMw(company.units().get(i), term, true, 0);
      standbyMw[i] = offeredMw(company.units().get(i), term, false, 0);
    }
  }

  /** Whether a cut is a lower bound on reserve alone. */
  static boolean is(Cut cut) {
    return cut.atMost() == Numbers.NO_LIMIT
        && !cut.terms().isEmpty()
        && cut.terms().stream()
            .allMatch(
                term ->
                    term.coefficient() == 1
                        && (term.quantity() == Cut.Quantity.SPINNING
                            || term.quantity() == Cut.Quantity.RESERVE));
  }

  /** The reserve of a term's kind that a unit offers in the term's hour, beside an output. */
  static double offeredMw(Unit unit, Cut.Term term, boolean on, double outputMw) {
    Availability hour = unit.limits().at(term.hour() - 1);
    double nonSpinningMw = term.quantity() == Cut.Quantity.RESERVE ? unit.nonSpinningMaxMw() : 0;
    return on
        ? Numbers.clamp(hour.maxMw() - outputMw, 0, unit.spinningMaxMw() + nonSpinningMw)
        : Reserves.standbyMaxMw(hour, nonSpinningMw);
  }

  /**
   * The least by which units with these ranges miss it while they deliver a total. Output that
   * displaces no reserve goes first. A unit that is off has a range from 0 to 0.
   */
  double missMw(double[] lowMw, double[] highMw, double totalMw) {
    double reserveMw = 0;
    double displacingMw = totalMw;
    for (int i = 0; i < maxMw.length; i++) {
      double heldMw = highMw[i] > 0 ? Math.min(runningMw[i], maxMw[i] - lowMw[i]) : standbyMw[i];
      reserveMw += heldMw;
      displacingMw -= Math.min(highMw[i], maxMw[i] - heldMw);
    }
    return Math.max(0, atLeastMw - reserveMw + Math.max(0, displacingMw));
  }
}
