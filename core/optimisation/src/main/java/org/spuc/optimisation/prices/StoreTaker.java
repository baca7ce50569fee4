package org.spuc.optimisation.prices;

import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.spuc.model.Series;
import org.spuc.model.StoreBid;
import org.spuc.optimisation.rules.StoreRules;
import org.spuc.optimisation.solver.Effort;
import org.spuc.optimisation.solver.LazyRows;
import org.spuc.optimisation.solver.MipSearch;
import org.spuc.optimisation.solver.Program;
import org.spuc.optimisation.solver.Solution;
import org.spuc.optimisation.solver.SolverException;
import org.spuc.optimisation.solver.Sum;

/**
 * Finds what earns one store most at given prices. It is an LP, with a binary for each hour whose
 * price would pay the store to waste energy.
 */
public final class StoreTaker {
  /** Dollars for each MWh in or out, so that a store with nothing to gain stands still. */
  private static final double INERTIA = 1e-6;

  private static final Effort EXACT = new Effort(Effort.Aim.PROVEN, 0, 1e-4, 20_000);

  private StoreTaker() {}

  /**
   * Its best outputs at its bid's costs and a price for each hour's index. The bid's preferred
   * outputs play no part.
   */
  public static Series best(StoreBid bid, IntToDoubleFunction price) {
    IntPredicate wastePays = t -> bid.wastePays(t, price.applyAsDouble(t));
    try (Program program = new Program()) {
      StoreRules store = StoreRules.choosing(program, bid.limits(), bid.hours(), wastePays);
      Sum loss = new Sum();
      for (int t = 0; t < bid.hours(); t++) {
        loss.add(store.cost(bid, t))
            .add(-price.applyAsDouble(t), store.output(t))
            .add(INERTIA, store.charge(t))
            .add(INERTIA, store.discharge(t));
      }
      program.minimise(loss.build());
      Optional<Solution> best =
          IntStream.range(0, bid.hours()).anyMatch(wastePays)
              ? new MipSearch(program, LazyRows.NONE, EXACT).solve()
              : program.solveLp();
      return bid.limits()
          .rounded(
              store.outputsMw(
                  best.orElseThrow(
                      () ->
                          new SolverException(
                              "store "
                                  + bid.unit()
                                  + " has no schedule that keeps its own limits"))));
    }
  }

  /** The cost of that schedule, less its earnings. */
  public static double leastNetCost(StoreBid bid, IntToDoubleFunction price) {
    return bid.netCost(best(bid, price), price);
  }
}
