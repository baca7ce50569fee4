package org.spuc.optimisation.dispatch;

import java.util.List;
import java.util.NavigableMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.spuc.model.LoadBid;
import org.spuc.model.Series;
import org.spuc.network.Flows;
import org.spuc.network.PowerSystem;
import org.spuc.network.ReserveNeed;
import org.spuc.network.Settings;

/**
 * One hour of a dispatch.
 *
 * @param unitMw in the order of the units
 * @param loadBidMw the relief from each of the hour's load bids
 * @param mandatoryMw the load shed by order, by bus
 * @param shortfallsMw the load that each island lacks; negative for a surplus
 */
public record HourDispatch(
    Series unitMw,
    Series loadBidMw,
    NavigableMap<Integer, Double> mandatoryMw,
    Settings settings,
    Series shortfallsMw,
    Stores stores,
    Reserves reserves) {
  /** The bus and the output of each store. */
  public record Stores(List<Integer> buses, Series mw) {}

  /** The reserve of each unit; both are empty if there is no reserve market. */
  public record Reserves(Series spinningMw, Series nonSpinningMw) {
    public static final Reserves NONE = new Reserves(Series.EMPTY, Series.EMPTY);

    public double spinningMw(int unit) {
      return spinningMw.size() == 0 ? 0 : spinningMw.get(unit);
    }

    public double nonSpinningMw(int unit) {
      return nonSpinningMw.size() == 0 ? 0 : nonSpinningMw.get(unit);
    }
  }

  /** By how much it misses each of the hour's reserve needs, given the bus of each unit. */
  public Series shortagesMw(PowerSystem system, IntUnaryOperator busOfUnit, int t) {
    List<ReserveNeed> needs = system.reserveNeeds(t);
    return Series.generate(
        needs.size(),
        n ->
            Math.max(
                0,
                needs.get(n).mw()
                    - IntStream.range(0, unitMw.size())
                        .filter(
                            i -> needs.get(n).covers(system.topology(), busOfUnit.applyAsInt(i)))
                        .mapToDouble(
                            i ->
                                needs
                                    .get(n)
                                    .countedMw(reserves.spinningMw(i), reserves.nonSpinningMw(i)))
                        .sum()));
  }

  /** The load that is not served at each bus, in the hour with index {@code t}. */
  public double[] reliefMw(PowerSystem system, int t) {
    double[] relief = new double[system.topology().busCount()];
    mandatoryMw.forEach((bus, mw) -> relief[bus] += mw);
    for (int i = 0; i < loadBidMw.size(); i++) {
      relief[system.topology().bus(system.loadBids(t).get(i).bus())] += loadBidMw.get(i);
    }
    return relief;
  }

  /** The relief from the hour's load bids of one kind. */
  public double reliefMw(PowerSystem system, int t, LoadBid.Kind kind) {
    return IntStream.range(0, loadBidMw.size())
        .filter(i -> system.loadBids(t).get(i).kind() == kind)
        .mapToDouble(loadBidMw::get)
        .sum();
  }

  /** Its flows on the exact network, given the bus of each unit. */
  public Flows flows(PowerSystem system, IntUnaryOperator busOfUnit, int t) {
    double[] net = reliefMw(system, t);
    for (int i = 0; i < unitMw.size(); i++) {
      net[busOfUnit.applyAsInt(i)] += unitMw.get(i);
    }
    for (int i = 0; i < stores.buses().size(); i++) {
      net[stores.buses().get(i)] += stores.mw().get(i);
    }
    system.addLinkFlows(settings.linksMw(), net);
    return system.hour(t, settings.taps()).flows(net, settings.shiftsDeg());
  }
}
