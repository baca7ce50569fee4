package org.spuc.verify;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.spuc.model.Availability;
import org.spuc.model.OperatingLimits;

/**
 * Says which of a unit's rules cannot be kept on a day, because of its availability, a forced
 * outage or the state that it began in. If any schedule keeps them all, none is excused.
 */
final class Conflicts {
  private final OperatingLimits limits;
  private final boolean any;
  private final boolean freesFirstOutput;

  /** The limits, without the initial output if that gives way. */
  private final OperatingLimits freed;

  private final int forcedStopT;

  Conflicts(OperatingLimits limits) {
    this.limits = limits;
    any = !Spells.allowASchedule(limits);
    OperatingLimits anyOutput = limits.withInitialState(limits.initialH(), null);
    freesFirstOutput = any && Spells.endOfInitialRun(limits) < Spells.endOfInitialRun(anyOutput);
    freed = freesFirstOutput ? anyOutput : limits;
    forcedStopT = any ? Spells.endOfInitialRun(freed) : Spells.NEVER;
  }

  /**
   * Whether its ramps cannot take it from its initial output to where its availability needs it.
   */
  boolean freesFirstOutput() {
    return freesFirstOutput;
  }

  boolean endsInitialRunAt(int t) {
    return t == forcedStopT;
  }

  /**
   * Whether the run from before the day is above its shut-down limit in the hour before t, however
   * fast it falls.
   */
  boolean cannotComeDownBy(int t) {
    Spells.Spell spell = Spells.Spell.initial(freed);
    for (int before = 0; spell != null && before < t; before++) {
      spell = spell.into(freed.at(before), freed);
    }
    return spell != null && !spell.isLowEnoughToStop(freed);
  }

  /**
   * Whether no schedule runs at t, and also in the earlier must-run hours in which the unit did
   * run.
   */
  boolean keepsOffAt(int t, IntPredicate ran) {
    List<Availability> hours = new ArrayList<>();
    for (Availability hour : limits.hours()) {
      int each = hours.size();
      hours.add(
          new Availability(
              hour.minMw(),
              hour.maxMw(),
              each == t || (each < t && hour.mustRun() && ran.test(each))));
    }
    return any && !Spells.allowASchedule(freed.withHours(hours), forcedStopT);
  }

  /**
   * The limits under which the unit bid, which its prices and its lost opportunity must follow.
   * They are the scenario's unless those leave it no schedule.
   */
  OperatingLimits asBid() {
    return any ? LimitsAsBid.of(limits) : limits;
  }
}
