package org.spuc.optimisation.dispatch;

import static org.spuc.model.Numbers.NO_LIMIT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.spuc.model.Numbers;
import org.spuc.model.ReserveRange;
import org.spuc.model.Series;
import org.spuc.model.StoreLimits;
import org.spuc.network.Product;
import org.spuc.optimisation.interior.DispatchProblem;
import org.spuc.optimisation.interior.InteriorPoint;
import org.spuc.optimisation.resources.Band;
import org.spuc.optimisation.resources.Slot;
import org.spuc.optimisation.resources.Storage;
import org.spuc.optimisation.resources.Supplied;
import org.spuc.optimisation.resources.UseRow;
import org.spuc.optimisation.rows.GridRows;
import org.spuc.optimisation.solver.Expression;
import org.spuc.optimisation.solver.LazyRows;
import org.spuc.optimisation.solver.Program;
import org.spuc.optimisation.solver.Row;
import org.spuc.optimisation.solver.Solution;
import org.spuc.optimisation.solver.Sum;

/**
 * The second method for a dispatch, which takes over where the interior-point method fails. It is
 * one LP. That takes only level prices, so each slope is cut into steps, and it is solved a few
 * times with finer and finer steps around the last answer.
 */
final class SimplexDispatch {
  private static final int PASSES = 8;

  /** The steps on each side of the last answer, and the factor by which they narrow in a pass. */
  private static final int STEPS = 8;

  private final DispatchProblem problem;
  private final Program program;
  private final Sum cost = new Sum();
  private final List<Expression> outputs = new ArrayList<>();
  private final List<Expression> spinning = new ArrayList<>();
  private final List<Expression> nonSpinning = new ArrayList<>();
  private final List<List<Expression>> charges = new ArrayList<>();
  private final List<List<Expression>> discharges = new ArrayList<>();
  private final List<Expression> sums = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();

  /** By product, hour and site. */
  private final Expression[][][] supplies;

  private SimplexDispatch(DispatchProblem problem, Program program) {
    this.problem = problem;
    this.program = program;
    GridRows grid = problem.grid();
    supplies = new Expression[Product.values().length][grid.system().hours()][grid.siteCount()];
    Arrays.stream(supplies).flatMap(Arrays::stream).forEach(t -> Arrays.fill(t, Expression.ZERO));
  }

  static InteriorPoint.Result solve(DispatchProblem problem) {
    List<Slot> slots = problem.slots();
    InteriorPoint.Result result =
        solve(problem, Series.generate(slots.size(), i -> slots.get(i).band().lowMw()), 1);
    boolean sloped =
        slots.stream()
            .map(Slot::band)
            .anyMatch(band -> IntStream.range(0, band.size()).anyMatch(i -> band.rise(i) > 0));
    for (int pass = 1; sloped && pass < PASSES; pass++) {
      result = solve(problem, result.supplied().outputsMw(), Math.pow(STEPS / 2.0, -pass));
    }
    return result;
  }

  private static InteriorPoint.Result solve(DispatchProblem problem, Series nearMw, double reach) {
    try (Program program = new Program()) {
      SimplexDispatch lp = new SimplexDispatch(problem, program);
      for (int i = 0; i < nearMw.size(); i++) {
        lp.addSlot(problem.slots().get(i), nearMw.get(i), reach);
      }
      problem.stores().forEach(lp::addStore);
      problem.grid().rows().forEach(lp::addRow);
      problem.uses().forEach(lp::addUse);
      program.minimise(lp.cost.build());
      return lp.read(program.solveFeasibleLp(LazyRows.NONE));
    }
  }

  /** An output within a band, whose slopes have steps within a share of its width of an output. */
  private Expression output(Band band, double nearMw, double reach) {
    double stepMw = reach * (band.highMw() - band.lowMw()) / STEPS;
    Sum output = new Sum().add(band.lowMw());
    double startMw = band.lowMw();
    for (int i = 0; i < band.size(); i++) {
      double widthMw = band.widthMw(i);
      double fromMw = 0;
      for (int step = -STEPS; fromMw < widthMw; step++) {
        double toMw =
            band.rise(i) == 0 || step > STEPS
                ? widthMw
                : Numbers.clamp(nearMw + step * stepMw - startMw, 0, widthMw);
        Expression filled = program.upTo(toMw - fromMw);
        output.add(filled);
        cost.add(band.price(i) + band.rise(i) * (fromMw + toMw) / 2 / widthMw, filled);
        fromMw = toMw;
      }
      startMw += widthMw;
    }
    return output.build();
  }

