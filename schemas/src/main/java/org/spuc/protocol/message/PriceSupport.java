package org.spuc.protocol.message;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The solution of the pricing problem, beside the units' outputs. It is the proof of the prices.
 */
public record PriceSupport(
    List<BindingLimit> bindingLimits,
    List<PricedRelief> relief,
    List<Outcome.ControlSetting> controls) {
  /**
   * A limit that has a price.
   *
   * @param flowMw the limit, with the sign of the flow that reaches it
   * @param price what one more MW of the limit would save
   */
  public record BindingLimit(
      int hour, String branch, @Nullable String outage, double flowMw, double price) {}

  /**
   * Supply other than the units' at a bus: load that gives way, and what the cap supplies or takes.
   */
  public record PricedRelief(int hour, String bus, double mw) {}
}
