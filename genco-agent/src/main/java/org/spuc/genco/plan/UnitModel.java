package org.spuc.genco.plan;

import java.util.List;
import org.spuc.model.Availability;
import org.spuc.model.Company;
import org.spuc.model.Cut;
import org.spuc.model.Numbers;
import org.spuc.model.Operation;
import org.spuc.model.ReserveSale;
import org.spuc.model.Unit;
import org.spuc.optimisation.rules.Commitment;
import org.spuc.optimisation.rules.OutputLimits;
import org.spuc.optimisation.solver.Expression;
import org.spuc.optimisation.solver.Program;
import org.spuc.optimisation.solver.Solution;

/** One unit in a GENCO's program: its commitment, its preferred output and its reserves. */
public final class UnitModel {
  final Unit unit;
  final Commitment commitment;
  final List<Expression> output;
  final Reserves reserves;
  final AdjustmentRange range;
  final Deliveries deliveries;
  private final OfferedReserves offered;
  private final ReserveSale sale;

  UnitModel(Program program, Company company, Unit unit, Commitment commitment) {
    this.unit = unit;
    this.commitment = commitment;
    output = OutputLimits.output(program, commitment);
    reserves = new Reserves(program, unit, commitment, output, company.forecastsAt(unit.bus()));
    sale = company.reserveSale();
    range =
        new AdjustmentRange(
            program,
            commitment,
            output,
            sale == ReserveSale.OUTSIDE ? reserves::running : t -> Expression.ZERO);
    offered = new OfferedReserves(program, unit, commitment, range);
    deliveries = new Deliveries(program, commitment, output, range);
  }

  public Unit unit() {
    return unit;
  }

  public Commitment commitment() {
    return commitment;
  }

  /** An output that the ISO could ask for at index {@code t}: in range, and within the ramps. */
  public Expression deliverable(int t) {
    return range.deliverable(t);
  }

  Expression quantity(Cut.Quantity quantity, int t) {
    return switch (quantity) {
      case ON -> commitment.on(t);
      case LOW -> range.low(t);
      case HIGH -> range.high(t);
      case DELIVERABLE -> range.deliverable(t);
      case SPINNING -> sale == ReserveSale.MARKET ? offered.spinning(t) : Expression.ZERO;
      case RESERVE -> sale == ReserveSale.MARKET ? offered.total(t) : Expression.ZERO;
    };
  }

  /** The plan at index {@code t}, rounded without leaving the unit's limits. */
  Operation read(Solution solution, int t) {
    Availability hour = unit.limits().at(t);
    boolean on = solution.value(commitment.on(t)) > 0.5;
    double mw =
        on
            ? Numbers.clamp(
                Numbers.round(solution.value(output.get(t))), hour.minMw(), hour.maxMw())
            : 0;
    double room = hour.maxMw() - mw;
    double spinning = Numbers.round(Numbers.clamp(solution.value(reserves.spinning(t)), 0, room));
    double nonSpinning =
        Numbers.round(Numbers.clamp(solution.value(reserves.nonSpinning(t)), 0, room - spinning));
    return new Operation(on, mw, spinning, nonSpinning);
  }
}
