package org.spuc.optimisation.grid;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Control;
import org.spuc.model.LineState;
import org.spuc.model.Link;
import org.spuc.model.Numbers;
import org.spuc.model.Series;
import org.spuc.network.FlowLimit;
import org.spuc.network.Flows;
import org.spuc.network.PowerSystem;
import org.spuc.network.Settings;
import org.spuc.optimisation.solver.Expression;
import org.spuc.optimisation.solver.Program;
import org.spuc.optimisation.solver.Solution;
import org.spuc.optimisation.solver.Sum;

/**
 * The phase shifters, taps and DC links of one hour: preventive, so one setting serves all states.
 * A shift is linear. A tap is not, so it is linearised again wherever a solution puts it, within a
 * region that shrinks until the tap stands still and the rows are exact.
 */
public final class Controls {
  private static final int FREE_STEPS = 4;
  private static final int SHRINKING_STEPS = 10;
  private static final double SHRINK = 0.35;

  private final Program program;
  private final PowerSystem system;
  private final List<Adjustable> taps = new ArrayList<>();
  private final List<Adjustable> shifts = new ArrayList<>();
  private final List<Adjustable> links = new ArrayList<>();
  private final boolean tapsMove;
  private Series tapPoint;
  private @Nullable Flows flowsAtPoint;
  private int steps;

  private Controls(Program program, PowerSystem system, Settings start, boolean tapsMove) {
    this.program = program;
    this.system = system;
    this.tapsMove = tapsMove && start.taps().size() > 0;
    for (int i = 0; i < start.taps().size(); i++) {
      double tap = start.taps().get(i);
      taps.add(
          tapsMove
              ? Adjustable.within(program, tap, tapRange(i).min(), tapRange(i).max())
              : Adjustable.fixed(tap));
    }
    for (int i = 0; i < start.shiftsDeg().size(); i++) {
      shifts.add(
          Adjustable.within(
              program, start.shiftsDeg().get(i), shiftRange(i).min(), shiftRange(i).max()));
    }
    for (int i = 0; i < start.linksMw().size(); i++) {
      Link link = system.links().get(i);
      links.add(Adjustable.within(program, start.linksMw().get(i), link.minMw(), link.maxMw()));
    }
    tapPoint = start.taps();
  }

  public static Controls free(Program program, PowerSystem system, Settings start) {
    return new Controls(program, system, start, true);
  }

  public static Controls withTapsHeld(Program program, PowerSystem system, Settings start) {
    return new Controls(program, system, start, false);
  }

  private Control tapRange(int i) {
    return system.branch(system.tapBranches()[i]).tap();
  }

  private Control shiftRange(int i) {
    return system.branch(system.shiftBranches()[i]).shiftDeg();
  }

  public Settings read(Solution solution) {
    return new Settings(
        read(solution, taps),
        read(solution, shifts),
        Series.generate(links.size(), i -> solution.value(links.get(i).value())));
  }

  private static Series read(Solution solution, List<Adjustable> controls) {
    return Series.generate(
        controls.size(), i -> Numbers.roundCoefficient(solution.value(controls.get(i).value())));
  }

  /** The movement of all the controls, each as a percentage of its range. */
  public Expression movement() {
    Sum sum = new Sum();
    for (int i = 0; i < taps.size(); i++) {
      sum.add(100 / (tapRange(i).max() - tapRange(i).min()), taps.get(i).movement());
    }
    for (int i = 0; i < shifts.size(); i++) {
      sum.add(100 / (shiftRange(i).max() - shiftRange(i).min()), shifts.get(i).movement());
    }
    for (int i = 0; i < links.size(); i++) {
      Link link = system.links().get(i);
      sum.add(100 / Math.max(1, link.maxMw() - link.minMw()), links.get(i).movement());
    }
    return sum.build();
  }

  /** Holds the links to an hour's limits, and adds what they give and take to its supply. */
  void addLinksTo(Supply supply, int t) {
    for (int i = 0; i < links.size(); i++) {
      Link link = system.links(t).get(i);
      links.get(i).confine(program, link.minMw(), link.maxMw());
      supply.add(system.topology().bus(link.fromBus()), links.get(i).value().times(-1));
      supply.add(system.topology().bus(link.toBus()), links.get(i).value());
    }
  }

  /** The ratios at which the taps are linearised. */
  Series tapPoint() {
    return tapPoint;
  }

  boolean tapsMove() {
    return tapsMove;
  }

  /**
   * Whether flow rows can be built yet. A tap's effect depends on the flow through it, which is
   * known only after a first solution.
   */
  boolean linearised() {
    return !tapsMove || flowsAtPoint != null;
  }

  void linearise(Series at, Flows flows) {
    tapPoint = at;
    flowsAtPoint = flows;
    steps++;
    double radius =
        steps > FREE_STEPS + SHRINKING_STEPS
            ? 0
            : Math.pow(SHRINK, Math.max(0, steps - FREE_STEPS));
    confineTaps(radius);
  }

  /**
   * Whether the taps' region has shrunk to a point, so that linearising again would change nothing.
   */
  boolean converged() {
    return steps > FREE_STEPS + SHRINKING_STEPS;
  }

  /** Gives the taps their whole range again, for a new objective. */
  void release() {
    steps = 0;
    confineTaps(1);
  }

  private void confineTaps(double radius) {
    for (int i = 0; i < taps.size(); i++) {
      Control range = tapRange(i);
      double reach = radius * (range.max() - range.min());
      double at = Numbers.clamp(tapPoint.get(i), range.min(), range.max());
      taps.get(i)
          .confine(program, Math.max(range.min(), at - reach), Math.min(range.max(), at + reach));
    }
  }

  /** What the movable shifts, and the taps' departure from their point, add to a flow. */
  Expression effect(LineState line, FlowLimit limit) {
    Sum effect = new Sum();
    for (int i = 0; i < shifts.size(); i++) {
      effect.add(limit.perDegree.get(i), shifts.get(i).value());
    }
    for (int i = 0; flowsAtPoint != null && i < taps.size(); i++) {
      int changer = system.tapBranches()[i];
      double forcedPerTap = -flowsAtPoint.mw(changer, line.state()) / tapPoint.get(i);
      effect.add(
          forcedPerTap
              * flowsAtPoint
                  .network()
                  .perForcedMw(line.branch(), line.state(), limit.perBusMw, changer),
          taps.get(i).value().plus(-tapPoint.get(i)));
    }
    return effect.build();
  }
}
