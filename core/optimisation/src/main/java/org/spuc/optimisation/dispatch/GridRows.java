package org.spuc.optimisation.dispatch;

import static org.spuc.model.Numbers.NO_LIMIT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spuc.model.BidCurve;
import org.spuc.model.Control;
import org.spuc.model.LineState;
import org.spuc.model.Numbers;
import org.spuc.model.Series;
import org.spuc.network.Flows;
import org.spuc.network.Network;
import org.spuc.network.PowerSystem;
import org.spuc.network.Settings;
import org.spuc.network.Topology;
import org.spuc.optimisation.grid.MonitoredLines;
import org.spuc.optimisation.grid.Scope;

/**
 * The constraints that tie the suppliers of an hour together: each island's balance, and the limits
 * found so far to matter. Each is a row over <em>sites</em>. The first sites are the buses. Then
 * come the movable phase shifters, each of which supplies its angle, measured in the MW that it
 * forces. Last come sites that a caller adds, to give a unit factors of its own. The taps are held.
 *
 * <p>An island's imbalance is spread over its load, so the multiplier of its balance is its
 * load-weighted mean price.
 */
public final class GridRows {
  /** The most limits added to an hour at once. The worst few usually relieve the others. */
  private static final int ROWS_PER_PASS = 25;

  /**
   * lowMw <= the sum of factor x supply over the sites <= highMw.
   *
   * @param line the limit that it stands for, if it does
   * @param missPerMw the price of missing it; infinity for the price of a violation
   */
  public record Row(
      int t,
      Series factors,
      double lowMw,
      double highMw,
      @Nullable LineState line,
      double missPerMw) {}

  private final PowerSystem system;
  private final List<Series> taps;
  private final List<Network> networks = new ArrayList<>();
  private final List<Integer> addedSiteBuses;
  private final double marginMw;
  private final List<Row> rows = new ArrayList<>();
  private final List<Set<LineState>> lines = new ArrayList<>();

  /**
   * Starts with the balances and the monitored lines.
   *
   * @param taps for each hour
   * @param addedSiteBuses the bus of each added site
   * @param marginMw added to every limit
   */
  public GridRows(
      PowerSystem system,
      MonitoredLines monitored,
      List<Series> taps,
      List<Integer> addedSiteBuses,
      double marginMw) {
    this.system = system;
    this.taps = taps;
    this.addedSiteBuses = addedSiteBuses;
    this.marginMw = marginMw;
    Topology topology = system.topology();
    List<Series> islands =
        IntStream.range(0, topology.islandCount())
            .mapToObj(
                island ->
                    Series.generate(
                        siteCount(),
                        site -> bus(site) >= 0 && topology.island(bus(site)) == island ? 1 : 0))
            .toList();
    Map<Series, Network> byTaps = new HashMap<>();
    for (int t = 0; t < system.hours(); t++) {
      networks.add(byTaps.computeIfAbsent(taps.get(t), system::network));
      lines.add(new HashSet<>());
      double[] loadMw = byIsland(system.loadMw(t));
      for (int island = 0; island < loadMw.length; island++) {
        rows.add(new Row(t, islands.get(island), loadMw[island], loadMw[island], null, NO_LIMIT));
      }
    }
    Parallel.map(system.hours(), t -> limitRows(t, monitored.lines(t))).forEach(rows::addAll);
  }

  /** The rows of a grid with no added sites, at the taps that the monitored lines last saw. */
  public static GridRows of(PowerSystem system, MonitoredLines monitored) {
    return new GridRows(system, monitored, monitored.taps(), List.of(), 0);
  }

  public PowerSystem system() {
    return system;
  }

  /** The rows, in the order in which they were added. */
  public List<Row> rows() {
    return Collections.unmodifiableList(rows);
  }

  public void add(Row row) {
    rows.add(row);
  }

  public int siteCount() {
    return firstAddedSite() + addedSiteBuses.size();
  }

  public int firstAddedSite() {
    return system.topology().busCount() + system.shiftBranches().length;
  }

  /** The bus of a site; -1 for a phase shifter. */
  public int bus(int site) {
    return site < system.topology().busCount()
        ? site
        : site < firstAddedSite() ? -1 : addedSiteBuses.get(site - firstAddedSite());
  }

  /** Each movable phase shifter in each hour, with a charge for every MW that its move forces. */
  public List<Resource> shifters(double perMw) {
    List<Resource> shifters = new ArrayList<>();
    for (int i = 0; i < system.shiftBranches().length; i++) {
      Control range = system.branch(system.shiftBranches()[i]).shiftDeg();
      double scale = mwPerDegree(i);
      BidCurve charge = BidCurve.flat(0).plusMoveFrom(scale * range.setting(), perMw, perMw);
      Band band = Band.of(charge, scale * range.min(), scale * range.max());
      for (int t = 0; t < system.hours(); t++) {
        shifters.add(Resource.inHour(system.topology().busCount() + i, t, band));
      }
    }
    return shifters;
  }

