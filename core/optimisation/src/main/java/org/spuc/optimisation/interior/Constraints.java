package org.spuc.optimisation.interior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.spuc.optimisation.algebra.Bordered;
import org.spuc.optimisation.algebra.Coupling;
import org.spuc.optimisation.algebra.Envelope;
import org.spuc.optimisation.algebra.Response;
import org.spuc.optimisation.resources.UseRow;
import org.spuc.optimisation.rows.GridRows;

/**
 * The rows of the interior-point method: the grid's, and then the limits on use. They see suppliers
 * in groups. A group is all that supplies one site, but a unit under such a limit is one by itself.
 */
final class Constraints {
  /** A site, and the first slot of a unit that stands alone there, or -1 for all the rest. */
  record Group(int site, int firstSlot) {
    static final Comparator<Group> ORDER =
        Comparator.comparingInt(Group::site).thenComparingInt(Group::firstSlot);

    static Group shared(int site) {
      return new Group(site, -1);
    }
  }

  private final Coupling coupling;
  private final List<UseRow> uses;
  private final int products;
  private final int length;
  private final int[] rowsByHour;

  /** For each limit on use, the group of each term. */
  private final int[][] groupsOfUse;

  /** Arrays by group, here and in the methods, follow the order of {@code groups}. */
  Constraints(DispatchProblem problem, List<Group> groups) {
    GridRows grid = problem.grid();
    uses = problem.uses();
    products = grid.system().products();
    length = grid.system().hours() * products;
    coupling = new Coupling(grid, groups.stream().mapToInt(Group::site).toArray());
    rowsByHour = coupling.byHour(IntStream.range(0, grid.rows().size()));
    groupsOfUse = new int[uses.size()][];
    Arrays.setAll(
        groupsOfUse,
        u ->
            uses.get(u).terms().stream()
                .map(term -> alone(problem, term))
                .mapToInt(group -> Collections.binarySearch(groups, group, Group.ORDER))
                .toArray());
  }

  private static Group alone(DispatchProblem problem, UseRow.Term term) {
    return new Group(problem.slots().get(term.firstSlot()).site(), term.firstSlot());
  }

  /** The positions of the slots of each group. */
  static NavigableMap<Group, List<Integer>> groups(DispatchProblem problem) {
    Group[] ofSlot = new Group[problem.slots().size()];
    Arrays.setAll(ofSlot, i -> Group.shared(problem.slots().get(i).site()));
    for (UseRow use : problem.uses()) {
      for (UseRow.Term term : use.terms()) {
        Arrays.fill(ofSlot, term.firstSlot(), term.endSlot(), alone(problem, term));
      }
    }
    NavigableMap<Group, List<Integer>> groups = new TreeMap<>(Group.ORDER);
    for (int i = 0; i < ofSlot.length; i++) {
      groups.computeIfAbsent(ofSlot[i], group -> new ArrayList<>()).add(i);
    }
    problem.stores().forEach(store -> groups.putIfAbsent(Group.shared(store.site()), List.of()));
    return groups;
  }

  /** The price of each group in each hour, for a multiplier on each row. */
  double[][] prices(double[] multipliers) {
    double[][] prices = coupling.prices(multipliers);
    for (int u = 0; u < uses.size(); u++) {
      for (int k = 0; k < groupsOfUse[u].length; k++) {
        addPrice(uses.get(u), k, multipliers[rowsByHour.length + u], prices[groupsOfUse[u][k]]);
      }
    }
    return prices;
  }

  private void addPrice(UseRow use, int term, double multiplier, double[] prices) {
    for (int t = use.firstT(); t < use.endT(); t++) {
      prices[t * products] += multiplier * use.terms().get(term).weight();
    }
  }

  /** The sum of each row, for a supply of each group in each hour. */
  double[] sums(double[][] supplyMw) {
    double[] sums = Arrays.copyOf(coupling.sums(supplyMw), rowsByHour.length + uses.size());
    for (int u = 0; u < uses.size(); u++) {
      UseRow use = uses.get(u);
      for (int k = 0; k < groupsOfUse[u].length; k++) {
        for (int t = use.firstT(); t < use.endT(); t++) {
          sums[rowsByHour.length + u] +=
              use.terms().get(k).weight() * supplyMw[groupsOfUse[u][k]][t * products];
        }
      }
    }
    return sums;
  }

  /** The energy of a supply, by hour and by every site of the grid. */
  double[][] onGrid(double[][] supplyMw) {
    return coupling.onGrid(supplyMw);
  }

  /** Factorises how the rows' sums answer their multipliers, with each row's own mobility added. */
  Envelope.Factors factorise(Response[] responses, double[] mobility) {
    Envelope.Factors byHour = coupling.factorise(rowsByHour, responses, r -> mobility[r]);
    Envelope.Factors ofGrid =
        rightSide -> {
          double[] ordered = new double[rowsByHour.length];
          Arrays.setAll(ordered, i -> rightSide[rowsByHour[i]]);
          double[] solved = byHour.solve(ordered);
          for (int i = 0; i < solved.length; i++) {
            ordered[rowsByHour[i]] = solved[i];
          }
          return ordered;
        };
    if (uses.isEmpty()) {
      return ofGrid;
    }
    double[][] lastRows = new double[uses.size()][];
    for (int u = 0; u < uses.size(); u++) {
      lastRows[u] = sums(answerTo(u, responses));
      lastRows[u][rowsByHour.length + u] += mobility[rowsByHour.length + u];
    }
    return new Bordered(ofGrid, lastRows);
  }

  /** The change of each group's supply for a dollar on one limit on use. */
  private double[][] answerTo(int use, Response[] responses) {
    double[][] mw = new double[responses.length][];
    Arrays.fill(mw, new double[length]);
    for (int k = 0; k < groupsOfUse[use].length; k++) {
      double[] prices = new double[length];
      addPrice(uses.get(use), k, 1, prices);
      mw[groupsOfUse[use][k]] = responses[groupsOfUse[use][k]].times(prices);
    }
    return mw;
  }
}
