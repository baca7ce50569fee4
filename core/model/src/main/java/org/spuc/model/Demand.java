package org.spuc.model;

import java.util.List;

/**
 * What the market must serve, and what else the ISO knows by the hour. The bids of a bus in an hour
 * never add up to more than its load.
 *
 * @param reserves at most one for each hour and area; with none, there is no reserve market
 * @param branchLimits at most one for each hour and branch
 * @param transfers at most one for each hour and direction between two zones
 */
public record Demand(
    int hours,
    List<BusLoad> loads,
    List<LoadBid> bids,
    List<ReserveRequirement> reserves,
    List<BranchLimit> branchLimits,
    List<Transfer> transfers) {
  public Demand {
    loads = List.copyOf(loads);
    bids = List.copyOf(bids);
    reserves = List.copyOf(reserves);
    branchLimits = List.copyOf(branchLimits);
    transfers = List.copyOf(transfers);
  }

  /** A demand on a grid that is the same in every hour. */
  public Demand(
      int hours, List<BusLoad> loads, List<LoadBid> bids, List<ReserveRequirement> reserves) {
    this(hours, loads, bids, reserves, List.of(), List.of());
  }

  /** A demand for energy alone. */
  public Demand(int hours, List<BusLoad> loads, List<LoadBid> bids) {
    this(hours, loads, bids, List.of());
  }

  public Demand withReserves(List<ReserveRequirement> others) {
    return new Demand(hours, loads, bids, others, branchLimits, transfers);
  }

  public Demand withBranchLimits(List<BranchLimit> others) {
    return new Demand(hours, loads, bids, reserves, others, transfers);
  }

  public Demand withTransfers(List<Transfer> others) {
    return new Demand(hours, loads, bids, reserves, branchLimits, others);
  }

  /** Each load and load bid times a factor. The reserve requirements stay as they are. */
  public Demand scaled(double factor) {
    if (factor == 1) {
      return this;
    }
    return new Demand(
        hours,
        loads.stream()
            .map(
                load ->
                    new BusLoad(
                        load.bus(),
                        Series.generate(load.mw().size(), t -> factor * load.mw().get(t))))
            .toList(),
        bids.stream().map(bid -> bid.scaled(factor)).toList(),
        reserves,
        branchLimits,
        transfers);
  }

  /** Whether the price of any load bid rises. */
  public boolean slopes() {
    return bids.stream().anyMatch(bid -> bid.rise() > 0);
  }

  public ReserveSale reserveSale() {
    return reserves.isEmpty() ? ReserveSale.OUTSIDE : ReserveSale.MARKET;
  }

  /** The load of all buses at index {@code t}. */
  public double totalMw(int t) {
    return loads.stream().mapToDouble(load -> load.mw().get(t)).sum();
  }
}
