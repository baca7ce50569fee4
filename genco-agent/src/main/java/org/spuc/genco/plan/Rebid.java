package org.spuc.genco.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.spuc.model.Company;
import org.spuc.model.Cut;
import org.spuc.model.Unit;

/**
 * Answers cuts from the schedule that came with them, and searches further only as far as that
 * pays. The suggestion stands, with no solver, if the GENCO's best plan with that commitment offers
 * the suggested outputs and {@link Exchanges} finds too little to gain. Otherwise a MILP reopens
 * the units that matter.
 */
final class Rebid {
  /** The most units in the MILP, when the suggestion costs the GENCO only its commitment. */
  private static final int MOST_OPEN = 12;

  /** The most that it recommits when reserve, ranges or company rules count too. */
  private static final int MOST_OPEN_UNSEEN = 40;

  private final Company company;
  private final Suggestion suggestion;

  /** For each unit, its best plan with the suggested commitment, if that offers the outputs. */
  private final List<Optional<Plan.UnitPlan>> offers;

  Rebid(Company company, Suggestion suggestion) {
    this.company = company;
    this.suggestion = suggestion;
    offers = LoneUnit.offering(company, suggestion.targets());
  }

  /** Empty if the whole company must be planned as one. */
  Optional<Plan> plan() {
    Optional<Plan> standing = Plan.ofLoneUnits(company, offers);
    int most = standing.isPresent() ? MOST_OPEN : MOST_OPEN_UNSEEN;
    // Exchanges sees neither company rules nor reserve that is sold outside a market, so a solver
    // plans a small GENCO that has them.
    if (standing.isEmpty() && company.units().size() <= most) {
      return Optional.empty();
    }
    Exchanges exchanges = new Exchanges(company, suggestion);
    double worth = exchanges.worth() + Earnings.contractMargin(company);
    boolean pays = !CompanyProgram.REBID.satisfied(-worth, -worth - exchanges.improve());
    if (!pays && standing.isPresent()) {
      return standing;
    }
    return reopen(Set.copyOf(pays ? exchanges.involved(most) : List.of()), standing)
        .or(() -> standing);
  }

  /**
   * Chooses the commitment of the open units afresh. The others keep the suggested one, and also
   * the suggested outputs unless they need an LP to offer them or a company rule ties them in.
   */
  private Optional<Plan> reopen(Set<Integer> open, Optional<Plan> standing) {
    boolean coupled = CompanyRules.couple(company);
    List<Integer> planned =
        IntStream.range(0, offers.size())
            .filter(i -> coupled || open.contains(i) || offers.get(i).isEmpty())
            .boxed()
            .toList();
    Company part = company.withUnits(planned.stream().map(company.units()::get).toList());
    List<Cut> cuts =
        suggestion.cutsOn(part.units().stream().map(Unit::id).collect(Collectors.toSet()));
    List<List<Boolean>> suggested = planned.stream().map(suggestion.commitment()::get).toList();
    Optional<List<List<Boolean>>> chosen =
        open.isEmpty()
            ? Optional.of(suggested)
            : CompanyProgram.recommit(part, cuts, suggested, k -> open.contains(planned.get(k)));
    if (standing.isPresent() && chosen.equals(Optional.of(suggested))) {
      return standing;
    }
    return chosen
        .flatMap(on -> CompanyProgram.dispatchWithin(part, on, cuts))
        .map(plan -> joined(planned, plan));
  }

  private Plan joined(List<Integer> planned, Plan part) {
    List<Optional<Plan.UnitPlan>> units = new ArrayList<>(offers);
    for (int k = 0; k < planned.size(); k++) {
      units.set(planned.get(k), Optional.of(part.units().get(k)));
    }
    return new Plan(
        units.stream().map(Optional::orElseThrow).toList(), part.shadowPrices(), List.of());
  }
}
