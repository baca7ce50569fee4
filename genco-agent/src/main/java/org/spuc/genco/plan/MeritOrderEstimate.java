package org.spuc.genco.plan;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.spuc.model.Availability;
import org.spuc.model.Company;
import org.spuc.model.CostCurve;
import org.spuc.model.Cut;
import org.spuc.model.Numbers;
import org.spuc.model.Series;
import org.spuc.model.Unit;
import org.spuc.optimisation.resources.WeightedSum;

/**
 * Estimates, with no solver, what a GENCO loses in one hour by delivering its total from the units
 * that run. The loss is that of {@link RunningCost}, and the cheapest MW go first. Each other cut
 * is tested alone against the total and the units' ranges, so the estimate errs on the low side.
 */
final class MeritOrderEstimate {
  /** Dollars for each MW by which a cut is missed, so that meeting the cuts comes first. */
  private static final double MISS_PER_MW = 1e6;

  private static final double ROUNDING_MW = 10 * Numbers.TOLERANCE_MW;

  private record Piece(int unit, double fromMw, double toMw, double lossPerMw) {}

  private record Bounds(WeightedSum sum, double atLeast, double atMost) {}

  private final double totalMw;
  private final double[] lowMw;
  private final double[] highMw;
  private final List<List<Piece>> piecesByUnit = new ArrayList<>();
  private final Piece[] pieces;
  private final List<Bounds> bounds = new ArrayList<>();
  private final List<ReserveCut> reserveCuts = new ArrayList<>();

  /**
   * Starts with every unit off.
   *
   * @param cuts those on deliverable outputs or on reserve at index {@code t}
   * @param places gives each unit's position in the company
   */
  MeritOrderEstimate(
      Company company, int t, double totalMw, List<Cut> cuts, Map<String, Integer> places) {
    this.totalMw = totalMw;
    lowMw = new double[places.size()];
    highMw = new double[places.size()];
    List<Piece> all = new ArrayList<>();
    for (Unit unit : company.units()) {
      List<Piece> own = pieces(unit, t, company.forecastsAt(unit.bus()).get(t).energy());
      piecesByUnit.add(own);
      all.addAll(own);
    }
    all.sort(Comparator.comparingDouble(Piece::lossPerMw));
    pieces = all.toArray(Piece[]::new);
    for (Cut cut : cuts) {
      if (ReserveCut.is(cut)) {
        reserveCuts.add(new ReserveCut(company, cut, places));
        continue;
      }
      double[] weights = new double[places.size()];
      for (Cut.Term term : cut.terms()) {
        weights[requireNonNull(places.get(term.unit()))] += term.coefficient();
      }
      if (Arrays.stream(weights).anyMatch(weight -> weight != weights[0])) {
        bounds.add(new Bounds(new WeightedSum(weights), cut.atLeast(), cut.atMost()));
      }
    }
  }

  private List<Piece> pieces(Unit unit, int t, double price) {
    CostCurve curve = unit.costs().get(t);
    Availability hour = unit.limits().at(t);
    int place = piecesByUnit.size();
    double fromMw = curve.bestOutput(price, hour.minMw(), hour.maxMw());
    List<Piece> own = new ArrayList<>(List.of(new Piece(place, hour.minMw(), fromMw, 0)));
    if (fromMw < hour.maxMw()) {
      double error =
          CompanyModel.COMMITMENT_ERROR * Math.max(1, Math.abs(curve.cost(hour.maxMw())));
      List<Double> ends = new ArrayList<>(curve.breakpoints(fromMw, hour.maxMw(), error));
      ends.add(hour.maxMw());
      for (double toMw : ends) {
        double slope = (curve.cost(toMw) - curve.cost(fromMw)) / (toMw - fromMw);
        own.add(new Piece(place, fromMw, toMw, Math.max(0, slope - price)));
        fromMw = toMw;
      }
    }
    return own;
  }

  /** Gives a unit a range, which is from 0 to 0 if it is off. Returns whether that is a change. */
  boolean set(int unit, double fromMw, double toMw) {
    boolean changes = lowMw[unit] != fromMw || highMw[unit] != toMw;
    lowMw[unit] = fromMw;
    highMw[unit] = toMw;
    return changes;
  }

  /** The loss if one unit had another range. */
  double lossWith(int unit, double fromMw, double toMw) {
    double oldLowMw = lowMw[unit];
    double oldHighMw = highMw[unit];
    set(unit, fromMw, toMw);
    double loss = loss();
    set(unit, oldLowMw, oldHighMw);
    return loss;
  }

  /** The loss with the units' present ranges, and a charge for what they miss of the cuts. */
  double loss() {
    double leftMw = aboveMinimumsMw();
    double loss = 0;
    for (int i = 0; i < pieces.length && leftMw > 0; i++) {
      double mw = Math.min(leftMw, roomMw(pieces[i], highMw[pieces[i].unit()]));
      loss += mw * pieces[i].lossPerMw();
      leftMw -= mw;
    }
    double missMw = Math.max(0, Math.abs(leftMw) - ROUNDING_MW);
    for (Bounds cut : bounds) {
      if (cut.atLeast() > -Numbers.NO_LIMIT) {
        missMw +=
            Math.max(0, cut.atLeast() - cut.sum().greatest(lowMw, highMw, totalMw) - ROUNDING_MW);
      }
      if (cut.atMost() < Numbers.NO_LIMIT) {
        missMw += Math.max(0, cut.sum().least(lowMw, highMw, totalMw) - cut.atMost() - ROUNDING_MW);
      }
    }
    for (ReserveCut cut : reserveCuts) {
      missMw += Math.max(0, cut.missMw(lowMw, highMw, totalMw) - ROUNDING_MW);
    }
    return loss + MISS_PER_MW * missMw;
  }

  /**
   * The cheapest way to deliver the total.
   *
   * @param outputsMw by unit
   * @param marginalLoss the loss on the last MW
   */
  record Loading(Series outputsMw, double marginalLoss) {}

  Loading loading() {
    double[] outputsMw = lowMw.clone();
    double leftMw = aboveMinimumsMw();
    double marginalLoss = 0;
    for (int i = 0; i < pieces.length && leftMw > ROUNDING_MW; i++) {
      double mw = Math.min(leftMw, roomMw(pieces[i], highMw[pieces[i].unit()]));
      outputsMw[pieces[i].unit()] += mw;
      marginalLoss = mw > 0 ? pieces[i].lossPerMw() : marginalLoss;
      leftMw -= mw;
    }
    return new Loading(Series.of(outputsMw), marginalLoss);
  }

  /** What a unit with this range saves, if each MW that it delivers saves so much elsewhere. */
  double saving(int unit, double fromMw, double toMw, double marginalLoss) {
    double saving = marginalLoss * fromMw;
    for (Piece piece : piecesByUnit.get(unit)) {
      saving += roomMw(piece, toMw) * Math.max(0, marginalLoss - piece.lossPerMw());
    }
    return saving;
  }

  private double aboveMinimumsMw() {
    double leftMw = totalMw;
    for (double mw : lowMw) {
      leftMw -= mw;
    }
    return leftMw;
  }

  private static double roomMw(Piece piece, double ceilingMw) {
    return Math.max(0, Math.min(piece.toMw(), ceilingMw) - piece.fromMw());
  }
}
