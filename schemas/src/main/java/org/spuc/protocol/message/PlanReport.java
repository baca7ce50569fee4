package org.spuc.protocol.message;

import java.util.List;

/**
 * A GENCO's private account of the plan behind one bid. The ISO does not read it.
 *
 * @param profit at its own forecast
 * @param brokenRules the company rules that a direction left it no way to keep
 */
public record PlanReport(double profit, List<PlanHour> hours, List<String> brokenRules)
    implements Body {
  /** The GENCO's totals in one hour, and the shadow price of its generation bound. */
  public record PlanHour(
      double generationMw,
      double spinningMw,
      double nonSpinningMw,
      double purchaseMw,
      double mu,
      double lambda1) {}
}
