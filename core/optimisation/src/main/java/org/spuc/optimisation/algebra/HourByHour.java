package org.spuc.optimisation.algebra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The Cholesky factors of rows whose hours only {@link State}s link, found in one pass over the
 * hours, as a Kalman filter's are. All that the earlier hours leave to the later ones is a matrix S
 * over the states, so the work is in step with the number of hours.
 *
 * <p>Let D be the block of an hour, P the states' effects on its rows, Q their gains from its
 * multipliers, and C their carries. Then L L' = D - P S P', K = L^-1 (Q - P S), and the next S is C
 * (S + K' K) C.
 */
final class HourByHour implements Envelope.Factors {
  /** A state, and the position of its site. */
  record Link(int site, State state) {}

  /** The factor of one of the rows at a site, and the product that the row counts. */
  interface Rows {
    double factor(int row, int site);

    int product(int row);
  }

  private final List<Link> links;
  private final List<Hour> hours = new ArrayList<>();

  /**
   * Factorises the matrix.
   *
   * @param within its entries inside each hour
   * @param firstRow of each hour, and one past the last row
   */
  HourByHour(Envelope within, int[] firstRow, Rows rows, List<Link> links) {
    this.links = links;
    List<List<Integer>> present =
        Stream.<List<Integer>>generate(ArrayList::new).limit(firstRow.length - 1).toList();
    for (int k = 0; k < links.size(); k++) {
      State state = links.get(k).state();
      for (int i = 0; i < state.hours(); i++) {
        present.get(state.firstT() + i).add(k);
      }
    }
    int[] before = new int[0];
    double[][] left = new double[0][];
    for (int t = 0; t < present.size(); t++) {
      int[] own = present.get(t).stream().mapToInt(Integer::intValue).toArray();
      left = carriedOver(left, before, own);
      hours.add(new Hour(t, own, firstRow[t], firstRow[t + 1] - firstRow[t], within, rows, left));
      before = own;
    }
  }

  /** S for the states of the next hour. Those that begin there have no entries. */
  private static double[][] carriedOver(double[][] left, int[] before, int[] next) {
    int[] place = Arrays.stream(next).map(k -> Arrays.binarySearch(before, k)).toArray();
    double[][] carried = new double[next.length][next.length];
    for (int i = 0; i < next.length; i++) {
      for (int j = 0; place[i] >= 0 && j < next.length; j++) {
        carried[i][j] = place[j] < 0 ? 0 : left[place[i]][place[j]];
      }
    }
    return carried;
  }

  @Override
  public double[] solve(double[] rightSide) {
    double[] x = rightSide.clone();
    double[] states = new double[links.size()];
    hours.forEach(hour -> hour.forward(x, states));
    Arrays.fill(states, 0);
    for (int t = hours.size() - 1; t >= 0; t--) {
      hours.get(t).backward(x, states);
    }
    return x;
  }

  private final class Hour {
    private final int[] present;
    private final int first;
    private final int size;
    private final double[] carry;

    /** P, by row and state. */
    private final double[][] effects;

    /** K, by state and row. */
    private final double[][] gains;

    private final Cholesky block;

    /** Turns {@code left}, which is S, into the next S. */
    Hour(int t, int[] present, int first, int size, Envelope within, Rows rows, double[][] left) {
      this.present = present;
      this.first = first;
      this.size = size;
      carry = new double[present.length];
      effects = new double[size][present.length];
      gains = new double[present.length][size];
      for (int j = 0; j < present.length; j++) {
        Link link = links.get(present[j]);
        State state = link.state();
        int i = t - state.firstT();
        carry[j] = state.carry()[i];
        for (int r = 0; r < size; r++) {
          double factor =
              rows.factor(first + r, link.site()) * state.mix()[i][rows.product(first + r)];
          effects[r][j] = factor * state.effect()[i];
          gains[j][r] = factor * state.gain()[i];
        }
      }
      block = reduced(within, left).factorise(new BitSet(), r -> within.diagonal(first + r));
      passOn(left);
    }

    /** D - P S P'. It also takes P S from the gains. */
    private Envelope reduced(Envelope within, double[][] left) {
      Envelope reduced = new Envelope(new int[size]);
      double[] known = new double[present.length];
      double[] sums = new double[size];
      for (int r = 0; r < size; r++) {
        RowProducts.dots(left, 0, present.length, effects[r], known);
        RowProducts.dots(effects, 0, r + 1, known, sums);
        for (int column = 0; column <= r; column++) {
          reduced.add(r, column, within.get(first + r, first + column) - sums[column]);
        }
        for (int j = 0; j < present.length; j++) {
          gains[j][r] -= known[j];
        }
      }
      return reduced;
    }

    private void passOn(double[][] left) {
      double[] sums = new double[present.length];
      for (int i = 0; i < present.length; i++) {
        block.forward(gains[i]);
        RowProducts.dots(gains, 0, i + 1, gains[i], sums);
        for (int j = 0; j <= i; j++) {
          left[i][j] = carry[i] * carry[j] * (left[i][j] + sums[j]);
          left[j][i] = left[i][j];
        }
      }
    }

    void forward(double[] x, double[] states) {
      double[] own = Arrays.copyOfRange(x, first, first + size);
      for (int r = 0; r < size; r++) {
        for (int j = 0; j < present.length; j++) {
          own[r] -= effects[r][j] * states[present[j]];
        }
      }
      block.forward(own);
      for (int j = 0; j < present.length; j++) {
        states[present[j]] =
            carry[j] * (states[present[j]] + Envelope.dot(gains[j], 0, own, 0, size));
      }
      System.arraycopy(own, 0, x, first, size);
    }

    void backward(double[] x, double[] states) {
      double[] own = Arrays.copyOfRange(x, first, first + size);
      for (int j = 0; j < present.length; j++) {
        states[present[j]] *= carry[j];
        for (int r = 0; r < size; r++) {
          own[r] -= gains[j][r] * states[present[j]];
        }
      }
      block.backward(own);
      for (int r = 0; r < size; r++) {
        for (int j = 0; j < present.length; j++) {
          states[present[j]] += effects[r][j] * own[r];
        }
      }
      System.arraycopy(own, 0, x, first, size);
    }
  }

  /** Whether it takes fewer operations than one matrix over all the hours that the states link. */
  static boolean isQuicker(int[] firstRow, List<Link> links) {
    int hours = firstRow.length - 1;
    int[] present = new int[hours];
    int[] earliest = IntStream.range(0, hours).toArray();
    double together = 0;
    for (Link link : links) {
      State state = link.state();
      for (int t = state.firstT(); t < state.firstT() + state.hours(); t++) {
        present[t]++;
        earliest[t] = Math.min(earliest[t], state.firstT());
        together += 2.0 * (t - state.firstT());
      }
    }
    double apart = 0;
    for (int t = 0; t < hours; t++) {
      double rows = firstRow[t + 1] - firstRow[t];
      double earlierRows = firstRow[t] - firstRow[earliest[t]];
      together += rows * earlierRows * (earlierRows / 2 + rows + present[t]);
      apart += present[t] * (present[t] * (3 + 1.5 * rows) + rows * rows);
    }
    return apart < together;
  }
}
