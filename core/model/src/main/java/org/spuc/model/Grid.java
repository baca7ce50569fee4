package org.spuc.model;

import java.util.List;
import java.util.Set;

/** The network, and the ids of the branches whose single outages it must survive. */
public record Grid(List<Bus> buses, List<Branch> branches, List<String> outages, List<Link> links) {
  public Grid {
    buses = List.copyOf(buses);
    branches = List.copyOf(branches);
    outages = List.copyOf(outages);
    links = List.copyOf(links);
  }

  /** A grid with no DC link. */
  public Grid(List<Bus> buses, List<Branch> branches, List<String> outages) {
    this(buses, branches, outages, List.of());
  }

  public Grid withLinks(List<Link> others) {
    return new Grid(buses, branches, outages, others);
  }

  public Grid withOutages(List<String> others) {
    return new Grid(buses, branches, others, links);
  }

  /** The grid without some branches, by id, and without their outages. */
  public Grid without(Set<String> ids) {
    return new Grid(
        buses,
        branches.stream().filter(branch -> !ids.contains(branch.id())).toList(),
        outages.stream().filter(id -> !ids.contains(id)).toList(),
        links);
  }

  /** The zones, sorted by name. */
  public List<String> zones() {
    return buses.stream().map(Bus::zone).distinct().sorted().toList();
  }
}
