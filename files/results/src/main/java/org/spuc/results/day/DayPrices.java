package org.spuc.results.day;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.spuc.model.Bus;
import org.spuc.model.BusLoad;
import org.spuc.model.Series;
import org.spuc.protocol.message.GridPublished;
import org.spuc.protocol.message.Outcome;

/** A run's prices, by the name of the bus and by the index of the hour. */
public final class DayPrices {
  private final Map<String, Series> byBus = new HashMap<>();
  private final double[] means;

  public DayPrices(GridPublished grid, Outcome outcome) {
    List<Bus> buses = grid.grid().buses();
    List<Outcome.BusPrices> prices = outcome.prices();
    for (int i = 0; i < buses.size(); i++) {
      byBus.put(buses.get(i).id(), prices.get(i).price());
    }
    means =
        IntStream.range(0, grid.demand().hours())
            .mapToDouble(t -> mean(grid, outcome, t))
            .toArray();
  }

  public double at(String bus, int t) {
    return requireNonNull(byBus.get(bus), () -> "there is no bus " + bus).get(t);
  }

  /** The load-weighted mean of the nodal prices, or their plain mean in an hour with no load. */
  public double systemPrice(int t) {
    return means[t];
  }

  private double mean(GridPublished grid, Outcome outcome, int t) {
    List<BusLoad> loads =
        grid.demand().loads().stream().filter(load -> load.mw().get(t) > 0).toList();
    if (loads.isEmpty()) {
      return outcome.prices().stream().mapToDouble(bus -> bus.price().get(t)).average().orElse(0);
    }
    return loads.stream().mapToDouble(load -> at(load.bus(), t) * load.mw().get(t)).sum()
        / loads.stream().mapToDouble(load -> load.mw().get(t)).sum();
  }
}
