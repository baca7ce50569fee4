package org.spuc.importing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spuc.model.Availability;
import org.spuc.model.Bidding;
import org.spuc.model.BusLoad;
import org.spuc.model.Company;
import org.spuc.model.Demand;
import org.spuc.model.Grid;
import org.spuc.model.Numbers;
import org.spuc.model.Series;
import org.spuc.model.Store;
import org.spuc.model.Unit;
import org.spuc.network.Topology;
import org.spuc.scenario.Scenario;
import org.spuc.scenario.grid.NetworkCase;
import org.spuc.simulator.BadInputException;
import org.spuc.text.Limits;

/** Makes a plausible market of any size from a seed. Load and ratings scale with the fleet. */
public final class Generator {
  public static final int MOST_GENCOS = 25_000;

  private static final int OUTAGES = 5;
  private static final double PEAK_SHARE = 0.72;
  private static final double FORECAST_ERROR = 0.06;

  /**
   * This share of the base-load units is placed in one half of the grid, so that power must cross
   * it.
   */
  private static final double CLUSTERING = 0.7;

  /**
   * What a market has besides its thermal units.
   *
   * @param storeShare the share of the GENCOs that own a battery
   * @param windShare the energy that wind could give, as a share of the load's
   */
  public record Mix(double storeShare, double windShare) {
    public static final Mix THERMAL = new Mix(0, 0);
  }

  private final Random random;
  private final long storeSeed;
  private final long windSeed;
  private final long loadSeed;
  private final Series shape = LoadShape.WEEKDAY;
  private final NetworkCase network;
  private final Topology topology;
  private final List<String> sites;

