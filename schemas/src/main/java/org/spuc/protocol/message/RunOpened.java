package org.spuc.protocol.message;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spuc.model.MarketRules;
import org.spuc.model.ReserveSale;
import org.spuc.model.StudyCalendar;
import org.spuc.model.UnitTarget;

/**
 * The ISO starts a run, or a further day of it, and so asks each GENCO for its first bid.
 *
 * @param version the release of spuc that the ISO runs
 * @param gridDigest the digest of the run's {@link GridPublished}
 * @param reserveMarket whether the ISO requires and clears reserve
 * @param days of the whole run
 * @param lookAheadH how many of the hours, at their end, are planned but not settled
 * @param seed of everything random in the run
 * @param privateGencos those whose messages travel on topics of their own
 * @param recording null unless this is a what-if
 */
public record RunOpened(
    String name,
    String version,
    int hours,
    List<String> gencos,
    MarketRules rules,
    String gridDigest,
    boolean reserveMarket,
    int days,
    int lookAheadH,
    long seed,
    List<String> privateGencos,
    List<ReservedUnit> reservedUnits,
    @Nullable Recording recording)
    implements Body {
  /**
   * The recorded day whose bids a what-if clears.
   *
   * @param firstPlans those of that day's first bids, where a later bid is taken in their place
   */
  public record Recording(int day, List<UnitTarget> firstPlans) {}

  /** The opening of a run that is no what-if. */
  public RunOpened(
      String name,
      String version,
      int hours,
      List<String> gencos,
      MarketRules rules,
      String gridDigest,
      boolean reserveMarket,
      int days,
      int lookAheadH,
      long seed,
      List<String> privateGencos,
      List<ReservedUnit> reservedUnits) {
    this(
        name,
        version,
        hours,
        gencos,
        rules,
        gridDigest,
        reserveMarket,
        days,
        lookAheadH,
        seed,
        privateGencos,
        reservedUnits,
        null);
  }

  /** A unit or a store that only its GENCO may bid, by the digest of its id. */
  public record ReservedUnit(String digest, String genco) {}

  /** An opening with no private GENCO. */
  public RunOpened(
      String name,
      String version,
      int hours,
      List<String> gencos,
      MarketRules rules,
      String gridDigest,
      boolean reserveMarket,
      int days,
      int lookAheadH,
      long seed) {
    this(
        name,
        version,
        hours,
        gencos,
        rules,
        gridDigest,
        reserveMarket,
        days,
        lookAheadH,
        seed,
        List.of(),
        List.of());
  }

  /** The opening of a run of one day. */
  public RunOpened(
      String name,
      String version,
      int hours,
      List<String> gencos,
      MarketRules rules,
      String gridDigest,
      boolean reserveMarket) {
    this(
        name,
        version,
        hours,
        gencos,
        rules,
        gridDigest,
        reserveMarket,
        1,
        0,
        StudyCalendar.DEFAULT_SEED);
  }

  /** The hours of the day itself, which come first. */
  public int settledHours() {
    return hours - lookAheadH;
  }

  /** Whether the run is more than one market whose every hour is settled. */
  public boolean isStudy() {
    return days > 1 || lookAheadH > 0;
  }

  public RunOpened withRules(MarketRules others) {
    return new RunOpened(
        name,
        version,
        hours,
        gencos,
        others,
        gridDigest,
        reserveMarket,
        days,
        lookAheadH,
        seed,
        privateGencos,
        reservedUnits,
        recording);
  }

  public ReserveSale reserveSale() {
    return reserveMarket ? ReserveSale.MARKET : ReserveSale.OUTSIDE;
  }
}