  private double mwPerDegree(int shifter) {
    return Math.abs(system.network().mwPerDegree(system.shiftBranches()[shifter]));
  }

  /** The controls in an hour, for a supply at each site. */
  public Settings settings(int t, double[] siteMw) {
    int first = system.topology().busCount();
    return new Settings(
        taps.get(t),
        Series.generate(
            system.shiftBranches().length,
            i -> Numbers.roundCoefficient(siteMw[first + i] / mwPerDegree(i))));
  }

  /** The load that each island lacks, for a supply at each site; negative for a surplus. */
  public double[] shortfallsMw(int t, double[] siteMw) {
    return byIsland(withdrawalsMw(t, siteMw));
  }

  public Flows flows(int t, double[] siteMw) {
    double[] withdrawals = withdrawalsMw(t, siteMw);
    double[] shortfalls = byIsland(withdrawals);
    double[] net = system.loadShares(t);
    for (int bus = 0; bus < net.length; bus++) {
      net[bus] = net[bus] * shortfalls[system.topology().island(bus)] - withdrawals[bus];
    }
    return networks.get(t).flows(net, system.allShifts(settings(t, siteMw).shiftsDeg()));
  }

  private double[] withdrawalsMw(int t, double[] siteMw) {
    double[] withdrawals = system.loadMw(t).clone();
    for (int site = 0; site < siteMw.length; site++) {
      if (bus(site) >= 0) {
        withdrawals[bus(site)] -= siteMw[site];
      }
    }
    return withdrawals;
  }

  private double[] byIsland(double[] byBus) {
    double[] sums = new double[system.topology().islandCount()];
    for (int bus = 0; bus < byBus.length; bus++) {
      sums[system.topology().island(bus)] += byBus[bus];
    }
    return sums;
  }

  /**
   * Adds the worst limits that a supply, by hour and site, violates; says whether there were any.
   */
  public boolean addViolated(double[][] siteMw, double toleranceMw) {
    int before = rows.size();
    Scope scope = Scope.all(system).withMargin(marginMw);
    Parallel.map(
            system.hours(),
            t ->
                limitRows(
                    t,
                    scope.worstLimits(
                        flows(t, siteMw[t]), toleranceMw, lines.get(t), ROWS_PER_PASS)))
        .forEach(rows::addAll);
    return rows.size() > before;
  }

  private List<Row> limitRows(int t, Collection<LineState> limits) {
    if (limits.isEmpty()) {
      return List.of();
    }
    Flows unsupplied = flows(t, new double[siteCount()]);
    double[] shares = system.loadShares(t);
    List<Row> made = new ArrayList<>();
    for (LineState line : limits) {
      lines.get(t).add(line);
      double limitMw = networks.get(t).limitMw(line.branch(), line.state()) + marginMw;
      double baseMw = unsupplied.mw(line.branch(), line.state());
      made.add(
          new Row(
              t,
              factors(networks.get(t), line, shares),
              -limitMw - baseMw,
              limitMw - baseMw,
              line,
              NO_LIMIT));
    }
    return made;
  }

  private Series factors(Network network, LineState line, double[] loadShares) {
    Topology topology = system.topology();
    double[] sensitivities = network.sensitivities(line.branch(), line.state());
    double[] weighted = new double[sensitivities.length];
    Arrays.setAll(weighted, bus -> loadShares[bus] * sensitivities[bus]);
    double[] means = byIsland(weighted);
    return Series.generate(
        siteCount(),
        site -> {
          int bus = bus(site);
          if (bus >= 0) {
            return sensitivities[bus] - means[topology.island(bus)];
          }
          int shifter = site - topology.busCount();
          int branch = system.shiftBranches()[shifter];
          return -network.mwPerDegree(branch)
              / mwPerDegree(shifter)
              * network.perForcedMw(line.branch(), line.state(), sensitivities, branch);
        });
  }

  /** The price by hour and site that follows from a multiplier for each of the first rows. */
  public double[][] prices(double[] multipliers) {
    double[][] prices = new double[system.hours()][siteCount()];
    for (int r = 0; r < multipliers.length; r++) {
      Row row = rows.get(r);
      for (int site = 0; multipliers[r] != 0 && site < siteCount(); site++) {
        prices[row.t()][site] += multipliers[r] * row.factors().get(site);
      }
    }
    return prices;
  }
}
