package org.spuc.model;

import java.util.List;

/** The network, and the ids of the branches whose single outages it must survive. */
public record Grid(List<Bus> buses, List<Branch> branches, List<String> outages) {
  public Grid {
    buses = List.copyOf(buses);
    branches = List.copyOf(branches);
    outages = List.copyOf(outages);
  }

  public Grid withOutages(List<String> others) {
    return new Grid(buses, branches, others);
  }

  /** The zones, sorted by name. */
  public List<String> zones() {
    return buses.stream().map(Bus::zone).distinct().sorted().toList();
  }
}
