package org.spuc.optimisation.algebra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.spuc.model.Series;
import org.spuc.optimisation.parallel.Parallel;
import org.spuc.optimisation.rows.GridRows;

/**
 * The rows of a grid as a matrix over just the sites that have a supplier. With a reserve market,
 * each product of each hour counts here as an hour of its own: see {@link Response}.
 */
public final class Coupling {
  /** With fewer factors than this, handing a product to other threads costs more than it saves. */
  private static final int FEWEST_FOR_THREADS = 50_000;

  private final int hours;
  private final int products;
  private final int siteCount;
  private final int[] sites;
  private final int[] hourOf;
  private final int[][] rowsOfHour;
  private final double[][] factors;

  /** Arrays by site, here and in the methods, follow the order of {@code sites}. */
  public Coupling(GridRows grid, int[] sites) {
    this.sites = sites;
    products = grid.system().products();
    hours = grid.system().hours() * products;
    siteCount = grid.siteCount();
    List<GridRows.Row> rows = grid.rows();
    hourOf = rows.stream().mapToInt(row -> row.t() * products + row.product().index).toArray();
    int[] ordered = byHour(IntStream.range(0, hourOf.length));
    int[] firstRow = firstRows(ordered);
    rowsOfHour = new int[hours][];
    Arrays.setAll(rowsOfHour, t -> Arrays.copyOfRange(ordered, firstRow[t], firstRow[t + 1]));
    factors = new double[rows.size()][sites.length];
    for (int r = 0; r < factors.length; r++) {
      Series all = rows.get(r).factors();
      Arrays.setAll(factors[r], i -> all.get(sites[i]));
    }
  }

  /** The price at each site in each hour, for a multiplier on each row. */
  public double[][] prices(double[] multipliers) {
    double[][] byHour = new double[hours][sites.length];
    forEach(hours, t -> RowProducts.addWeighted(factors, rowsOfHour[t], multipliers, byHour[t]));
    return transposed(byHour, sites.length);
  }

  /** The sum of each row, for a supply at each site in each hour. */
  public double[] sums(double[][] supplyMw) {
    return sums(IntStream.range(0, factors.length).toArray(), supplyMw);
  }

  /** The same for some of the rows. */
  public double[] sums(int[] rows, double[][] supplyMw) {
    double[][] byHour = transposed(supplyMw, hours);
    double[] sums = new double[rows.length];
    double[][] chosen = new double[rows.length][];
    Arrays.setAll(chosen, i -> factors[rows[i]]);
    int[] starts = new int[rows.length + 1];
    int runs = 0;
    for (int i = 0; i < rows.length; i++) {
      if (i == 0 || hourOf[rows[i]] != hourOf[rows[i - 1]]) {
        starts[runs++] = i;
      }
    }
    starts[runs] = rows.length;
    forEach(
        runs,
        run ->
            RowProducts.dots(
                chosen, starts[run], starts[run + 1], byHour[hourOf[rows[starts[run]]]], sums));
    return sums;
  }

  private void forEach(int count, IntConsumer piece) {
    if ((long) factors.length * sites.length < FEWEST_FOR_THREADS) {
      for (int i = 0; i < count; i++) {
        piece.accept(i);
      }
    } else {
      Parallel.forEach(count, piece);
    }
  }

  private static double[][] transposed(double[][] matrix, int columns) {
    double[][] turned = new double[columns][matrix.length];
    for (int row = 0; row < matrix.length; row++) {
      for (int column = 0; column < columns; column++) {
        turned[column][row] = matrix[row][column];
      }
    }
    return turned;
  }

  /** The energy of a supply by site and hour, laid out by hour and by every site of the grid. */
  public double[][] onGrid(double[][] supplyMw) {
    double[][] siteMw = new double[hours / products][siteCount];
    for (int i = 0; i < sites.length; i++) {
      for (int t = 0; t < siteMw.length; t++) {
        siteMw[t][sites[i]] += supplyMw[i][t * products];
      }
    }
    return siteMw;
  }

