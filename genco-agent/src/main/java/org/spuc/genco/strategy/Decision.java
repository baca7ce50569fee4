package org.spuc.genco.strategy;

import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A learning strategy's answer, which holds for every hour and round of one day.
 *
 * @param state handed back to the strategy on the next day, and kept in the log
 * @param markup the share of marginal cost that is added to it, above -1 and at most 1000
 * @param withholding the share of capacity that is kept off the market, from 0 to 1
 * @param markupByUnit takes the place of {@code markup} for the units and stores that it names
 * @param withholdingByUnit takes the place of {@code withholding} in the same way
 */
public record Decision(
    String state,
    double markup,
    double withholding,
    Map<String, Double> markupByUnit,
    Map<String, Double> withholdingByUnit) {
  static final double LARGEST_MARKUP = 1000;

  public Decision {
    requireNonNull(state, "the state is null; use empty text for none");
    markupByUnit = Map.copyOf(markupByUnit);
    withholdingByUnit = Map.copyOf(withholdingByUnit);
  }

  /** The same markup and withholding for all of the GENCO's units and stores. */
  public Decision(String state, double markup, double withholding) {
    this(state, markup, withholding, Map.of(), Map.of());
  }

  public double markupOf(String unit) {
    return markupByUnit.getOrDefault(unit, markup);
  }

  public double withholdingOf(String unit) {
    return withholdingByUnit.getOrDefault(unit, withholding);
  }

  /** Why the GENCO that made this observation cannot follow it; empty if it can. */
  public Optional<String> fault(Observation observation) {
    Set<String> own = new HashSet<>();
    observation.units().forEach(unit -> own.add(unit.unit()));
    return Stream.concat(markupByUnit.keySet().stream(), withholdingByUnit.keySet().stream())
        .filter(unit -> !own.contains(unit))
        .sorted()
        .findFirst()
        .map(unit -> "it named the unit \"" + unit + "\", which the GENCO does not have")
        .or(() -> rangeFault(markup, withholding, ""))
        .or(
            () ->
                observation.units().stream()
                    .map(Observation.UnitView::unit)
                    .flatMap(
                        unit ->
                            rangeFault(markupOf(unit), withholdingOf(unit), " of unit " + unit)
                                .stream())
                    .findFirst());
  }

  private static Optional<String> rangeFault(double markup, double withholding, String whose) {
    if (!(markup > -1 && markup <= LARGEST_MARKUP)) {
      return Optional.of(
          "the markup"
              + whose
              + " is "
              + markup
              + ", but must be above -1 and at most 1000; 0.1 is 10%");
    }
    return withholding >= 0 && withholding <= 1
        ? Optional.empty()
        : Optional.of(
            "the withholding"
                + whose
                + " is "
                + withholding
                + ", but must be from 0 to 1; 0.1 is 10%");
  }
}
