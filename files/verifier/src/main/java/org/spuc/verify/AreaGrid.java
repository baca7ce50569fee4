package org.spuc.verify;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.spuc.model.Branch;
import org.spuc.model.Bus;
import org.spuc.model.Control;
import org.spuc.model.DesignRules;
import org.spuc.model.Grid;
import org.spuc.model.Link;
import org.spuc.model.MarketSettings;
import org.spuc.model.Numbers;
import org.spuc.model.Transfer;
import org.spuc.scenario.Scenario;

/**
 * A day's market as its price areas see it, by the verifier's own construction. The buses of an
 * area are strung on a line with no limit, so they must have one price. Areas trade over links.
 */
final class AreaGrid {
  private final Scenario whole;
  private final boolean zonal;
  private final Map<String, String> areaOfBus = new HashMap<>();
  private final Map<String, String> lastBusOfArea = new HashMap<>();
  private final List<Branch> lines = new ArrayList<>();

  /**
   * The tie lines of each border, by their position. A border's zones are in the order of names.
   */
  private final Map<List<String>, List<Integer>> ties = new LinkedHashMap<>();

  private final Map<List<Object>, Double> transfersMw = new HashMap<>();
  private final List<List<Link>> linksByHour = new ArrayList<>();

  AreaGrid(Scenario whole, GridState state) {
    this.whole = whole;
    zonal = DesignRules.of(whole.rules()).areas() == DesignRules.Areas.ZONES;
    whole.grid().buses().forEach(this::add);
    for (int i = 0; i < state.branches.size(); i++) {
      Branch branch = state.branches.get(i);
      if (crosses(branch.fromBus(), branch.toBus())) {
        tiesBetween(area(branch.fromBus()), area(branch.toBus())).add(i);
      }
    }
    for (Transfer row : zonal ? whole.demand().transfers() : List.<Transfer>of()) {
      ties.putIfAbsent(border(row.fromZone(), row.toZone()), List.of());
      transfersMw.put(List.of(row.fromZone(), row.toZone(), row.hour()), row.maxMw());
    }
    for (int t = 0; t < whole.hours(); t++) {
      linksByHour.add(links(t, state.branches(t)));
    }
  }

  private void add(Bus bus) {
    String area = zonal ? bus.zone() : "";
    areaOfBus.put(bus.id(), area);
    String before = lastBusOfArea.put(area, bus.id());
    if (before != null) {
      lines.add(
          new Branch(
              bus.id(),
              before,
              bus.id(),
              1e-3,
              Numbers.NO_LIMIT,
              Numbers.NO_LIMIT,
              Control.fixed(1),
              Control.fixed(0)));
    }
  }

  private String area(String bus) {
    return Objects.requireNonNull(areaOfBus.get(bus));
  }

  private boolean crosses(String fromBus, String toBus) {
    return !area(fromBus).equals(area(toBus));
  }

  private static List<String> border(String one, String other) {
    return Stream.of(one, other).sorted().toList();
  }

  private List<Integer> tiesBetween(String one, String other) {
    return ties.computeIfAbsent(border(one, other), border -> new ArrayList<>());
  }

  private List<Link> links(int t, List<Branch> branches) {
    List<Link> links = new ArrayList<>(whole.grid().links());
    links.removeIf(link -> !crosses(link.fromBus(), link.toBus()));
    double share = whole.rules().get(MarketSettings.TRANSFER_SHARE);
    ties.forEach(
        (border, own) -> {
          String first = border.get(0);
          String second = border.get(1);
          double sharedMw =
              share == 0
                  ? 0
                  : share * own.stream().mapToDouble(i -> branches.get(i).limitMw()).sum();
          links.add(
              new Link(
                  first + ">" + second,
                  Objects.requireNonNull(lastBusOfArea.get(first)),
                  Objects.requireNonNull(lastBusOfArea.get(second)),
                  -transfersMw.getOrDefault(List.of(second, first, t + 1), sharedMw),
                  transfersMw.getOrDefault(List.of(first, second, t + 1), sharedMw)));
        });
    return links;
  }

  /** The links with the limits of an hour. */
  List<Link> links(int t) {
    return linksByHour.get(t);
  }

  Scenario market() {
    return new Scenario(
        whole.name(),
        new Grid(whole.grid().buses(), lines, List.of(), links(0)),
        whole.demand().withBranchLimits(List.of()),
        whole.rules(),
        whole.workers(),
        whole.gencos(),
        whole.companies(),
        List.of());
  }
}
