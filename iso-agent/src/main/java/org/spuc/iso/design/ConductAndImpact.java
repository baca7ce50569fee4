package org.spuc.iso.design;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spuc.iso.security.Bids;
import org.spuc.model.BidCurve;
import org.spuc.model.DesignRules;
import org.spuc.model.MarketRules;
import org.spuc.model.MarketSettings;
import org.spuc.model.Numbers;
import org.spuc.model.Series;
import org.spuc.model.Stage;
import org.spuc.model.StoreBid;
import org.spuc.model.SwitchingCosts;
import org.spuc.model.UnitBid;
import org.spuc.model.money.Account;
import org.spuc.protocol.message.Dispatch;
import org.spuc.protocol.message.RunOpened;
import org.spuc.protocol.message.Statement;

/**
 * Mitigation. A bid fails on conduct if it passes its filed costs by too much. The failed bids are
 * replaced by those costs if, all together, they raise a price or a make-whole payment by too much.
 */
final class ConductAndImpact {
  /** Prices are rounded, so one at a threshold does not pass it. */
  private static final double ROUNDING = 1e-5;

  /**
   * The bids that are to stand.
   *
   * @param cleared their clearing, if the test of impact needed it
   */
  record Verdict(Bids bids, List<Dispatch.Mitigated> replaced, Next.@Nullable Settle cleared) {}

  /** By how much a value may pass a lower one: the lesser of a share of that and some dollars. */
  private record Threshold(double share, double dollars) {
    double excess(double value, double lower) {
      return value - lower - Math.min(share * Math.abs(lower), dollars) - ROUNDING;
    }
  }

  private final Stage stage;
  private final StandingBids standing;
  private final boolean applies;
  private final boolean paysAsBid;
  private final int hours;
  private final Threshold onPrice;
  private final Threshold onFixedCost;
  private final Threshold onImpact;

  ConductAndImpact(RunOpened opened, Stage stage, StandingBids standing) {
    this.stage = stage;
    this.standing = standing;
    MarketRules rules = opened.rules();
    applies = DesignRules.of(rules).mitigates();
    paysAsBid = DesignRules.of(rules).paysAsBid();
    hours = opened.settledHours();
    onPrice =
        new Threshold(
            rules.get(MarketSettings.CONDUCT_SHARE), rules.get(MarketSettings.CONDUCT_DOLLARS));
    onFixedCost = new Threshold(onPrice.share(), Numbers.NO_LIMIT);
    onImpact =
        new Threshold(
            rules.get(MarketSettings.IMPACT_SHARE), rules.get(MarketSettings.IMPACT_DOLLARS));
  }

  /** Clears the bids that are to stand. */
  Next.Settle clear(Function<Bids, Next.Settle> clearing) {
    Verdict verdict = judge(clearing);
    return noting(
        verdict.replaced(),
        Objects.requireNonNullElseGet(verdict.cleared(), () -> clearing.apply(verdict.bids())));
  }

  Verdict judge(Function<Bids, Next.Settle> clearing) {
    Bids bids = standing.bids();
    List<Dispatch.Mitigated> failed = applies ? failures(bids, standing.filed()) : List.of();
    if (failed.isEmpty()) {
      return new Verdict(bids, failed, null);
    }
    Bids atCost = replacing(failed);
    Next.Settle asBid = clearing.apply(bids);
    Next.Settle mitigated = clearing.apply(atCost);
    return hasImpact(units(failed), asBid, mitigated)
        ? new Verdict(atCost, failed, mitigated)
        : new Verdict(bids, List.of(), asBid);
  }

  /** The standing bids as they will be if those that fail on conduct have impact. */
  Bids restrained() {
    return replacing(applies ? failures(standing.bids(), standing.filed()) : List.of());
  }

  /** The standing bids, with filed costs in the place of those that failed. */
  Bids replacing(List<Dispatch.Mitigated> failed) {
    return failed.isEmpty()
        ? standing.bids()
        : standing.bids().withPricesOf(standing.filed(), units(failed)::contains);
  }

  private static Set<String> units(List<Dispatch.Mitigated> failed) {
    return failed.stream().map(Dispatch.Mitigated::unit).collect(Collectors.toSet());
  }

  /** Tells each GENCO which of its bids were replaced. */
  static Next.Settle noting(List<Dispatch.Mitigated> replaced, Next.Settle cleared) {
    Map<String, List<Dispatch.Mitigated>> byUnit =
        replaced.stream().collect(Collectors.groupingBy(Dispatch.Mitigated::unit));
    NavigableMap<String, Dispatch> dispatches = new TreeMap<>(cleared.dispatches());
    dispatches.replaceAll(
        (genco, own) ->
            own.withMitigated(
                Stream.concat(
                        own.mitigated().stream(),
                        plants(own)
                            .flatMap(plant -> byUnit.getOrDefault(plant.id(), List.of()).stream()))
                    .toList()));
    return new Next.Settle(dispatches, cleared.outcome());
  }

