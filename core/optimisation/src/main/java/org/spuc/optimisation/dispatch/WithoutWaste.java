package org.spuc.optimisation.dispatch;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.spuc.model.Series;
import org.spuc.model.StoreBid;
import org.spuc.optimisation.resources.Storage;
import org.spuc.optimisation.stores.StoreTaker;

/**
 * Finds a dispatch in which no store must charge and discharge at once. The hours that would are
 * held to one direction. Their net outputs are a poor guide to which, because a full store that
 * wastes energy takes power in every hour, whereas a real one must give some to make room. So up to
 * three guides are tried: each store's best answer to the prices, the net outputs, and the outputs
 * that the dispatch started from.
 */
final class WithoutWaste {
  /** Dollars for each MWh charged, which stop a store from wasting energy where that is free. */
  private static final double TIE_BREAK = 1e-5;

  /** No other guide is tried once the cost is within this share of that with waste. */
  private static final double GAP = 1e-4;

  /** The least-cost dispatch with some stores, which may waste energy. */
  record Trial(List<Storage> stores, List<Storage.Flows> flows, PricedDispatch dispatch) {
    double cost() {
      return dispatch.cost();
    }

    /** The stores, with another in place of each that cannot do without its waste. */
    List<Storage> mended(IntFunction<Storage> other) {
      return IntStream.range(0, stores.size())
          .mapToObj(i -> stores.get(i).canFollow(flows.get(i)) ? stores.get(i) : other.apply(i))
          .toList();
    }

    boolean wastes() {
      return IntStream.range(0, stores.size())
          .anyMatch(i -> !stores.get(i).canFollow(flows.get(i)));
    }
  }

  private final List<StoreBid> bids;
  private final double ceiling;
  private final Function<List<Storage>, Trial> dispatcher;

  WithoutWaste(List<StoreBid> bids, double ceiling, Function<List<Storage>, Trial> dispatcher) {
    this.bids = bids;
    this.ceiling = ceiling;
    this.dispatcher = dispatcher;
  }

  /** The cheapest dispatch found; empty if its cost passes the ceiling. */
  Optional<PricedDispatch> solve(List<Storage> stores) {
    Trial trial = dispatcher.apply(stores);
    if (unfinished(trial)) {
      trial = dispatcher.apply(trial.mended(i -> stores.get(i).plusChargeCost(TIE_BREAK)));
    }
    if (unfinished(trial)) {
      trial = cheapestHeld(trial);
    }
    return trial.cost() > ceiling ? Optional.empty() : Optional.of(trial.dispatch());
  }

  private boolean unfinished(Trial trial) {
    return trial.cost() <= ceiling && trial.wastes();
  }

  private Trial cheapestHeld(Trial relaxed) {
    Trial best = held(relaxed, i -> bestAnswer(relaxed, i));
    List<IntFunction<Series>> others =
        List.of(i -> relaxed.flows().get(i).outputMw(), i -> relaxed.stores().get(i).startMw());
    for (IntFunction<Series> guide : others) {
      if (best.cost() > relaxed.cost() + GAP * Math.abs(relaxed.cost())) {
        Trial next = held(relaxed, guide);
        best = next.cost() < best.cost() ? next : best;
      }
    }
    return best;
  }

  private Series bestAnswer(Trial trial, int store) {
    int site = trial.stores().get(store).site();
    return StoreTaker.best(bids.get(store), t -> trial.dispatch().prices().get(t).get(site));
  }

  /** Holds more and more hours to the guide's directions, until none wastes. */
  private Trial held(Trial trial, IntFunction<Series> guideMw) {
    if (!unfinished(trial)) {
      return trial;
    }
    List<Storage> next =
        trial.mended(
            i -> trial.stores().get(i).withoutWaste(trial.flows().get(i), guideMw.apply(i)));
    return next.equals(trial.stores()) ? trial : held(dispatcher.apply(next), guideMw);
  }
}