  private Generator(NetworkCase network, long seed) {
    this.network = network;
    SplittableRandom seeds = new SplittableRandom(seed);
    random = new Random(seeds.nextLong());
    storeSeed = seeds.nextLong();
    windSeed = seeds.nextLong();
    loadSeed = seeds.nextLong();
    topology = new Topology(network.grid());
    Map<Integer, List<String>> islands =
        IntStream.range(0, topology.busCount())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    topology::island,
                    TreeMap::new,
                    Collectors.mapping(
                        bus -> network.grid().buses().get(bus).id(), Collectors.toList())));
    sites = islands.values().stream().max(Comparator.comparingInt(List::size)).orElseThrow();
  }

  /**
   * Generates a market on the largest island of a network. Only the network's branches and the
   * distribution of its load among the buses are used.
   */
  public static Scenario generate(int gencos, long seed, NetworkCase network, Mix mix, int days) {
    return new Generator(network, seed)
        .market("generated-" + gencos + "-" + seed, gencos, mix, days);
  }

  /** Generates a market of one day. */
  public static Scenario generate(int gencos, long seed, NetworkCase network, Mix mix) {
    return generate(gencos, seed, network, mix, 1);
  }

  /** Generates a market of thermal units alone. */
  public static Scenario generate(int gencos, long seed, NetworkCase network) {
    return generate(gencos, seed, network, Mix.THERMAL);
  }

  private Scenario market(String name, int gencos, Mix mix, int days) {
    NavigableMap<String, Fleet> fleets = new TreeMap<>();
    for (int i = 1; i <= gencos; i++) {
      String id = "G" + i;
      int unitCount = 2 + random.nextInt(5);
      Fleet fleet = Fleet.empty();
      for (int number = 1; number <= unitCount; number++) {
        fleet.units().add(unit(id + "U" + number));
      }
      fleets.put(id, fleet);
    }
    List<Unit> thermal = fleets.values().stream().flatMap(fleet -> fleet.units().stream()).toList();
    double peakMw =
        PEAK_SHARE * thermal.stream().mapToDouble(unit -> unit.limits().greatestMw()).sum();
    Demand demand = demand(peakMw, shape);
    Series loadMw = Series.generate(shape.size(), demand::totalMw);
    new Additions(sites, storeSeed).addStores(fleets, mix.storeShare());
    List<Unit> wind = new Additions(sites, windSeed).addWind(fleets, mix.windShare(), loadMw);
    List<Unit> units = Stream.concat(thermal.stream(), wind.stream()).toList();
    List<Store> stores =
        fleets.values().stream().flatMap(fleet -> fleet.stores().stream()).toList();
    requireRoomFor(days, units.size() + stores.size());
    // The safe dispatch gives the wind farms, which come last, no output.
    Grid grid =
        Ratings.apply(
            network.grid().withOutages(outages()),
            demand,
            units,
            t -> Arrays.copyOf(allAlike(thermal, t, loadMw.get(t)), units.size()),
            t -> meritOrder(units, t, loadMw.get(t)));
    fleets.values().forEach(fleet -> fleet.units().replaceAll(unit -> Units.repeated(unit, days)));
    Source source =
        new Source(
            name,
            grid,
            demand(peakMw, DailyLoad.shape(shape, days, loadSeed)),
            units.stream().map(unit -> Units.repeated(unit, days)).toList(),
            stores,
            days);
    Forecasts forecasts = new Forecasts(source);
    List<Company> companies = new ArrayList<>();
    for (Map.Entry<String, Fleet> fleet : fleets.entrySet()) {
      companies.add(
          forecasts.company(fleet.getKey(), fleet.getValue(), FORECAST_ERROR, random, bidding()));
    }
    return new Scenario(
        name,
        grid,
        source.demand(),
        Importer.RULES,
        Scenario.DEFAULT_WORKERS,
        List.copyOf(fleets.keySet()),
        companies,
        List.of(),
        source.calendar());
  }

  /** The table of forecasts may have a row for each unit and hour, and must still be readable. */
  private void requireRoomFor(int days, int units) {
    int most =
        Math.max(
            1,
            Math.min(
                    Limits.STUDY_HOURS,
                    Math.min(Limits.UNIT_HOURS / units, Limits.BUS_HOURS / topology.busCount()))
                / shape.size());
    if (days < 1 || days > most) {
      throw new BadInputException(
          "--days: " + days + " must be from 1 to " + most + " for a market of this size");
    }
  }

  /** No unit's minimum is above 40% of its maximum, so all can run even in the lightest hour. */
  private static double[] allAlike(List<Unit> units, int t, double loadMw) {
    List<Availability> hours = units.stream().map(unit -> unit.limits().at(t)).toList();
    double minMw = hours.stream().mapToDouble(Availability::minMw).sum();
    double maxMw = hours.stream().mapToDouble(Availability::maxMw).sum();
    return hours.stream()
        .mapToDouble(
            hour ->
                hour.minMw() + (hour.maxMw() - hour.minMw()) * (loadMw - minMw) / (maxMw - minMw))
        .toArray();
  }

  private static double[] meritOrder(List<Unit> units, int t, double loadMw) {
    double[] output = new double[units.size()];
    MeritOrder.accepted(units, t, loadMw).forEach(step -> output[step.unit()] += step.mw());
    return output;
  }

  private Unit unit(String id) {
    UnitType type = UnitType.draw(random);
    int among =
        type.baseLoad() && random.nextDouble() < CLUSTERING ? (sites.size() + 1) / 2 : sites.size();
    return type.unit(
        id, sites.get(random.nextInt(among)), shape.size(), 0.9 + 0.2 * random.nextDouble());
  }

  private Demand demand(double peakMw, Series shares) {
    boolean hasLoad = sites.stream().anyMatch(bus -> network.loadMw().getOrDefault(bus, 0.0) > 0);
    ToDoubleFunction<String> weight =
        bus -> hasLoad ? Math.max(0, network.loadMw().getOrDefault(bus, 0.0)) : 1;
    double total = sites.stream().mapToDouble(weight).sum();
    return new Demand(
        shares.size(),
        sites.stream()
            .filter(bus -> weight.applyAsDouble(bus) > 0)
            .map(
                bus ->
                    new BusLoad(
                        bus,
                        Series.generate(
                            shares.size(),
                            t ->
                                Numbers.round(
                                    peakMw * shares.get(t) * weight.applyAsDouble(bus) / total))))
            .toList(),
        List.of());
  }

  private List<String> outages() {
    List<Integer> candidates =
        IntStream.range(0, topology.branchCount())
            .filter(branch -> !topology.splits(branch))
            .boxed()
            .collect(Collectors.toCollection(ArrayList::new));
    Collections.shuffle(candidates, random);
    return candidates.stream()
        .limit(OUTAGES)
        .sorted()
        .map(branch -> network.grid().branches().get(branch).id())
        .toList();
  }

  private Bidding bidding() {
    double share = (2 + random.nextInt(14)) / 100.0;
    return switch (random.nextInt(10)) {
      case 0 -> new Bidding("withholding", share, 0);
      case 1, 2 -> new Bidding("markup", share, 0);
      case 3 -> new Bidding("marginal_cost", null, 0.5);
      default -> Bidding.DEFAULT;
    };
  }
}
