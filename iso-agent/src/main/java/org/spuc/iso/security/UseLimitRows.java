package org.spuc.iso.security;

import java.util.ArrayList;
import java.util.List;
import org.spuc.model.Numbers;
import org.spuc.model.UseLimit;
import org.spuc.optimisation.solver.Expression;
import org.spuc.optimisation.solver.Program;
import org.spuc.optimisation.solver.Row;
import org.spuc.optimisation.solver.Solution;
import org.spuc.optimisation.solver.Sum;

/** The GENCOs' limits on fuel and emissions as rows of an LP, with the commitment as bid. */
public final class UseLimitRows {
  /** Gives the output of a unit, by its index, in the hour with index t. */
  public interface Outputs {
    Expression of(int unit, int t);
  }

  private final Bids bids;
  private final List<UseLimit> limits;
  private final List<Row> rows = new ArrayList<>();

  /**
   * Adds a row for each limit that lies within the hours from index {@code first} to before {@code
   * end}.
   */
  public UseLimitRows(Program program, Bids bids, Outputs outputs, int first, int end) {
    this.bids = bids;
    limits =
        bids.useLimits().stream()
            .filter(limit -> limit.firstHour() > first && limit.lastHour() <= end)
            .toList();
    for (UseLimit limit : limits) {
      Sum use = new Sum();
      for (UseLimit.Rate rate : limit.rates()) {
        for (int t = limit.firstHour() - 1; t < limit.lastHour(); t++) {
          use.add(
              rate.usage().perMwh() / greatestRate(limit),
              outputs.of(bids.indexOf(rate.unit()), t));
        }
      }
      double roomMwh = limit.roomForOutput(bids::unit) / greatestRate(limit);
      rows.add(program.row(use.build(), -Numbers.NO_LIMIT, roomMwh + Numbers.TOLERANCE_MW / 10));
    }
  }

  /** A row is divided by this, so that it is in MWh whatever the GENCO's measure. */
  private static double greatestRate(UseLimit limit) {
    return limit.rates().stream()
        .mapToDouble(rate -> rate.usage().perMwh())
        .filter(rate -> rate > 0)
        .max()
        .orElse(1);
  }

  /** By how much the optimum rises for each MWh that a unit is made to give, through its limits. */
  double perMwh(Solution solution, int unit, int t) {
    double worth = 0;
    for (int i = 0; i < rows.size(); i++) {
      UseLimit limit = limits.get(i);
      worth -=
          solution.dual(rows.get(i)) * limit.perMwh(bids.get(unit).unit(), t) / greatestRate(limit);
    }
    return worth;
  }
}
