package org.spuc.genco.plan;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spuc.model.Company;
import org.spuc.model.Cut;
import org.spuc.model.Numbers;
import org.spuc.model.ReserveSale;
import org.spuc.model.Unit;
import org.spuc.model.UnitTarget;

/**
 * The schedule that came with a request, once it is known to be a sound start: every unit can
 * follow it, it meets the cuts, and the cuts fix the GENCO's deliverable total in each hour.
 */
final class Suggestion {
  private static final double ROUNDING_MW = Numbers.TOLERANCE_MW / 10;

  private final Company company;
  private final List<Cut> cuts;
  private final List<UnitTarget> targets;
  private final Map<String, Integer> places = new HashMap<>();
  private final List<List<Cut>> cutsByHour;

  private Suggestion(Company company, List<Cut> cuts, List<UnitTarget> targets) {
    this.company = company;
    this.cuts = cuts;
    this.targets = targets;
    targets.forEach(target -> places.put(target.unit(), places.size()));
    cutsByHour = Stream.<List<Cut>>generate(ArrayList::new).limit(company.hours()).toList();
    for (Cut cut : cuts) {
      if (!cut.terms().isEmpty()) {
        cutsByHour.get(cut.terms().get(0).hour() - 1).add(cut);
      }
    }
  }

  /** Empty if the targets, which are keyed by unit, are not such a schedule. */
  static Optional<Suggestion> of(Company company, List<Cut> cuts, Map<String, UnitTarget> byUnit) {
    List<UnitTarget> targets = new ArrayList<>();
    for (Unit unit : company.units()) {
      UnitTarget target = byUnit.get(unit.id());
      if (target == null || !new LoneUnit(company, unit).canFollow(target)) {
        return Optional.empty();
      }
      targets.add(target);
    }
    return Optional.of(new Suggestion(company, cuts, targets)).filter(Suggestion::sound);
  }

  private boolean sound() {
    return cuts.stream().allMatch(cut -> hourly(cut) && meets(cut))
        && IntStream.range(0, company.hours()).allMatch(this::totalIsFixed);
  }

  private boolean hourly(Cut cut) {
    boolean reserve = company.reserveSale() == ReserveSale.MARKET && ReserveCut.is(cut);
    for (Cut.Term term : cut.terms()) {
      if ((!reserve && term.quantity() != Cut.Quantity.DELIVERABLE)
          || term.hour() != cut.terms().get(0).hour()) {
        return false;
      }
    }
    return true;
  }

  private boolean meets(Cut cut) {
    double value = value(cut);
    return value >= cut.atLeast() - ROUNDING_MW && value <= cut.atMost() + ROUNDING_MW;
  }

  private double value(Cut cut) {
    double value = 0;
    for (Cut.Term term : cut.terms()) {
      value += value(term);
    }
    return value;
  }

  private double value(Cut.Term term) {
    int i = place(term);
    int t = term.hour() - 1;
    double mw = targets.get(i).outputMw().get(t);
    return term.coefficient()
        * (term.quantity() == Cut.Quantity.DELIVERABLE
            ? mw
            : ReserveCut.offeredMw(company.units().get(i), term, targets.get(i).on().get(t), mw));
  }

  private int place(Cut.Term term) {
    return requireNonNull(places.get(term.unit()));
  }

  /** Whether every unit that can run is in a plain sum that has no room to rise or fall. */
  private boolean totalIsFixed(int t) {
    BitSet fixed = new BitSet();
    for (Cut cut : cutsByHour.get(t)) {
      if (!ReserveCut.is(cut) && cut.terms().stream().allMatch(term -> term.coefficient() == 1)) {
        double mostMw = 0;
        for (Cut.Term term : cut.terms()) {
          mostMw += company.units().get(place(term)).limits().at(t).maxMw();
        }
        if (Math.min(mostMw, cut.atMost()) - Math.max(0, cut.atLeast()) <= Numbers.TOLERANCE_MW) {
          cut.terms().forEach(term -> fixed.set(place(term)));
        }
      }
    }
    return IntStream.range(0, targets.size())
        .allMatch(i -> fixed.get(i) || company.units().get(i).limits().forcedOff(t));
  }

  /** In the order of the company's units. */
  List<UnitTarget> targets() {
    return targets;
  }

  List<List<Boolean>> commitment() {
    return targets.stream().map(UnitTarget::on).toList();
  }

  /** A new one for each hour. */
  List<MeritOrderEstimate> meritOrders() {
    List<MeritOrderEstimate> hours = new ArrayList<>();
    for (int t = 0; t < company.hours(); t++) {
      double totalMw = 0;
      for (UnitTarget target : targets) {
        totalMw += target.outputMw().get(t);
      }
      hours.add(new MeritOrderEstimate(company, t, totalMw, cutsByHour.get(t), places));
    }
    return hours;
  }

  /** What the cuts ask of these units while all the others deliver what is suggested. */
  List<Cut> cutsOn(Set<String> units) {
    List<Cut> rest = new ArrayList<>();
    for (Cut cut : cuts) {
      List<Cut.Term> terms = new ArrayList<>();
      double held = 0;
      for (Cut.Term term : cut.terms()) {
        if (units.contains(term.unit())) {
          terms.add(term);
        } else {
          held += value(term);
        }
      }
      if (!terms.isEmpty()) {
        rest.add(new Cut(cut.id(), cut.origin(), terms, cut.atLeast() - held, cut.atMost() - held));
      }
    }
    return rest;
  }
}
