package org.spuc.optimisation.resources;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.spuc.model.BidCurve;
import org.spuc.model.Numbers;
import org.spuc.model.Series;
import org.spuc.model.StoreBid;
import org.spuc.model.StoreLimits;

/**
 * A store over the whole horizon, as a dispatch sees it. Nothing here stops an hour from doing
 * both, so {@code WithoutWaste} looks for that.
 *
 * @param charge for each hour, the range and the cost of what it takes
 * @param discharge the same for what it gives
 * @param startMw a guess at its outputs, which keeps its limits
 */
public record Storage(
    int site, StoreLimits limits, List<Band> charge, List<Band> discharge, Series startMw) {
  /** Energy that is wasted in an hour, or held beyond the capacity, counts from this amount. */
  private static final double TRACE_MWH = Numbers.TOLERANCE_MW / 10;

  /** What a store takes and gives in each hour. */
  public record Flows(Series chargeMw, Series dischargeMw) {
    public Series outputMw() {
      return Series.generate(chargeMw.size(), t -> dischargeMw.get(t) - chargeMw.get(t));
    }
  }

  /**
   * A store at the prices of its bid, with a charge in each hour for every MW by which it leaves
   * its preferred output.
   */
  public static Storage of(int site, StoreBid bid, IntToDoubleFunction perMwMoved, Series startMw) {
    List<Band> charge = new ArrayList<>();
    List<Band> discharge = new ArrayList<>();
    for (int t = 0; t < bid.hours(); t++) {
      double mw = bid.preferredMw().get(t);
      double perMw = perMwMoved.applyAsDouble(t);
      charge.add(
          Band.of(
              BidCurve.flat(-bid.chargePrices().get(t))
                  .plusMoveFrom(Math.max(0, -mw), perMw, perMw),
              0,
              bid.limits().chargeMw()));
      discharge.add(
          Band.of(
              BidCurve.flat(bid.dischargePrices().get(t))
                  .plusMoveFrom(Math.max(0, mw), perMw, perMw),
              0,
              bid.limits().dischargeMw()));
    }
    return new Storage(site, bid.limits(), charge, discharge, startMw);
  }

  public int hours() {
    return charge.size();
  }

  public double cost(Series outputMw) {
    return Series.generate(
            hours(),
            t ->
                charge.get(t).cost(Math.max(0, -outputMw.get(t)))
                    + discharge.get(t).cost(Math.max(0, outputMw.get(t))))
        .sum();
  }

  /**
   * Whether it could give the same outputs with no hour doing both. That only leaves it more
   * energy.
   */
  public boolean canFollow(Flows flows) {
    return limits.storedMwh(flows.outputMw()).stream()
        .allMatch(mwh -> mwh <= limits.capacityMwh() + TRACE_MWH);
  }

  /** It, with a charge on every MW that it takes. */
  public Storage plusChargeCost(double perMw) {
    return new Storage(
        site,
        limits,
        charge.stream().map(band -> band.plusAbove(0, perMw)).toList(),
        discharge,
        startMw);
  }

  /**
   * It, with each hour that wasted energy held to the direction of a guide's output, or to that of
   * its own where the guide rests.
   */
  public Storage withoutWaste(Flows flows, Series guideMw) {
    Series outputMw = flows.outputMw();
    double[] wasteMwh =
        Series.generate(
                hours(),
                t ->
                    limits.gainMwh(outputMw.get(t))
                        - limits.gainMwh(-flows.chargeMw().get(t))
                        - limits.gainMwh(flows.dischargeMw().get(t)))
            .toArray();
    double leastMwh = Math.min(TRACE_MWH, Arrays.stream(wasteMwh).max().orElseThrow());
    List<Band> in = new ArrayList<>(charge);
    List<Band> out = new ArrayList<>(discharge);
    for (int t = 0; t < hours(); t++) {
      if (wasteMwh[t] >= leastMwh) {
        double mw = (Math.abs(guideMw.get(t)) > TRACE_MWH ? guideMw : outputMw).get(t);
        (mw < 0 ? out : in).set(t, Band.OFF);
      }
    }
    return new Storage(site, limits, in, out, startMw);
  }
}
