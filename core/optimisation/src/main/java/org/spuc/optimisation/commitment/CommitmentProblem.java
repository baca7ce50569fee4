package org.spuc.optimisation.commitment;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.spuc.model.Cut;
import org.spuc.model.LoadBid;
import org.spuc.model.Series;
import org.spuc.model.StoreBid;
import org.spuc.model.UseLimit;
import org.spuc.network.PowerSystem;
import org.spuc.optimisation.dispatch.OtherSupply;
import org.spuc.optimisation.grid.Penalties;
import org.spuc.optimisation.grid.WarmStart;
import org.spuc.optimisation.prices.FleetLimits;
import org.spuc.optimisation.prices.PricedUnit;
import org.spuc.optimisation.rows.GridRows;
import org.spuc.optimisation.rows.GridSites;

/**
 * Units to be committed at least cost such that a secure dispatch exists. Loads' dec bids may be
 * taken at their prices.
 *
 * @param reach bounds on sums of the units' outputs in single hours, which may be passed at a
 *     penalty
 */
public record CommitmentProblem(
    PowerSystem system,
    WarmStart warmStart,
    List<PricedUnit> units,
    List<Cut> reach,
    Penalties penalties,
    List<StoreBid> stores,
    List<UseLimit> useLimits) {
  /** A problem with no limit on use. */
  public CommitmentProblem(
      PowerSystem system,
      WarmStart warmStart,
      List<PricedUnit> units,
      List<Cut> reach,
      Penalties penalties,
      List<StoreBid> stores) {
    this(system, warmStart, units, reach, penalties, stores, List.of());
  }

  /** A problem with no store. */
  public CommitmentProblem(
      PowerSystem system,
      WarmStart warmStart,
      List<PricedUnit> units,
      List<Cut> reach,
      Penalties penalties) {
    this(system, warmStart, units, reach, penalties, List.of());
  }

  /** Each unit's site: its bus, or one of its own if a bound names it. */
  int[] sites() {
    Set<String> named = named();
    int next = GridSites.siteCount(system);
    int[] sites = new int[units.size()];
    for (int i = 0; i < sites.length; i++) {
      sites[i] = named.contains(units.get(i).id()) ? next++ : bus(i);
    }
    return sites;
  }

  FleetLimits limits() {
    return new FleetLimits(useLimits, units);
  }

  int bus(int unit) {
    return system.topology().bus(units.get(unit).bus());
  }

  private Set<String> named() {
    return reach.stream()
        .flatMap(cut -> cut.terms().stream())
        .map(Cut.Term::unit)
        .collect(Collectors.toSet());
  }

  private List<Integer> apart(int[] sites) {
    return IntStream.range(0, sites.length).filter(i -> sites[i] != bus(i)).boxed().toList();
  }

  GridSites gridSites() {
    return new GridSites(
        system, warmStart.taps(), apart(sites()).stream().map(this::bus).toList(), 0);
  }

  /** The grid's rows at the taps last seen, and a row for each bound. */
  GridRows rows() {
    int[] sites = sites();
    List<Integer> apart = apart(sites);
    GridSites grid = gridSites();
    List<GridRows.Row> bounds = new ArrayList<>();
    Map<String, Integer> siteOf =
        apart.stream().collect(Collectors.toMap(i -> units.get(i).id(), i -> sites[i]));
    for (Cut bound : reach) {
      double[] factors = new double[grid.siteCount()];
      bound
          .terms()
          .forEach(term -> factors[requireNonNull(siteOf.get(term.unit()))] += term.coefficient());
      bounds.add(
          new GridRows.Row(
              bound.origin().firstHour() - 1,
              Series.of(factors),
              bound.atLeast(),
              bound.atMost(),
              null,
              penalties.unreachablePerMw()));
    }
    return new GridRows(grid, warmStart::lines, bounds)
        .withShortageAt(penalties.reserveShortagePerMw());
  }

  CommitmentProblem with(WarmStart next) {
    return new CommitmentProblem(system, next, units, reach, penalties, stores, useLimits);
  }

  CommitmentProblem with(Penalties other) {
    return new CommitmentProblem(system, warmStart, units, reach, other, stores, useLimits);
  }

  /** This problem, starting from what a candidate's dispatch has shown. */
  CommitmentProblem after(Candidate candidate) {
    return with(candidate.dispatch().update(warmStart));
  }

  /** The phase shifters, the links, the stores and the loads' dec bids. */
  OtherSupply others(GridRows grid) {
    return new OtherSupply(grid).addLoadBids(LoadBid.Kind.DEC, 0).addStores(stores, warmStart);
  }
}