  private List<Dispatch.Mitigated> failures(Bids bids, Bids filed) {
    List<Dispatch.Mitigated> failed = new ArrayList<>();
    for (int i = 0; i < bids.size(); i++) {
      UnitBid bid = bids.get(i);
      UnitBid cost = filed.unit(bid.unit());
      List<Integer> runnable =
          IntStream.range(0, bid.hours().size())
              .filter(t -> bid.limits().at(t).canRun())
              .boxed()
              .toList();
      worst(
              bid.unit(),
              "price",
              onPrice,
              runnable.stream()
                  .flatMap(t -> prices(bid.curve(t), cost.curve(t), bid.limits().at(t).maxMw())))
          .ifPresent(failed::add);
      worst(
              bid.unit(),
              "no_load",
              onFixedCost,
              runnable.stream().map(t -> new Pair(noLoad(bid, t), noLoad(cost, t))))
          .ifPresent(failed::add);
      worst(bid.unit(), "start", onFixedCost, starts(bid.switching(), cost.switching()))
          .ifPresent(failed::add);
    }
    for (StoreBid bid : bids.stores()) {
      Series cost = filed.store(bid.unit()).dischargePrices();
      worst(
              bid.unit(),
              "price",
              onPrice,
              IntStream.range(0, bid.hours())
                  .mapToObj(t -> new Pair(bid.dischargePrices().get(t), cost.get(t))))
          .ifPresent(failed::add);
    }
    return failed;
  }

  private record Pair(double asked, double filed) {}

  private static double noLoad(UnitBid bid, int t) {
    return bid.curve(t).noLoad();
  }

  /** Both curves are straight between their points, so they are compared on each side of each. */
  private static Stream<Pair> prices(BidCurve asked, BidCurve filed, double maxMw) {
    return Stream.of(Series.of(0, maxMw), asked.outputsMw(), filed.outputsMw())
        .flatMapToDouble(Series::stream)
        .filter(mw -> mw <= maxMw)
        .boxed()
        .flatMap(
            mw ->
                Stream.concat(
                    mw > 0
                        ? Stream.of(new Pair(asked.priceBelow(mw), filed.priceBelow(mw)))
                        : Stream.empty(),
                    mw < maxMw
                        ? Stream.of(new Pair(asked.priceAbove(mw), filed.priceAbove(mw)))
                        : Stream.empty()));
  }

  private static Stream<Pair> starts(SwitchingCosts asked, SwitchingCosts filed) {
    return Stream.concat(asked.startup().stream(), filed.startup().stream())
        .map(
            step -> new Pair(asked.startAfter(step.hoursOff()), filed.startAfter(step.hoursOff())));
  }

  private Optional<Dispatch.Mitigated> worst(
      String unit, String part, Threshold threshold, Stream<Pair> prices) {
    ToDoubleFunction<Pair> excess = pair -> threshold.excess(pair.asked(), pair.filed());
    return prices
        .max(Comparator.comparingDouble(excess))
        .filter(pair -> excess.applyAsDouble(pair) > 0)
        .map(pair -> new Dispatch.Mitigated(stage.key(), unit, part, pair.asked(), pair.filed()));
  }

  private record Plant(String id, String bus, Series mw) {}

  private static Stream<Plant> plants(Dispatch dispatch) {
    return Stream.concat(
        dispatch.units().stream()
            .map(unit -> new Plant(unit.bid().unit(), unit.bid().bus(), unit.finalMw())),
        dispatch.stores().stream()
            .map(store -> new Plant(store.bid().unit(), store.bid().bus(), store.finalMw())));
  }

  private boolean hasImpact(Set<String> failed, Next.Settle asBid, Next.Settle mitigated) {
    for (Map.Entry<String, Dispatch> genco : asBid.dispatches().entrySet()) {
      Dispatch before = genco.getValue();
      Dispatch after = requireNonNull(mitigated.dispatches().get(genco.getKey()));
      List<Plant> was = plants(before).toList();
      List<Plant> now = plants(after).toList();
      for (int i = 0; i < was.size(); i++) {
        if (failed.contains(was.get(i).id())) {
          Series higher = pricesAt(before, was.get(i).bus());
          Series lower = pricesAt(after, was.get(i).bus());
          if (IntStream.range(0, hours)
                  .anyMatch(t -> onImpact.excess(higher.get(t), lower.get(t)) > 0)
              || onImpact.excess(beyondPrice(before, was.get(i)), beyondPrice(after, now.get(i)))
                  > 0) {
            return true;
          }
        }
      }
    }
    return false;
  }

  private Series pricesAt(Dispatch dispatch, String bus) {
    return (stage == Stage.DAY_AHEAD ? dispatch.prices() : dispatch.redispatchPrices())
        .stream().filter(own -> own.bus().equals(bus)).findAny().orElseThrow().energy();
  }

  /**
   * What a unit gets in this stage other than at a price, for each MWh that it gives. Under
   * pay-as-bid that is all its pay.
   */
  private double beyondPrice(Dispatch dispatch, Plant plant) {
    long cents =
        requireNonNull(dispatch.statement()).payments().stream()
            .filter(
                payment -> payment.unit().equals(plant.id()) && payment.stage().equals(stage.key()))
            .filter(payment -> paysAsBid || Account.withKey(payment.account()).isUplift())
            .mapToLong(Statement.Payment::cents)
            .sum();
    double mwh = plant.mw().stream().limit(hours).map(mw -> Math.max(0, mw)).sum();
    return cents / 100.0 / Math.max(mwh, Numbers.TOLERANCE_MW);
  }
}
