package org.spuc.optimisation.grid;

import static org.spuc.model.Numbers.NO_LIMIT;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.spuc.model.ReserveRange;
import org.spuc.network.PowerSystem;
import org.spuc.network.Product;
import org.spuc.network.ReserveNeed;
import org.spuc.optimisation.solver.Expression;
import org.spuc.optimisation.solver.Program;
import org.spuc.optimisation.solver.Row;
import org.spuc.optimisation.solver.Slack;
import org.spuc.optimisation.solver.Solution;
import org.spuc.optimisation.solver.Sum;

/** One hour's reserve in a program: what each unit holds, and the elastic requirements on that. */
public final class ReserveRows {
  /** The reserve of one unit, or of several at one bus. */
  public record Held(int bus, Expression spinningMw, Expression nonSpinningMw) {
    public Expression totalMw() {
      return spinningMw.plus(nonSpinningMw);
    }
  }

  private final Program program;
  private final PowerSystem system;
  private final int t;
  private final List<Held> held = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();
  private final Sum cost = new Sum();

  public ReserveRows(Program program, PowerSystem system, int t) {
    this.program = program;
    this.system = system;
    this.t = t;
  }

  /** Adds a unit whose commitment is given. */
  public Held add(int bus, ReserveRange range, Expression outputMw) {
    return add(bus, range, outputMw, Expression.constant(1));
  }

  /** Adds the reserve that a unit can hold only while {@code state} is 1. */
  public Held add(int bus, ReserveRange offered, Expression outputMw, Expression state) {
    ReserveRange range = system.useful(t, offered);
    Held own = new Held(bus, upTo(range.spinningMw(), state), upTo(range.nonSpinningMw(), state));
    if (!own.totalMw().isConstant()) {
      program.atMost(outputMw.plus(own.totalMw()), state.times(range.ceilingMw()));
    }
    add(own, range.price());
    return own;
  }

  /** Adds reserve whose limits are the caller's. */
  public void add(Held own, double price) {
    held.add(own);
    cost.add(price, own.totalMw());
  }

  private Expression upTo(double mostMw, Expression state) {
    Expression mw = program.upTo(mostMw);
    if (!mw.isConstant()) {
      program.atMost(mw, state.times(mostMw));
    }
    return mw;
  }

  /**
   * Adds the requirements, once all the units are in, and returns the cost of the reserve at its
   * asks.
   */
  public Expression require(Slack shortage) {
    for (ReserveNeed need : system.reserveNeeds(t)) {
      Sum sum = new Sum().add(shortage.add());
      held.stream()
          .filter(own -> need.covers(system.topology(), own.bus()))
          .forEach(
              own ->
                  sum.add(need.product() == Product.SPINNING ? own.spinningMw() : own.totalMw()));
      rows.add(program.row(sum.build(), need.mw(), NO_LIMIT));
    }
    return cost.build();
  }

  /** The fall of an LP's objective for each MW more of a product at a bus. */
  public double worth(Solution solution, Product product, int bus) {
    List<ReserveNeed> needs = system.reserveNeeds(t);
    return IntStream.range(0, rows.size())
        .filter(
            i -> needs.get(i).product() == product && needs.get(i).covers(system.topology(), bus))
        .mapToDouble(i -> solution.dual(rows.get(i)))
        .sum();
  }
}
