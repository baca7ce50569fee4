package org.spuc.optimisation.resources;

import java.util.List;

/** A {@link UseCap} on the slots of a block that lie in some hours, in MWh. */
public record UseRow(int firstT, int endT, List<Term> terms, double mostMwh) {
  /** All the slots of one unit, by their positions, and the weight of their outputs. */
  public record Term(int firstSlot, int endSlot, double weight) {}

  public boolean covers(int t) {
    return t >= firstT && t < endT;
  }
}
