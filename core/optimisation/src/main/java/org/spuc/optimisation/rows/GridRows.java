package org.spuc.optimisation.rows;

import static java.util.Objects.requireNonNull;
import static org.spuc.model.Numbers.NO_LIMIT;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spuc.model.LineState;
import org.spuc.model.Series;
import org.spuc.network.FlowLimit;
import org.spuc.network.HourNetwork;
import org.spuc.network.PowerSystem;
import org.spuc.network.Product;
import org.spuc.network.ReserveNeed;
import org.spuc.network.Topology;
import org.spuc.optimisation.grid.Scope;
import org.spuc.optimisation.grid.WarmStart;
import org.spuc.optimisation.parallel.Parallel;

/**
 * The constraints that tie the suppliers of an hour together, as rows over the sites, from what
 * {@link HourNetwork} gives: each island's balance, the reserve requirements, the limits found so
 * far to matter, and any bounds of the caller's. An island's imbalance is spread over its load, so
 * the multiplier of its balance is its load-weighted mean price. The rows are built when first
 * used.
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
      double missPerMw,
      Product product) {
    /** A row on the supply of energy. */
    public Row(
        int t,
        Series factors,
        double lowMw,
        double highMw,
        @Nullable LineState line,
        double missPerMw) {
      this(t, factors, lowMw, highMw, line, missPerMw, Product.ENERGY);
    }
  }

  private final GridSites sites;
  private final List<Set<LineState>> lines;
  private final List<Row> bounds;
  private final double shortagePerMw;
  private final List<Row> rows = new ArrayList<>();
  private boolean worstOutageOnly;

  /** Starts with the balances, these lines in each hour, and the bounds. */
  public GridRows(
      GridSites sites, IntFunction<? extends Collection<LineState>> lines, List<Row> bounds) {
    this(sites, lines, bounds, NO_LIMIT);
  }

  private GridRows(
      GridSites sites,
      IntFunction<? extends Collection<LineState>> lines,
      List<Row> bounds,
      double shortagePerMw) {
    this.shortagePerMw = shortagePerMw;
    this.sites = sites;
    this.lines =
        IntStream.range(0, sites.system().hours())
            .<Set<LineState>>mapToObj(t -> new LinkedHashSet<>(lines.apply(t)))
            .toList();
    this.bounds = bounds;
  }

  /** The rows of a grid with no added sites, with a warm start's lines and taps. */
  public static GridRows of(PowerSystem system, WarmStart warmStart) {
    return new GridRows(
        new GridSites(system, warmStart.taps(), List.of(), 0), warmStart::lines, List.of());
  }

  /** These rows with a price for missing a reserve requirement, which otherwise is a violation. */
  public GridRows withShortageAt(double perMw) {
    return new GridRows(sites, lines::get, bounds, perMw);
  }

  /**
   * From now on a branch gets a row only for the outage that overloads it most. One that must stay
   * overloaded would otherwise get a row for nearly every outage. A secure answer is the same.
   */
  public void watchWorstOutagesOnly() {
    worstOutageOnly = true;
  }

  public double shortagePerMw() {
    return shortagePerMw;
  }

  public GridSites sites() {
    return sites;
  }

  public PowerSystem system() {
    return sites.system();
  }

  public int siteCount() {
    return sites.siteCount();
  }

  public List<LineState> lines(int t) {
    return List.copyOf(lines.get(t));
  }

  public List<Row> bounds() {
    return bounds;
  }

  /** The rows, in the order in which they were added. */
  public List<Row> rows() {
    if (rows.isEmpty()) {
      addBalanceRows();
      IntStream.range(0, lines.size()).forEach(this::addReserveRows);
      Parallel.map(lines.size(), t -> limitRows(t, lines.get(t))).forEach(rows::addAll);
      rows.addAll(bounds);
    }
    return Collections.unmodifiableList(rows);
  }

  /**
   * Adds the worst limits that a supply, by hour and site, violates; says whether there were any.
   */
  public boolean addViolated(double[][] siteMw, double toleranceMw) {
    return addViolated(siteMw, toleranceMw, ROWS_PER_PASS);
  }

  /** The same, with at most so many for each hour. */
  public boolean addViolated(double[][] siteMw, double toleranceMw, int most) {
    int before = rows().size();
    Scope scope = Scope.all(system()).withMargin(sites.marginMw());
    List<List<Row>> violated =
        Parallel.map(
            lines.size(),
            t ->
                limitRows(
                    t,
                    scope
                        .worstLimits(
                            sites.flows(t, siteMw[t]),
                            toleranceMw,
                            worstOutageOnly ? Set.of() : lines.get(t),
                            worstOutageOnly ? Integer.MAX_VALUE : most)
                        .stream()
                        .filter(line -> !lines.get(t).contains(line))
                        .limit(most)
                        .toList()));
    for (List<Row> hour : violated) {
      rows.addAll(hour);
      hour.forEach(row -> lines.get(row.t()).add(requireNonNull(row.line())));
    }
    return rows.size() > before;
  }

  private void addBalanceRows() {
    Map<Topology, List<Series>> members = new HashMap<>();
    for (int t = 0; t < lines.size(); t++) {
      HourNetwork hour = system().hour(t);
      List<Series> islands = members.computeIfAbsent(hour.topology(), this::islandMembers);
      for (int island = 0; island < islands.size(); island++) {
        double loadMw = hour.islandLoadMw(island);
        rows.add(new Row(t, islands.get(island), loadMw, loadMw, null, NO_LIMIT));
      }
    }
  }

  private List<Series> islandMembers(Topology topology) {
    return IntStream.range(0, topology.islandCount())
        .mapToObj(island -> sites.weights(bus -> topology.island(bus) == island ? 1 : 0))
        .toList();
  }

  private void addReserveRows(int t) {
    for (ReserveNeed need : system().reserveNeeds(t)) {
      Series factors =
          Series.generate(
              siteCount(),
              site ->
                  sites.bus(site) >= 0 && need.covers(system().topology(), sites.bus(site))
                      ? 1
                      : 0);
      rows.add(new Row(t, factors, need.mw(), NO_LIMIT, null, shortagePerMw, need.product()));
    }
  }

  /** For each hour, the multipliers of its reserve needs, from those of all the rows. */
  public List<Series> needPrices(Series multipliers) {
    List<Series> byHour = new ArrayList<>();
    int next = IntStream.range(0, lines.size()).map(t -> system().topology(t).islandCount()).sum();
    for (int t = 0; t < lines.size(); t++) {
      int first = next;
      byHour.add(Series.generate(system().reserveNeeds(t).size(), i -> multipliers.get(first + i)));
      next += system().reserveNeeds(t).size();
    }
    return byHour;
  }

  private List<Row> limitRows(int t, Collection<LineState> limits) {
    if (limits.isEmpty()) {
      return List.of();
    }
    HourNetwork hour = sites.hour(t);
    List<Row> made = new ArrayList<>();
    for (LineState line : limits) {
      if (hour.network().limits(line)) {
        FlowLimit limit = hour.limit(line);
        double limitMw = limit.limitMw + sites.marginMw();
        double baseMw = limit.unsuppliedMw + limit.perShortfallMw * hour.islandLoadMw(limit.island);
        made.add(
            new Row(
                t,
                sites.factors(hour.topology(), limit),
                -limitMw - baseMw,
                limitMw - baseMw,
                line,
                NO_LIMIT));
      }
    }
    return made;
  }

  /**
   * The prices of each hour, laid out as {@link GridSites#pricesAt} reads them, that follow from a
   * multiplier for each of the first rows.
   */
  public double[][] prices(double[] multipliers) {
    double[][] prices = new double[lines.size()][system().products() * siteCount()];
    for (int r = 0; r < multipliers.length; r++) {
      Row row = rows.get(r);
      int first = row.product().index * siteCount();
      for (int site = 0; multipliers[r] != 0 && site < siteCount(); site++) {
        prices[row.t()][first + site] += multipliers[r] * row.factors().get(site);
      }
    }
    return prices;
  }
}
