package org.spuc.optimisation.dispatch;

import static org.spuc.model.Numbers.NO_LIMIT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spuc.model.LineState;
import org.spuc.model.Series;
import org.spuc.optimisation.parallel.Parallel;
import org.spuc.optimisation.resources.Band;
import org.spuc.optimisation.resources.Resource;
import org.spuc.optimisation.resources.SitePrices;
import org.spuc.optimisation.resources.Slot;
import org.spuc.optimisation.resources.Storage;
import org.spuc.optimisation.resources.UseCap;
import org.spuc.optimisation.resources.UseRow;
import org.spuc.optimisation.rows.GridRows;
import org.spuc.optimisation.rows.GridSites;

/**
 * Consecutive hours that are dispatched together, on their way to being solved.
 *
 * <p>In a large market few units are near the margin. So a group of several hours takes a window
 * around the prices that its hours had alone, and leaves each unit only the outputs that it could
 * want within that window. The answer stands if every unit is content with it at the prices that
 * come out; otherwise the window widens.
 */
final class HourGroup {
  /** The half-width of the first window, in $/MWh. */
  private static final double FIRST_WINDOW = 0.3;

  /** A group with fewer unit-hours than this is solved in full at once. */
  private static final int FEWEST_TO_NARROW = 3000;

  /** After this many windows it is solved in full. */
  private static final int MOST_WINDOWS = 3;

  /**
   * A unit is content if it could gain less than this on each MW of its range, per $/MWh of its
   * price.
   */
  private static final double CONTENT = 1e-9;

  final int firstT;
  final int endT;
  private final GridRows grid;

  /**
   * The resources that supply in its hours, each cut to those hours, and their positions in the
   * whole.
   */
  private final List<Resource> resources;

  private final int[] positions;
  private final List<List<LineState>> lines;

  /**
   * They move if it covers the whole horizon and is told to; otherwise they stay at their guesses.
   */
  private final List<Storage> stores;

  private boolean storesMove;

  // By hour and site; empty where there is no window.
  private List<Series> lowPrices = List.of();
  private List<Series> highPrices = List.of();
  private int windows;
  private List<Resource> narrowed;

  /**
   * It starts from these limits in each hour and, if there are any, from the prices of each hour.
   */
  HourGroup(
      GridRows grid,
      List<Resource> all,
      List<Storage> stores,
      int firstT,
      int endT,
      List<List<LineState>> lines,
      List<Series> prices) {
    this.grid = grid;
    this.stores = stores;
    this.firstT = firstT;
    this.endT = endT;
    this.lines = new ArrayList<>(lines);
    positions =
        IntStream.range(0, all.size())
            .filter(
                i ->
                    all.get(i).firstT() < endT && all.get(i).firstT() + all.get(i).hours() > firstT)
            .toArray();
    resources = Arrays.stream(positions).mapToObj(i -> all.get(i).between(firstT, endT)).toList();
    narrowed = resources;
    if (!prices.isEmpty() && narrows(resources)) {
      lowPrices = prices;
      highPrices = prices;
      widenTo(prices);
    }
  }

  /** Whether it is worth narrowing these resources to a window. */
  static boolean narrows(List<Resource> resources) {
    return resources.stream().mapToInt(Resource::hours).sum() >= FEWEST_TO_NARROW;
  }

  /** Lets the stores move. It must cover the whole horizon. */
  HourGroup movingStores() {
    storesMove = true;
    return this;
  }

  private void widenTo(List<Series> prices) {
    if (windows++ == MOST_WINDOWS) {
      lowPrices = List.of();
      narrowed = resources;
      return;
    }
    double half = FIRST_WINDOW * windows * windows;
    lowPrices = combine(lowPrices, prices, (old, price) -> Math.min(old, price - half));
    highPrices = combine(highPrices, prices, (old, price) -> Math.max(old, price + half));
    narrowed =
        Parallel.map(
            resources.size(),
            i -> resources.get(i).forPrices(priceOf(i, lowPrices), priceOf(i, highPrices)));
  }

  private static List<Series> combine(
      List<Series> first, List<Series> second, DoubleBinaryOperator rule) {
    return IntStream.range(0, first.size())
        .mapToObj(
            t ->
                Series.generate(
                    first.get(t).size(),
                    site -> rule.applyAsDouble(first.get(t).get(site), second.get(t).get(site))))
        .toList();
  }

  private SitePrices priceOf(int resource, List<Series> prices) {
    return grid.sites()
        .pricesAt(
            resources.get(resource).site(), (t, position) -> prices.get(t - firstT).get(position));
  }

