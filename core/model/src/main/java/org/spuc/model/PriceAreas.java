package org.spuc.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * The grid as a day-ahead market of price areas sees it. Every bus stays, with its zone and its
 * load, but those of an area are joined by branches with no limit, and there are no outages. Areas
 * trade over links: the grid's own DC links between them, and one for each pair with a transfer
 * limit.
 *
 * @param linksByHour the grid's links, with the limits of each hour
 */
public record PriceAreas(Grid grid, Demand demand, List<List<Link>> linksByHour) {
  /** Stands for no limit on a transfer, as a multiple of the greatest load. */
  private static final double AMPLE = 10;

  /** Two zones, in the order of their names. */
  private record Border(String first, String second) implements Comparable<Border> {
    static Border between(String one, String other) {
      return one.compareTo(other) < 0 ? new Border(one, other) : new Border(other, one);
    }

    @Override
    public int compareTo(Border other) {
      return Comparator.comparing(Border::first).thenComparing(Border::second).compare(this, other);
    }
  }

  public static PriceAreas of(Grid whole, Demand demand, MarketRules rules) {
    boolean zonal = rules.get(MarketSettings.PRICE_AREAS) == DesignRules.Areas.ZONES;
    Map<String, String> areas = new HashMap<>();
    Map<String, String> hubs = new HashMap<>();
    List<Branch> spokes = new ArrayList<>();
    for (Bus bus : whole.buses()) {
      String area = zonal ? bus.zone() : "";
      areas.put(bus.id(), area);
      String hub = hubs.putIfAbsent(area, bus.id());
      if (hub != null) {
        spokes.add(
            new Branch(
                bus.id(),
                hub,
                bus.id(),
                1,
                Numbers.NO_LIMIT,
                Numbers.NO_LIMIT,
                Control.fixed(1),
                Control.fixed(0)));
      }
    }
    Function<String, String> areaOf = bus -> requireNonNull(areas.get(bus));
    List<Link> own =
        whole.links().stream()
            .filter(link -> !areaOf.apply(link.fromBus()).equals(areaOf.apply(link.toBus())))
            .toList();
    NavigableMap<Border, List<Branch>> ties = new TreeMap<>();
    for (Branch branch : whole.branches()) {
      String from = areaOf.apply(branch.fromBus());
      String to = areaOf.apply(branch.toBus());
      if (!from.equals(to)) {
        ties.computeIfAbsent(Border.between(from, to), border -> new ArrayList<>()).add(branch);
      }
    }
    for (Transfer row : zonal ? demand.transfers() : List.<Transfer>of()) {
      ties.putIfAbsent(Border.between(row.fromZone(), row.toZone()), List.of());
    }
    TransferLimits limits = new TransferLimits(demand, rules.get(MarketSettings.TRANSFER_SHARE));
    List<List<Link>> byHour = new ArrayList<>();
    for (int hour = 1; hour <= demand.hours(); hour++) {
      List<Link> links = new ArrayList<>(own);
      for (Map.Entry<Border, List<Branch>> tie : ties.entrySet()) {
        Border border = tie.getKey();
        links.add(
            new Link(
                border.first() + ">" + border.second(),
                requireNonNull(hubs.get(border.first())),
                requireNonNull(hubs.get(border.second())),
                0 - limits.mw(border.second(), border.first(), hour, tie.getValue()),
                limits.mw(border.first(), border.second(), hour, tie.getValue())));
      }
      byHour.add(links);
    }
    return new PriceAreas(
        new Grid(whole.buses(), spokes, List.of(), widest(byHour)),
        demand.withBranchLimits(List.of()),
        byHour);
  }

  private static List<Link> widest(List<List<Link>> byHour) {
    List<Link> widest = new ArrayList<>(byHour.get(0));
    for (List<Link> hour : byHour) {
      for (int i = 0; i < hour.size(); i++) {
        Link link = widest.get(i);
        widest.set(
            i,
            new Link(
                link.id(),
                link.fromBus(),
                link.toBus(),
                Math.min(link.minMw(), hour.get(i).minMw()),
                Math.max(link.maxMw(), hour.get(i).maxMw())));
      }
    }
    return widest;
  }

  /** The transfer limits, as given or else as a share of the limits of the tie lines in service. */
  private static final class TransferLimits {
    private final Map<List<Object>, Double> givenMw = new HashMap<>();
    private final Map<List<Object>, BranchLimit> hourly = new HashMap<>();
    private final double share;
    private final double ampleMw;

    TransferLimits(Demand demand, double share) {
      this.share = share;
      demand
          .transfers()
          .forEach(
              row -> givenMw.put(List.of(row.fromZone(), row.toZone(), row.hour()), row.maxMw()));
      demand.branchLimits().forEach(row -> hourly.put(List.of(row.branch(), row.hour()), row));
      ampleMw =
          AMPLE
              * demand.loads().stream()
                  .mapToDouble(load -> load.mw().stream().map(Math::abs).max().orElse(0))
                  .sum();
    }

    double mw(String from, String to, int hour, List<Branch> ties) {
      double tiesMw =
          share == 0 ? 0 : share * ties.stream().mapToDouble(tie -> limitMw(tie, hour)).sum();
      double mw = givenMw.getOrDefault(List.of(from, to, hour), tiesMw);
      return Numbers.round(mw == Numbers.NO_LIMIT ? ampleMw : mw);
    }

    private double limitMw(Branch tie, int hour) {
      BranchLimit row = hourly.get(List.of(tie.id(), hour));
      if (row == null) {
        return tie.limitMw();
      }
      return row.inService() ? Objects.requireNonNullElse(row.limitMw(), tie.limitMw()) : 0;
    }
  }
}
