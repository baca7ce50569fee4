package org.spuc.protocol.message;

import java.util.List;
import org.spuc.model.Stage;
import org.spuc.model.UnitTarget;

/**
 * The ISO orders a GENCO's commitment and the output that each unit must offer. Cuts lapse.
 *
 * @param stage the key of the stage that the answering bid is for
 */
public record Direction(List<UnitTarget> orders, String stage) implements Body {
  /** A direction of the day-ahead stage. */
  public Direction(List<UnitTarget> orders) {
    this(orders, Stage.DAY_AHEAD.key());
  }
}
