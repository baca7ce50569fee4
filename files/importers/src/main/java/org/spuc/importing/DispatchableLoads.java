package org.spuc.importing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.spuc.model.Bus;
import org.spuc.model.BusLoad;
import org.spuc.model.CostCurve;
import org.spuc.model.Demand;
import org.spuc.model.LoadBid;
import org.spuc.model.Numbers;
import org.spuc.model.Series;
import org.spuc.scenario.grid.NetworkCase;

/**
 * The generators of a MATPOWER case that can only consume. Each adds its greatest draw to its bus's
 * load, and bids to give that up at what its cost curve says the energy is worth.
 */
final class DispatchableLoads {
  /** A bid has one price, so a quadratic benefit is cut into this many equal steps. */
  private static final int QUADRATIC_STEPS = 10;

  private record Step(String id, double mw, double price) {}

  private final Map<String, Double> drawMw = new HashMap<>();
  private final Map<String, List<Step>> steps = new HashMap<>();

  /** The limits and the curve are in MATPOWER's terms, in which a load's output is negative. */
  void add(String id, String bus, double minMw, double maxMw, CostCurve cost) {
    drawMw.merge(bus, -minMw, Double::sum);
    List<Double> ends = new ArrayList<>(breakpoints(cost, minMw, maxMw));
    ends.add(maxMw);
    double from = minMw;
    for (double to : ends) {
      if (to > from) {
        double price = (cost.cost(to) - cost.cost(from)) / (to - from);
        steps
            .computeIfAbsent(bus, key -> new ArrayList<>())
            .add(new Step(id, to - from, Numbers.round(price)));
      }
      from = to;
    }
  }

  private static List<Double> breakpoints(CostCurve cost, double minMw, double maxMw) {
    if (cost instanceof CostCurve.Quadratic formula) {
      return IntStream.range(1, formula.quadratic() > 0 ? QUADRATIC_STEPS : 1)
          .mapToObj(i -> minMw + (maxMw - minMw) * i / QUADRATIC_STEPS)
          .toList();
    }
    return cost.breakpoints(minMw, maxMw, 0);
  }

  /** The demand of a day in which these loads, like the network's fixed ones, follow a shape. */
  Demand demand(NetworkCase network, Series shape, Notes notes) {
    List<BusLoad> loads = new ArrayList<>();
    List<LoadBid> bids = new ArrayList<>();
    for (Bus bus : network.grid().buses()) {
      double mw = network.loadMw().getOrDefault(bus.id(), 0.0) + drawMw.getOrDefault(bus.id(), 0.0);
      if (mw != 0) {
        loads.add(new BusLoad(bus.id(), Series.generate(shape.size(), t -> shape.get(t) * mw)));
      }
      bids.addAll(bids(bus.id(), mw, shape, notes));
    }
    return new Demand(shape.size(), loads, bids);
  }

  private List<LoadBid> bids(String bus, double loadMw, Series shape, Notes notes) {
    List<LoadBid> bids = new ArrayList<>();
    double leftMw = Math.max(0, loadMw);
    for (Step step :
        steps.getOrDefault(bus, List.of()).stream()
            .sorted(Comparator.comparingDouble(Step::price))
            .toList()) {
      if (step.mw() > leftMw + Numbers.TOLERANCE_MW) {
        notes.leftOut("the bids of a dispatchable load beyond its bus's net load", step.id());
      }
      double afterMw = Math.max(0, leftMw - step.mw());
      for (int t = 0; t < shape.size(); t++) {
        // Rounding what is left, and not each step, keeps the written bids within the written load.
        double mw = Numbers.round(shape.get(t) * leftMw) - Numbers.round(shape.get(t) * afterMw);
        if (mw > 0) {
          bids.add(new LoadBid(bus, t + 1, LoadBid.Kind.DEC, Numbers.round(mw), step.price()));
        }
      }
      leftMw = afterMw;
    }
    return bids;
  }
}
