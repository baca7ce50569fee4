package org.spuc.iso.relief;

import static org.spuc.model.Numbers.NO_LIMIT;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.spuc.model.Cut;
import org.spuc.model.Numbers;
import org.spuc.model.OperatingLimits;
import org.spuc.model.Series;
import org.spuc.model.UnitTarget;
import org.spuc.optimisation.resources.WeightedSum;

/**
 * Those of one GENCO's units that can run in one island and hour, and the fewest cuts that hold
 * them to their part. Their total is fixed, so only moves between them can change a flow. The cuts
 * have no ids yet.
 */
final class FleetCuts {
  /** A move that changes a flow by less than this is rounding. */
  static final double TRACE_MW = 1e-7;

  /**
   * The most limits against which another is tested, so that the work stays linear in the lines.
   */
  private static final int MOST_COMPARED = 24;

  /** A unit, with the index of its bus and its part in the reference schedule. */
  record Member(UnitTarget target, int bus, OperatingLimits limits) {}

  /** How far moves between the units can lower and raise a flow. */
  record Reach(double downMw, double upMw) {}

  /**
   * Moves from the reference schedule may raise the weighted sum by at most {@code roomMw}, which
   * is that share of their reach.
   */
  private record Limit(Cut.Origin origin, Series weights, double roomMw, double share) {}

  private final List<Member> members;
  private final int t;
  private final double[] lowMw;
  private final double[] highMw;
  private final double[] referenceMw;
  private final double totalMw;
  private final List<Limit> limits = new ArrayList<>();

  FleetCuts(List<Member> units, int t) {
    this.t = t;
    members = units.stream().filter(unit -> !unit.limits().forcedOff(t)).toList();
    lowMw = new double[members.size()];
    highMw = new double[members.size()];
    referenceMw = new double[members.size()];
    for (int i = 0; i < members.size(); i++) {
      OperatingLimits own = members.get(i).limits();
      lowMw[i] = own.forcedOn(t) ? own.at(t).minMw() : 0;
      highMw[i] = own.at(t).maxMw();
      referenceMw[i] = members.get(i).target().outputMw().get(t);
    }
    totalMw = Series.of(referenceMw).sum();
  }

  /** The reach on a flow with these sensitivities, which are by bus. */
  Reach reach(double[] sensitivities) {
    WeightedSum flow = new WeightedSum(weights(sensitivities, 1).toArray());
    double mw = flow.at(referenceMw);
    return new Reach(
        Math.max(0, mw - flow.least(lowMw, highMw, totalMw)),
        Math.max(0, flow.greatest(lowMw, highMw, totalMw) - mw));
  }

  /**
   * Lets the units move a flow only so far one way.
   *
   * @param sign 1 to limit a rise, and -1 to limit a fall
   * @param share the part of their reach that they may use
   * @param reachMw how far they could move it that way
   */
  void limit(Cut.Origin origin, double[] sensitivities, int sign, double share, double reachMw) {
    limits.add(new Limit(origin, weights(sensitivities, sign), share * reachMw, share));
  }

  private Series weights(double[] sensitivities, int sign) {
    return Series.generate(
        members.size(), i -> Numbers.roundCoefficient(sign * sensitivities[members.get(i).bus()]));
  }

  /** The total and the limits that no other implies; or the buses' totals, if those are fewer. */
  List<Cut> cuts() {
    List<Limit> needed = needed();
    List<Cut> buses = needed.isEmpty() ? List.of() : busTotals();
    if (!needed.isEmpty() && buses.size() <= needed.size()) {
      return buses;
    }
    List<Cut> cuts = new ArrayList<>(total());
    needed.forEach(limit -> cuts.add(cut(limit)));
    return cuts;
  }

  /** The total and that at each bus, which leave no flow any room to move. */
  List<Cut> cutsByBus() {
    List<Cut> cuts = new ArrayList<>(total());
    List<Cut> buses = busTotals();
    if (buses.size() > 1) {
      cuts.addAll(buses);
    }
    return cuts;
  }

