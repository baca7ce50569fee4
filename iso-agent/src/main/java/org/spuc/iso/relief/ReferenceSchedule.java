package org.spuc.iso.relief;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.spuc.iso.security.Bids;
import org.spuc.model.Ask;
import org.spuc.model.Availability;
import org.spuc.model.Cut;
import org.spuc.model.Numbers;
import org.spuc.model.Offer;
import org.spuc.model.OperatingLimits;
import org.spuc.model.Series;
import org.spuc.model.UnitBid;
import org.spuc.network.PowerSystem;
import org.spuc.optimisation.commitment.SecureCommitment;
import org.spuc.optimisation.grid.MonitoredLines;
import org.spuc.optimisation.grid.Penalties;
import org.spuc.optimisation.rules.Commitment;
import org.spuc.optimisation.rules.OutputLimits;
import org.spuc.optimisation.rules.StartsAndStops;
import org.spuc.optimisation.solver.Effort;
import org.spuc.optimisation.solver.Expression;
import org.spuc.optimisation.solver.Program;
import org.spuc.optimisation.solver.Sum;

/**
 * The change of commitment, release of reserve and shift of preferred output that is cheapest at
 * the GENCOs' asks and has a secure dispatch. It is found from the bids alone.
 */
public final class ReferenceSchedule implements SecureCommitment.Fleet {
  /** The asks only approximate the GENCOs' losses, so proving a narrower gap would gain little. */
  private static final Effort EFFORT = new Effort(Effort.Aim.GOOD, 3e-3, 1e-4, 200);

  /** Dollars for each changed unit-hour, which keeps the reference schedule near the bids. */
  private static final double CHANGE_CHARGE = 1;

  private static final double CHARGE_PER_MW = 0.01;

  /** The most that one MILP takes; beyond it, its time grows much faster than the market. */
  private static final int MOST_UNIT_HOURS = 4000;

  private final Bids bids;
  private final RevealedLimits revealed;

  private final IntFunction<Optional<Series>> held;

  /** A unit for which {@code held} gives an output keeps it, and is not scheduled. */
  ReferenceSchedule(Bids bids, RevealedLimits revealed, IntFunction<Optional<Series>> held) {
    this.bids = bids;
    this.revealed = revealed;
    this.held = held;
  }

  /** The reference schedule, with a target for each unit in the order of the bids. */
  public static SecureCommitment.Result find(
      PowerSystem system, Bids bids, MonitoredLines monitored, RevealedLimits revealed) {
    return (long) bids.size() * system.hours() > MOST_UNIT_HOURS
        ? BatchedSchedule.find(system, bids, monitored, revealed)
        : SecureCommitment.solve(
            system,
            monitored,
            new ReferenceSchedule(bids, revealed, unit -> Optional.empty()),
            EFFORT);
  }

  @Override
  public Expression addTo(SecureCommitment problem) {
    Program program = problem.program();
    Sum cost = new Sum();
    List<IntFunction<Expression>> outputs = new ArrayList<>();
    for (int i = 0; i < bids.size(); i++) {
      UnitBid bid = bids.get(i);
      Series settled = held.apply(i).orElse(null);
      if (settled != null) {
        problem.hold(bid.bus(), settled);
        outputs.add(t -> Expression.constant(settled.get(t)));
        continue;
      }
      Commitment commitment = Commitment.free(program, bid.limits());
      List<Expression> output = OutputLimits.output(program, commitment);
      cost.add(StartsAndStops.cost(program, commitment, bid.switching()));
      for (int t = 0; t < commitment.hours(); t++) {
        if (!commitment.off(t)) {
          cost.add(hourCost(program, i, t, commitment.on(t), output.get(t)));
        }
      }
      problem.add(bid.unit(), bid.bus(), commitment, output::get);
      outputs.add(output::get);
    }
    for (Cut bound : revealed.bounds()) {
      Expression beyond = program.nonNegative();
      Sum sum = new Sum().add(bound.atMost() < Numbers.NO_LIMIT ? -1 : 1, beyond);
      bound
          .terms()
          .forEach(
              term ->
                  sum.add(
                      term.coefficient(),
                      outputs.get(bids.indexOf(term.unit())).apply(term.hour() - 1)));
      program.row(sum.build(), bound.atLeast(), bound.atMost());
      cost.add(Penalties.UNREACHABLE_PER_MW, beyond);
    }
    return cost.build();
  }

  private Expression hourCost(Program program, int unit, int t, Expression on, Expression output) {
    OperatingLimits limits = bids.get(unit).limits();
    Availability hour = limits.at(t);
    Offer offer = bids.get(unit).at(t);
    Ask ask = offer.ask();
    double afterMissPerMw = revealed.hasMissed(bids.owner(unit)) ? Penalties.AFTER_MISS_PER_MW : 0;
    double change = CHANGE_CHARGE * (1 + bids.lot(unit, t) / 10) + afterMissPerMw * hour.maxMw();
    Sum cost =
        new Sum().add(-ask.runValue(), on).add(change, offer.on() ? on.times(-1).plus(1) : on);
    double perMw = CHARGE_PER_MW + afterMissPerMw;
    double unreserved = hour.maxMw() - ask.reserveMw();
    if (ask.reserveMw() > 0) {
      cost.add(ask.reservePrice() + perMw, excess(program, output.plus(-unreserved, on)));
    }
    // A bid may offer less than its limits allow; that costs as a shift of preferred output does.
    double top =
        offer.on() && offer.highMw() < unreserved - Numbers.TOLERANCE_MW
            ? offer.highMw()
            : ask.outputMw() + limits.adjustUpMw();
    double bottom = offer.on() ? offer.lowMw() : ask.outputMw() - limits.adjustDownMw();
    if (top < hour.maxMw()) {
      cost.add(ask.raisePrice() + perMw, excess(program, output.plus(-top, on)));
    }
    if (bottom > hour.minMw()) {
      cost.add(ask.lowerPrice() + perMw, excess(program, on.times(bottom).minus(output)));
    }
    return cost.build();
  }

  private static Expression excess(Program program, Expression mw) {
    Expression excess = program.nonNegative();
    program.atMost(mw, excess);
    return excess;
  }
}