  /** Its problem. The outputs that cannot move come last, as one slot for each site and hour. */
  DispatchBlock block(double violationPerMw) {
    List<Slot> slots = new ArrayList<>();
    double[][] fixedMw = new double[endT - firstT][grid.siteCount()];
    for (Resource resource : narrowed) {
      for (int i = 0; i < resource.hours(); i++) {
        int t = resource.firstT() + i - firstT;
        Band band = resource.band(i);
        if (fixed(resource, i)) {
          fixedMw[t][resource.site()] += band.lowMw();
        } else {
          boolean ramped = resource.rampCanBind(i);
          slots.add(
              new Slot(
                  resource.site(),
                  t,
                  band,
                  ramped ? resource.upMw(i) : NO_LIMIT,
                  ramped ? resource.downMw(i) : NO_LIMIT,
                  resource.reserve(i)));
        }
      }
    }
    for (int t = 0; t < fixedMw.length; t++) {
      for (Storage store : storesMove ? List.<Storage>of() : stores) {
        fixedMw[t][store.site()] += store.startMw().get(firstT + t);
      }
      for (int site = 0; site < grid.siteCount(); site++) {
        if (fixedMw[t][site] != 0) {
          slots.add(new Slot(site, t, Band.level(fixedMw[t][site], fixedMw[t][site])));
        }
      }
    }
    List<GridRows.Row> bounds =
        grid.bounds().stream()
            .filter(row -> row.t() >= firstT && row.t() < endT)
            .map(
                row ->
                    new GridRows.Row(
                        row.t() - firstT,
                        row.factors(),
                        row.lowMw(),
                        row.highMw(),
                        null,
                        row.missPerMw()))
            .toList();
    GridSites sites = grid.sites();
    return new DispatchBlock(
        firstT,
        sites.taps().subList(firstT, endT),
        List.copyOf(lines),
        sites.addedSiteBuses(),
        bounds,
        sites.marginMw(),
        violationPerMw,
        slots,
        grid.shortagePerMw(),
        storesMove ? stores : List.of());
  }

  /** Limits on use as rows of its block. It must cover the whole horizon, and have no window. */
  List<UseRow> rowsOf(List<UseCap> caps) {
    int[] firstSlot = new int[resources.size() + 1];
    for (int r = 0; r < resources.size(); r++) {
      Resource resource = resources.get(r);
      firstSlot[r + 1] =
          firstSlot[r]
              + (int) IntStream.range(0, resource.hours()).filter(i -> !fixed(resource, i)).count();
    }
    List<UseRow> rows = new ArrayList<>();
    for (UseCap cap : caps) {
      List<UseRow.Term> terms = new ArrayList<>();
      double greatest = cap.greatestRate();
      double mostMwh = cap.most() / greatest;
      for (Map.Entry<Integer, Double> rate : cap.rates().entrySet()) {
        int unit = rate.getKey();
        double weight = rate.getValue() / greatest;
        Resource resource = resources.get(unit);
        for (int t = cap.firstT(); t < cap.endT(); t++) {
          mostMwh -= fixed(resource, t) ? weight * resource.band(t).lowMw() : 0;
        }
        if (firstSlot[unit] < firstSlot[unit + 1]) {
          terms.add(new UseRow.Term(firstSlot[unit], firstSlot[unit + 1], weight));
        }
      }
      rows.add(new UseRow(cap.firstT(), cap.endT(), terms, mostMwh));
    }
    return rows;
  }

  private static boolean fixed(Resource resource, int i) {
    return resource.band(i).size() == 0 && !Slot.holds(resource.reserve(i), resource.band(i));
  }

  /**
   * Writes the solution of its block into the outputs of all the resources. Returns false, and
   * widens the window, if it must be solved again.
   */
  boolean accept(DispatchBlock.Solution solution, Outputs outputs) {
    double[][] outputsMw = outputs.energyMw;
    outputs.stores = solution.supplied().stores();
    int slot = 0;
    for (int r = 0; r < narrowed.size(); r++) {
      Resource resource = narrowed.get(r);
      for (int i = 0; i < resource.hours(); i++) {
        if (fixed(resource, i)) {
          outputs.fix(positions[r], offset(r, outputsMw) + i, resource.band(i).lowMw());
        } else {
          outputs.take(positions[r], offset(r, outputsMw) + i, solution.supplied(), slot++);
        }
      }
    }
    if (lowPrices.isEmpty()
        || !Parallel.map(resources.size(), r -> content(r, solution.prices(), outputsMw))
            .contains(false)) {
      return true;
    }
    for (PricedDispatch.Limit limit : solution.limits()) {
      lines.set(
          limit.t(),
          Stream.concat(lines.get(limit.t()).stream(), Stream.of(limit.line()))
              .distinct()
              .toList());
    }
    widenTo(solution.prices());
    return false;
  }

  /** A resource has either one hour or all of them. */
  private int offset(int resource, double[][] outputsMw) {
    return outputsMw[positions[resource]].length == 1 ? 0 : firstT;
  }

  private boolean content(int index, List<Series> prices, double[][] outputsMw) {
    Resource resource = resources.get(index);
    SitePrices own = priceOf(index, prices);
    IntToDoubleFunction price = own.energy();
    boolean inWindow = true;
    double tolerance = 0;
    for (int i = 0; i < resource.hours(); i++) {
      int t = resource.firstT() + i;
      double now = price.applyAsDouble(t);
      for (int at = resource.site(); at < prices.get(t - firstT).size(); at += grid.siteCount()) {
        inWindow &=
            prices.get(t - firstT).get(at) >= lowPrices.get(t - firstT).get(at)
                && prices.get(t - firstT).get(at) <= highPrices.get(t - firstT).get(at);
      }
      tolerance +=
          CONTENT * (1 + Math.abs(now)) * (resource.band(i).highMw() - resource.band(i).lowMw());
    }
    if (inWindow) {
      return true;
    }
    Resource net = resource.netOfReserve(own);
    double[] best = net.bestOutputs(price);
    return net.netCost(i -> outputsMw[positions[index]][offset(index, outputsMw) + i], price)
        <= net.netCost(i -> best[i], price) + tolerance;
  }
}