  private List<Cut> total() {
    return members.isEmpty()
        ? List.of()
        : List.of(fixedSum(IntStream.range(0, members.size()).boxed().toList()));
  }

  private List<Cut> busTotals() {
    Map<Integer, List<Integer>> byBus = new LinkedHashMap<>();
    for (int i = 0; i < members.size(); i++) {
      byBus.computeIfAbsent(members.get(i).bus(), bus -> new ArrayList<>()).add(i);
    }
    return byBus.values().stream().map(this::fixedSum).toList();
  }

  /** A bound that the units' own limits already keep is left out. */
  private Cut fixedSum(List<Integer> units) {
    List<Cut.Term> terms = new ArrayList<>();
    double mw = 0;
    double mostMw = 0;
    for (int i : units) {
      terms.add(term(i, 1));
      mw += referenceMw[i];
      mostMw += highMw[i];
    }
    double bound = Numbers.roundCoefficient(mw);
    return new Cut(
        "",
        new Cut.Origin(Cut.Cause.BALANCE, t + 1, t + 1, null, null),
        terms,
        mw > 0 ? bound : -NO_LIMIT,
        mw < mostMw ? bound : NO_LIMIT);
  }

  /** The tightest limits come first, since they are the likeliest to imply the others. */
  private List<Limit> needed() {
    limits.sort(Comparator.comparingDouble(Limit::share));
    List<Limit> needed = new ArrayList<>();
    for (Limit limit : limits) {
      if (needed.stream().limit(MOST_COMPARED).noneMatch(kept -> implies(kept, limit))) {
        needed.add(limit);
      }
    }
    return needed;
  }

  /**
   * Splits the other sum into a multiple of the kept one and a rest. It is implied if that multiple
   * of the kept room and the whole reach of the rest fit into its own room.
   */
  private boolean implies(Limit kept, Limit other) {
    double mean = kept.weights().sum() / members.size();
    double covariance = 0;
    double variance = 0;
    for (int i = 0; i < members.size(); i++) {
      covariance += (kept.weights().get(i) - mean) * other.weights().get(i);
      variance += (kept.weights().get(i) - mean) * (kept.weights().get(i) - mean);
    }
    double multiple = covariance / variance;
    double restRoomMw = other.roomMw() - multiple * kept.roomMw() + TRACE_MW;
    if (!(multiple > 0 && restRoomMw >= 0)) {
      return false;
    }
    IntToDoubleFunction weight = i -> other.weights().get(i) - multiple * kept.weights().get(i);
    WeightedSum rest = new WeightedSum(Series.generate(members.size(), weight).toArray());
    return rest.greatest(lowMw, highMw, totalMw) - rest.at(referenceMw) <= restRoomMw;
  }

  /** With the total fixed, taking the commonest weight from all makes its terms vanish. */
  private Cut cut(Limit limit) {
    Map<Double, Integer> counts = new HashMap<>();
    double commonest = 0;
    int most = 0;
    for (int i = 0; i < members.size(); i++) {
      int count = counts.merge(limit.weights().get(i), 1, Integer::sum);
      if (count > most) {
        most = count;
        commonest = limit.weights().get(i);
      }
    }
    List<Cut.Term> terms = new ArrayList<>();
    double atMost = limit.roomMw();
    for (int i = 0; i < members.size(); i++) {
      double coefficient = Numbers.roundCoefficient(limit.weights().get(i) - commonest);
      if (coefficient != 0) {
        terms.add(term(i, coefficient));
        atMost += coefficient * referenceMw[i];
      }
    }
    return new Cut("", limit.origin(), terms, -NO_LIMIT, Numbers.roundCoefficient(atMost));
  }

  private Cut.Term term(int i, double coefficient) {
    return new Cut.Term(
        members.get(i).target().unit(), t + 1, Cut.Quantity.DELIVERABLE, coefficient);
  }
}
