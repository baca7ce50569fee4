package org.spuc.results.day;

import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.spuc.model.DesignRules;
import org.spuc.model.FleetState;
import org.spuc.model.PriceAreas;
import org.spuc.model.UnitOutage;
import org.spuc.model.money.Ledger;
import org.spuc.protocol.message.Dispatch;
import org.spuc.protocol.message.FinalReport;
import org.spuc.protocol.message.GridPublished;
import org.spuc.protocol.message.Outcome;
import org.spuc.protocol.message.PlanReport;
import org.spuc.protocol.message.PriceSupport;
import org.spuc.protocol.message.RunOpened;

/**
 * What one day of a market, or of the planner, came to. The tables, the report and the summary are
 * made from this alone.
 *
 * @param number which day of its run it is, from 1
 * @param dispatches the final schedule of each GENCO; one that never bid has none
 * @param finalReports those that are complete, from the GENCOs that missed no deadline after their
 *     last accepted bid
 * @param outages the forced outages that began on the day, as any GENCO reported them
 */
public record DayResult(
    int number,
    RunOpened opened,
    GridPublished grid,
    Rounds rounds,
    NavigableMap<String, Dispatch> dispatches,
    Outcome outcome,
    NavigableMap<String, FinalReport> finalReports,
    List<UnitOutage> outages,
    Ledger ledger) {

  /** The hours that were planned, with the look-ahead. */
  public int hours() {
    return opened.hours();
  }

  /** The hours of the day itself, which come first. */
  public int settledHours() {
    return opened.settledHours();
  }

  /** Whether the run is more than one market whose every hour is settled. */
  public boolean isStudy() {
    return opened.isStudy();
  }

  public DesignRules design() {
    return DesignRules.of(opened.rules());
  }

  /**
   * The day-ahead stage, on the grid that it saw. That is the whole day unless there was a later
   * stage. The ledger stays the whole day's.
   */
  public DayResult dayAhead() {
    if (outcome.earlier().isEmpty()) {
      return this;
    }
    PriceAreas areas = PriceAreas.of(grid.grid(), grid.demand(), opened.rules());
    NavigableMap<String, Dispatch> first = new TreeMap<>(dispatches);
    first.replaceAll((genco, own) -> own.dayAhead());
    return new DayResult(
        number,
        opened,
        new GridPublished(areas.grid(), areas.demand()),
        rounds,
        first,
        outcome.dayAhead(),
        finalReports,
        outages,
        ledger);
  }

  /** Where a GENCO's fleet stands when the next day begins. */
  public FleetState stateAfter(String genco, FleetState before) {
    return dispatches
        .getOrDefault(genco, new Dispatch(0, List.of(), null))
        .stateAfter(before, settledHours());
  }

  /** Whether the ISO sent statements and books, which one of release 0.1.0 does not. */
  public boolean settledByIso() {
    return outcome().books() != null;
  }

  /** The solution of the pricing problem, which is empty in a log of release 0.1.0. */
  public PriceSupport priceSupport() {
    return Objects.requireNonNullElse(
        outcome().priceSupport(), new PriceSupport(List.of(), List.of(), List.of()));
  }

  /** The hours of the study that passed before this day. */
  public int hoursBefore() {
    return (number - 1) * settledHours();
  }

  /** The final dispatch of every store, by GENCO. */
  public List<Dispatch.StoreDispatch> stores() {
    return dispatches.values().stream().flatMap(dispatch -> dispatch.stores().stream()).toList();
  }

  public boolean hasReserveMarket() {
    return !grid().demand().reserves().isEmpty();
  }

  /** Whether the market has a store, a reserve requirement or a DC link, and so more tables. */
  public boolean extended() {
    return grid().extended() || !stores().isEmpty();
  }

  /** Returns each GENCO's private report on its first bid. */
  public NavigableMap<String, PlanReport> firstPlans() {
    return plansOfRound(genco -> 0);
  }

  /** Returns each GENCO's private report on the last bid that the ISO accepted from it. */
  public NavigableMap<String, PlanReport> lastPlans() {
    return plansOfRound(
        genco -> Optional.ofNullable(dispatches.get(genco)).map(Dispatch::bidRound).orElse(0));
  }

  private NavigableMap<String, PlanReport> plansOfRound(Function<String, Integer> round) {
    NavigableMap<String, PlanReport> chosen = new TreeMap<>();
    rounds
        .plans()
        .forEach(
            (genco, own) ->
                Optional.ofNullable(own.get(round.apply(genco)))
                    .ifPresent(plan -> chosen.put(genco, plan)));
    return chosen;
  }

  /**
   * Returns the outages that do not split the grid. Messages call the grid after the k-th of them
   * state k.
   */
  public List<String> studiedOutages() {
    Set<String> leftOut =
        outcome().leftOut().stream().map(Outcome.SplitOutage::branch).collect(Collectors.toSet());
    return grid().grid().outages().stream().filter(id -> !leftOut.contains(id)).toList();
  }
}
