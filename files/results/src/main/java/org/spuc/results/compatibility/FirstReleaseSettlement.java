package org.spuc.results.compatibility;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spuc.model.BusLoad;
import org.spuc.model.Offer;
import org.spuc.model.Series;
import org.spuc.model.money.Cents;
import org.spuc.model.money.Ledger;
import org.spuc.protocol.message.Books;
import org.spuc.protocol.message.Dispatch;
import org.spuc.protocol.message.FinalReport;
import org.spuc.protocol.message.GridPublished;
import org.spuc.protocol.message.Outcome;
import org.spuc.protocol.message.Statement;
import org.spuc.protocol.money.GencoLedger;
import org.spuc.results.day.DayLedger;
import org.spuc.results.day.DayPrices;

/**
 * The settlement of release 0.1.0, whose ISO sent neither statements nor books. It exists only so
 * that the logs of that release replay to the values that they gave, and so it must not change.
 */
public final class FirstReleaseSettlement {
  private FirstReleaseSettlement() {}

  public static Ledger ledger(
      GridPublished grid,
      NavigableMap<String, Dispatch> dispatches,
      Outcome outcome,
      Map<String, FinalReport> reports) {
    DayPrices prices = new DayPrices(grid, outcome);
    Series meanPrices = Series.generate(grid.demand().hours(), prices::systemPrice);
    List<Statement> statements = new ArrayList<>();
    List<Ledger> gencos = new ArrayList<>();
    dispatches.forEach(
        (genco, dispatch) -> {
          Statement statement = statement(dispatch, reports.get(genco), prices);
          statements.add(statement);
          gencos.add(
              GencoLedger.of(
                  genco, statement, reports.get(genco), meanPrices, /* carbonPrice= */ 0));
        });
    return DayLedger.of(gencos, books(grid, outcome, prices, statements));
  }

  /**
   * Moves are paid at the nodal price or at the inc or dec price, whichever is better for the
   * GENCO. Make-whole covers the true loss in directed hours, so it needs the GENCO's report.
   */
  private static Statement statement(
      Dispatch dispatch, @Nullable FinalReport report, DayPrices prices) {
    Map<String, Series> costs = new HashMap<>();
    if (report != null) {
      report.costs().forEach(unit -> costs.put(unit.unit(), unit.cost()));
    }
    double energy = 0;
    double moves = 0;
    double uplift = 0;
    double makeWhole = 0;
    for (Dispatch.UnitDispatch unit : dispatch.units()) {
      Series cost = costs.get(unit.bid().unit());
      double directedLoss = 0;
      for (int t = 0; t < unit.finalMw().size(); t++) {
        Offer offer = unit.bid().at(t);
        double price = prices.at(unit.bid().bus(), t);
        double move = unit.finalMw().get(t) - offer.plan().preferredMw();
        double beyond =
            Math.max(0, move * ((move > 0 ? offer.incPrice() : offer.decPrice()) - price));
        energy += price * offer.plan().preferredMw();
        moves += price * move;
        uplift += beyond;
        if (cost != null && offer.on() && unit.directedHours().contains(t + 1)) {
          directedLoss += cost.get(t) - price * unit.finalMw().get(t) - beyond;
        }
      }
      makeWhole += Math.max(0, directedLoss);
    }
    return new Statement(
        Cents.of(energy),
        Cents.of(moves) + Cents.of(uplift),
        Cents.of(uplift),
        Cents.of(makeWhole),
        /* lostOpportunityCents= */ 0,
        0);
  }

  /** The rent is whatever the loads pay for energy beyond what the GENCOs get at nodal prices. */
  private static Books books(
      GridPublished grid, Outcome outcome, DayPrices prices, Collection<Statement> statements) {
    double loadEnergy = 0;
    for (BusLoad load : grid.demand().loads()) {
      loadEnergy +=
          IntStream.range(0, grid.demand().hours())
              .mapToDouble(t -> prices.at(load.bus(), t) * load.mw().get(t))
              .sum();
    }
    for (Outcome.Shedding row : outcome.shedding()) {
      loadEnergy -=
          prices.at(row.bus(), row.hour() - 1)
              * (row.adjustedMw() + row.offeredMw() + row.mandatoryMw());
    }
    long outputCents =
        statements.stream()
            .mapToLong(each -> each.energyCents() + each.adjustmentsCents() - each.upliftCents())
            .sum();
    return new Books(
        Cents.of(loadEnergy),
        Cents.of(loadEnergy) - outputCents,
        /* redispatchCents= */ 0,
        /* imbalanceCents= */ 0);
  }
}