  private void addSlot(Slot slot, double nearMw, double reach) {
    Expression mw = output(slot.band(), nearMw, reach);
    if (slot.ramped()) {
      program.require(mw.minus(outputs.get(outputs.size() - 1)), -slot.downMw(), slot.upMw());
    }
    ReserveRange range = slot.holdsReserve() ? slot.reserve() : ReserveRange.NONE;
    Expression spinningMw = program.upTo(range.spinningMw());
    Expression nonSpinningMw = program.upTo(range.nonSpinningMw());
    Expression reserveMw = spinningMw.plus(nonSpinningMw);
    if (slot.holdsReserve()) {
      program.require(mw.plus(reserveMw), -NO_LIMIT, range.ceilingMw());
      cost.add(range.price(), reserveMw);
    }
    outputs.add(mw);
    spinning.add(spinningMw);
    nonSpinning.add(nonSpinningMw);
    supply(Product.ENERGY, slot.t(), slot.site(), mw);
    supply(Product.SPINNING, slot.t(), slot.site(), spinningMw);
    supply(Product.RESERVE, slot.t(), slot.site(), reserveMw);
  }

  private void supply(Product product, int t, int site, Expression mw) {
    supplies[product.index][t][site] = supplies[product.index][t][site].plus(mw);
  }

  /** An hour that is held to one direction may leave the last energy out of reach, at a price. */
  private void addStore(Storage store) {
    StoreLimits limits = store.limits();
    List<Expression> in = store.charge().stream().map(band -> output(band, 0, 1)).toList();
    List<Expression> out = store.discharge().stream().map(band -> output(band, 0, 1)).toList();
    Expression mwh = Expression.constant(limits.initialMwh());
    for (int t = 0; t < store.hours(); t++) {
      Expression next = program.variable(limits.minMwh(), limits.capacityMwh());
      program.equal(
          next,
          mwh.plus(limits.chargeEfficiency(), in.get(t))
              .plus(-1 / limits.dischargeEfficiency(), out.get(t)));
      mwh = next;
      supply(Product.ENERGY, t, store.site(), out.get(t).minus(in.get(t)));
    }
    Expression lackMwh = program.nonNegative();
    cost.add(2 * problem.violationPerMw() / limits.chargeEfficiency(), lackMwh);
    program.row(mwh.plus(lackMwh), limits.leastMwh(store.hours(), store.hours()), NO_LIMIT);
    charges.add(in);
    discharges.add(out);
  }

  private void addRow(GridRows.Row row) {
    Sum sum = new Sum();
    for (int site = 0; site < row.factors().size(); site++) {
      sum.add(row.factors().get(site), supplies[row.product().index][row.t()][site]);
    }
    addElastic(sum.build(), row.lowMw(), row.highMw(), row.missPerMw());
  }

  private void addUse(UseRow use) {
    Sum sum = new Sum();
    for (UseRow.Term term : use.terms()) {
      IntStream.range(term.firstSlot(), term.endSlot())
          .filter(i -> use.covers(problem.slots().get(i).t()))
          .forEach(i -> sum.add(term.weight(), outputs.get(i)));
    }
    addElastic(sum.build(), -NO_LIMIT, use.mostMwh(), NO_LIMIT);
  }

  private void addElastic(Expression sum, double lowMw, double highMw, double missPerMw) {
    Expression over = program.nonNegative();
    Expression under = program.nonNegative();
    cost.add(Math.min(missPerMw, problem.violationPerMw()), over.plus(under));
    sums.add(sum);
    rows.add(program.row(sum.minus(over).plus(under), lowMw, highMw));
  }

  private InteriorPoint.Result read(Solution solution) {
    Function<List<Expression>, Series> values =
        list -> Series.generate(list.size(), i -> solution.value(list.get(i)));
    boolean reserves = problem.grid().system().products() > 1;
    return new InteriorPoint.Result(
        new Supplied(
            values.apply(outputs),
            reserves ? values.apply(spinning) : Series.EMPTY,
            reserves ? values.apply(nonSpinning) : Series.EMPTY,
            IntStream.range(0, charges.size())
                .mapToObj(
                    i ->
                        new Storage.Flows(
                            values.apply(charges.get(i)), values.apply(discharges.get(i))))
                .toList()),
        Arrays.stream(supplies[Product.ENERGY.index]).map(Arrays::asList).map(values).toList(),
        values.apply(sums),
        Series.generate(
            rows.size(), r -> rows.get(r).binds(solution) ? solution.dual(rows.get(r)) : 0));
  }
}
