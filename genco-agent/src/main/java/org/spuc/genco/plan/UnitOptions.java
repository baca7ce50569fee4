package org.spuc.genco.plan;

import static org.spuc.model.Numbers.NO_LIMIT;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.spuc.model.BidCurve;
import org.spuc.model.Company;
import org.spuc.model.CostCurve;
import org.spuc.model.Forecast;
import org.spuc.model.OperatingLimits;
import org.spuc.model.SwitchingCosts;
import org.spuc.model.Unit;
import org.spuc.optimisation.resources.Band;

/**
 * What a unit can make and earn in each hour, by its state in that hour, and the commitment that is
 * worth most once those states are charged for. The ramps between hours are left out, and so is
 * reserve that is sold outside a market.
 */
final class UnitOptions {
  /** Whether the unit runs in an hour, and whether its start-up and shut-down limits hold there. */
  enum State {
    OFF(0),
    RUNNING(1),
    STARTING(2),
    STOPPING(3),
    STARTING_AND_STOPPING(4);

    static final List<State> ALL = List.of(values());

    /** Its place in a table by hour and state. */
    final int column;

    State(int column) {
      this.column = column;
    }

    static State running(boolean first, boolean last) {
      return first ? (last ? STARTING_AND_STOPPING : STARTING) : (last ? STOPPING : RUNNING);
    }
  }

  /** Gives the dollars that it costs the company to have the unit in a state at index {@code t}. */
  interface Charges {
    double of(int t, State state);
  }

  private final OperatingLimits limits;
  private final SwitchingCosts switching;
  private final int hours;

  /** By hour and state; minus infinity for a state that the unit cannot be in. */
  private final double[][] profits;

  UnitOptions(Company company, Unit unit) {
    List<Forecast> forecasts = company.forecastsAt(unit.bus());
    boolean withReserve = new LoneUnit(company, unit).sellsToMarket();
    limits = unit.limits();
    switching = unit.switching();
    hours = forecasts.size();
    profits = new double[hours][State.ALL.size()];
    for (int t = 0; t < hours; t++) {
      double price = forecasts.get(t).energy();
      DoubleBinaryOperator earnings =
          withReserve
              ? earnings(ReserveChoice.atForecast(company, unit, t).netCurve(), price)
              : earnings(unit.costs().get(t), price);
      for (State state : State.ALL) {
        profits[t][state.column] = profit(earnings, t, state);
      }
    }
  }

  /** Gives the most that a running unit earns between two outputs. */
  private static DoubleBinaryOperator earnings(CostCurve curve, double price) {
    return (lowMw, highMw) -> {
      double mw = curve.bestOutput(price, lowMw, highMw);
      return price * mw - curve.cost(mw);
    };
  }

  private static DoubleBinaryOperator earnings(BidCurve curve, double price) {
    return (lowMw, highMw) -> -Band.of(curve, lowMw, highMw).leastNetCost(price);
  }

  private double profit(DoubleBinaryOperator earnings, int t, State state) {
    if (state == State.OFF) {
      return limits.forcedOn(t) ? -NO_LIMIT : 0;
    }
    if (limits.forcedOff(t) || highMw(t, state) < lowMw(t, state)) {
      return -NO_LIMIT;
    }
    return earnings.applyAsDouble(lowMw(t, state), highMw(t, state));
  }

  double lowMw(int t, State state) {
    return state == State.OFF ? 0 : limits.at(t).minMw();
  }

  double highMw(int t, State state) {
    return Math.min(
        limits.at(t).maxMw(),
        switch (state) {
          case OFF -> 0;
          case RUNNING -> NO_LIMIT;
          case STARTING -> limits.startupLimitMw();
          case STOPPING -> limits.shutdownLimitMw();
          case STARTING_AND_STOPPING -> Math.min(limits.startupLimitMw(), limits.shutdownLimitMw());
        });
  }

  /** The first state in which the unit has the same range at index {@code t}. */
  State firstAlike(int t, State state) {
    int first = 0;
    while (lowMw(t, State.ALL.get(first)) != lowMw(t, state)
        || highMw(t, State.ALL.get(first)) != highMw(t, state)) {
      first++;
    }
    return State.ALL.get(first);
  }

  /** No stop follows the horizon. */
  State state(List<Boolean> on, int t) {
    return on.get(t)
        ? State.running(
            t == 0 ? !limits.initiallyOn() : !on.get(t - 1), t + 1 < hours && !on.get(t + 1))
        : State.OFF;
  }

  /** A commitment's profit at the forecast, less the charges. */
  double worth(List<Boolean> on, Charges charges) {
    double worth = 0;
    double[] switchingCosts = switching.byHour(limits.initialH(), on);
    for (int t = 0; t < hours; t++) {
      worth += worth(t, state(on, t), charges) - switchingCosts[t];
    }
    return worth;
  }

  private double worth(int t, State state, Charges charges) {
    double profit = profits[t][state.column];
    return profit == -NO_LIMIT ? profit : profit - charges.of(t, state);
  }

  /** The commitment that is worth most, as a longest path through the unit's runs. */
  List<Boolean> best(Charges charges) {
    double[][] worths = new double[hours][State.ALL.size()];
    for (int t = 0; t < hours; t++) {
      for (State state : State.ALL) {
        worths[t][state.column] = worth(t, state, charges);
      }
    }
    // The best schedule whose last run ends just before each hour, and where that run begins.
    double[] untilStop = new double[hours + 1];
    int[] runStarts = new int[hours + 1];
    int[] stopsBefore = new int[hours + 1];
    Arrays.fill(untilStop, -NO_LIMIT);
    untilStop[0] = limits.initiallyOn() ? -switching.shutdown() : 0;
    for (int start = 0; start <= hours; start++) {
      boolean continues = start == 0 && limits.initiallyOn();
      double worth = continues ? 0 : -NO_LIMIT;
      double idle = 0;
      for (int stop = start; !continues && stop >= 0; stop--) {
        idle += stop < start ? worths[stop][State.OFF.column] : 0;
        int offH = start - stop + (stop == 0 ? Math.max(0, -limits.initialH()) : 0);
        double through = untilStop[stop] + idle;
        if (through > worth && start < hours) {
          through -= offH >= limits.minDownH() ? switching.startAfter(offH) : NO_LIMIT;
        }
        if (through > worth) {
          worth = through;
          stopsBefore[start] = stop;
        }
      }
      for (int t = start; t < hours && worth > -NO_LIMIT; t++) {
        boolean first = t == start && !continues;
        boolean stops = t + 1 < hours;
        double total =
            worth
                + worths[t][State.running(first, stops).column]
                - (stops ? switching.shutdown() : 0);
        if ((continues || !stops || t + 1 - start >= limits.minUpH()) && total > untilStop[t + 1]) {
          untilStop[t + 1] = total;
          runStarts[t + 1] = start;
        }
        worth += worths[t][State.running(first, /* last= */ false).column];
      }
    }
    Boolean[] on = new Boolean[hours];
    Arrays.fill(on, false);
    for (int stop = stopsBefore[hours]; stop > 0; stop = stopsBefore[runStarts[stop]]) {
      Arrays.fill(on, runStarts[stop], stop, true);
    }
    return List.of(on);
  }
}
