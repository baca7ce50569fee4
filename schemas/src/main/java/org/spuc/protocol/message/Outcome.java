package org.spuc.protocol.message;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Series;
import org.spuc.model.Stage;

/**
 * The public result of a run. Hours count from 1, and a series has a value for each hour.
 *
 * @param leftOut the outages that split the grid, which are not studied
 * @param residuals the overloads and imbalances that nothing could mend
 * @param priceSupport null from an ISO of release 0.1.0, as are the books
 * @param links in the order of the grid's
 * @param reserves for each hour, one for each area that has a requirement in any hour
 * @param earlier the stages before the last. The books are the day-ahead stage's, and all else the
 *     last's.
 */
public record Outcome(
    Status status,
    int rebids,
    List<SplitOutage> leftOut,
    List<Residual> residuals,
    List<ControlSetting> controls,
    List<Shedding> shedding,
    List<BranchFlows> flows,
    List<BusPrices> prices,
    @Nullable PriceSupport priceSupport,
    @Nullable Books books,
    List<LinkFlows> links,
    List<ReserveResult> reserves,
    List<EarlierOutcome> earlier)
    implements Body {

  /** The outcome of a day of one stage. */
  public Outcome(
      Status status,
      int rebids,
      List<SplitOutage> leftOut,
      List<Residual> residuals,
      List<ControlSetting> controls,
      List<Shedding> shedding,
      List<BranchFlows> flows,
      List<BusPrices> prices,
      @Nullable PriceSupport priceSupport,
      @Nullable Books books,
      List<LinkFlows> links,
      List<ReserveResult> reserves) {
    this(
        status,
        rebids,
        leftOut,
        residuals,
        controls,
        shedding,
        flows,
        prices,
        priceSupport,
        books,
        links,
        reserves,
        List.of());
  }

  /** What a stage before the last came to, on the grid of the price areas. */
  public record EarlierOutcome(
      String stage,
      Status status,
      List<Residual> residuals,
      List<Shedding> shedding,
      List<BusPrices> prices,
      @Nullable PriceSupport priceSupport,
      List<LinkFlows> links,
      List<ReserveResult> reserves) {}

  /** This outcome of a later stage, with the day-ahead stage's before it and that stage's books. */
  public Outcome after(Outcome dayAhead) {
    EarlierOutcome first =
        new EarlierOutcome(
            Stage.DAY_AHEAD.key(),
            dayAhead.status,
            dayAhead.residuals,
            dayAhead.shedding,
            dayAhead.prices,
            dayAhead.priceSupport,
            dayAhead.links,
            dayAhead.reserves);
    return new Outcome(
        status,
        dayAhead.rebids,
        leftOut,
        residuals,
        controls,
        shedding,
        flows,
        prices,
        priceSupport,
        dayAhead.books,
        links,
        reserves,
        List.of(first));
  }

  /** The outcome of the day-ahead stage. Under price areas it has no controls and no flows. */
  public Outcome dayAhead() {
    if (earlier.isEmpty()) {
      return this;
    }
    EarlierOutcome first = earlier.get(0);
    return new Outcome(
        first.status(),
        rebids,
        List.of(),
        first.residuals(),
        List.of(),
        first.shedding(),
        List.of(),
        first.prices(),
        first.priceSupport(),
        books,
        first.links(),
        first.reserves());
  }

  /** What it took to make the schedule secure, from least to most. */
  public enum Status {
    SECURE,
    DIRECTED,
    LOAD_SHED,
    INSECURE
  }

  /** An outage that cuts buses off, with their greatest load in any hour. */
  public record SplitOutage(String branch, List<String> strandedBuses, double strandedLoadMw) {}

  /**
   * A branch's overload, in the intact grid or after an outage; or, with no branch, the surplus
   * (negative: the shortfall) of the island that holds the bus.
   */
  public record Residual(
      int hour,
      @Nullable String branch,
      @Nullable String outage,
      @Nullable String bus,
      double mw) {}

  /** Where the ISO set a branch's controls. */
  public record ControlSetting(int hour, String branch, double tapRatio, double shiftDeg) {}

  /** Load that was not served: on its dec bid, on its offer to be shed, or against its will. */
  public record Shedding(
      int hour, String bus, double adjustedMw, double offeredMw, double mandatoryMw) {}

  /**
   * A branch's flow in the intact grid, and its greatest after any outage.
   *
   * @param worstOutages the state (see {@link Task}) of that greatest flow, or 0 if there is none
   */
  public record BranchFlows(Series intactMw, Series worstMw, List<Integer> worstOutages) {}

  /** A bus's nodal price, and the part of it that congestion causes. */
  public record BusPrices(Series price, Series congestion) {}

  /** A DC link's flow from its first bus to its second, and that in the pricing problem. */
  public record LinkFlows(Series mw, Series pricedMw) {}

  /**
   * The reserve market of one area in one hour. A zone's prices include the whole grid's, and the
   * spinning price includes the non-spinning.
   *
   * @param zone null for the whole grid, whose prices hold wherever a zone has none
   * @param nonSpinningShortMw by how much both kinds fall short of both requirements together
   */
  public record ReserveResult(
      int hour,
      @Nullable String zone,
      double spinningPrice,
      double nonSpinningPrice,
      double spinningShortMw,
      double nonSpinningShortMw) {
    public boolean isShort() {
      return spinningShortMw + nonSpinningShortMw > 0;
    }
  }
}