  /** These rows, ordered by hour, as {@link #curvature} needs them. */
  public int[] byHour(IntStream rows) {
    return rows.boxed()
        .sorted(Comparator.comparingInt(r -> hourOf[r]))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** Where each hour begins among some rows that are ordered by hour. */
  private int[] firstRows(int[] rows) {
    int[] firstRow = new int[hours + 1];
    for (int r : rows) {
      firstRow[hourOf[r] + 1]++;
    }
    for (int t = 0; t < hours; t++) {
      firstRow[t + 1] += firstRow[t];
    }
    return firstRow;
  }

  /**
   * The factors of the {@link #curvature} with more on its diagonal, for responses that may have
   * states. Where those are few beside the rows, the hours are factorised one by one.
   */
  public Envelope.Factors factorise(int[] rows, Response[] responses, IntToDoubleFunction more) {
    List<HourByHour.Link> links = new ArrayList<>();
    for (int site = 0; site < responses.length; site++) {
      for (State state : responses[site].states()) {
        links.add(new HourByHour.Link(site, state));
      }
    }
    int[] byProduct = firstRows(rows);
    int[] firstRow = new int[hours / products + 1];
    Arrays.setAll(firstRow, t -> byProduct[t * products]);
    boolean apart = HourByHour.isQuicker(firstRow, links);
    if (!apart && !links.isEmpty()) {
      forEach(responses.length, site -> responses[site].spreadStates());
    }
    Envelope matrix = curvature(rows, responses);
    for (int i = 0; i < rows.length; i++) {
      matrix.add(i, i, more.applyAsDouble(rows[i]));
    }
    return apart
        ? new HourByHour(matrix, firstRow, entries(rows), links)
        : matrix.factorise(new BitSet());
  }

  private HourByHour.Rows entries(int[] rows) {
    return new HourByHour.Rows() {
      @Override
      public double factor(int row, int site) {
        return factors[rows[row]][site];
      }

      @Override
      public int product(int row) {
        return hourOf[rows[row]] % products;
      }
    };
  }

  /** How the sums of some rows, ordered by hour, answer their multipliers, but for any states. */
  public Envelope curvature(int[] rows, Response[] responses) {
    int[] firstRow = firstRows(rows);
    int[] earliest = IntStream.range(0, hours).toArray();
    for (Response response : responses) {
      for (int t = 0; t < hours; t++) {
        for (int lag = 1; lag < response.reach(t); lag++) {
          if (response.get(t, lag) != 0) {
            earliest[t + lag] = Math.min(earliest[t + lag], t);
          }
        }
      }
    }
    Envelope matrix =
        new Envelope(Arrays.stream(rows).map(r -> firstRow[earliest[hourOf[r]]]).toArray());
    forEach(
        hours,
        later -> {
          for (int t = earliest[later]; t <= later; t++) {
            addBlock(matrix, rows, firstRow, responses, t, later);
          }
        });
    return matrix;
  }

  /** Fills in the entries between the rows of two hours, from the sites that link those hours. */
  private void addBlock(
      Envelope matrix, int[] rows, int[] firstRow, Response[] responses, int t, int later) {
    if (firstRow[t] == firstRow[t + 1] || firstRow[later] == firstRow[later + 1]) {
      return;
    }
    int[] linking = new int[sites.length];
    double[] weights = new double[sites.length];
    int count = 0;
    for (int i = 0; i < sites.length; i++) {
      weights[count] = responses[i].get(t, later - t);
      linking[count] = i;
      count += weights[count] == 0 ? 0 : 1;
    }
    if (count == 0) {
      return;
    }
    int[] linked = Arrays.copyOf(linking, count);
    double[][] earlier = new double[firstRow[t + 1] - firstRow[t]][];
    Arrays.setAll(earlier, b -> gathered(factors[rows[firstRow[t] + b]], linked));
    double[][] weighted = new double[2][count];
    double[][] sums = new double[2][earlier.length];
    for (int a = firstRow[later]; a < firstRow[later + 1]; a += 2) {
      int pair = Math.min(2, firstRow[later + 1] - a);
      for (int i = 0; i < pair; i++) {
        double[] own = factors[rows[a + i]];
        double[] product = weighted[i];
        for (int k = 0; k < count; k++) {
          product[k] = weights[k] * own[linked[k]];
        }
      }
      RowProducts.pairDots(
          earlier, Math.min(earlier.length, a + pair - firstRow[t]), weighted, sums);
      for (int i = 0; i < pair; i++) {
        for (int b = 0; b < earlier.length && firstRow[t] + b <= a + i; b++) {
          matrix.add(a + i, firstRow[t] + b, sums[i][b]);
        }
      }
    }
  }

  /** A row's factors at some sites, which are in rising order. */
  private static double[] gathered(double[] row, int[] chosen) {
    if (chosen.length == row.length) {
      return row;
    }
    double[] some = new double[chosen.length];
    for (int k = 0; k < some.length; k++) {
      some[k] = row[chosen[k]];
    }
    return some;
  }
}
