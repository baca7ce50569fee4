package org.spuc.importing;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.spuc.model.ReserveRequirement;
import org.spuc.model.Series;
import org.spuc.model.Unit;
import org.spuc.text.Findings;
import org.spuc.text.Limits;

/**
 * The spinning reserve of a UnitCommitment.jl instance. Format 0.2 has one requirement, which every
 * unit serves unless it says not. Later formats name their products, and a unit lists those it
 * serves.
 */
final class UcjlReserves {
  private static final String SECTION = "Reserves";
  private static final String OLD_AMOUNT = "Spinning (MW)";
  private static final String OLD_ELIGIBILITY = "Provides spinning reserves?";
  private static final String ELIGIBILITY = "Reserve eligibility";

  private final Notes notes;
  private final double[] requiredMw;
  private final Set<String> products = new HashSet<>();
  private final Set<String> spinning = new TreeSet<>();
  private boolean unnamed;

  /** Starts with no requirement, which is how it stays if reserves are left out. */
  UcjlReserves(int hours, Notes notes) {
    this.notes = notes;
    requiredMw = new double[hours];
  }

  void read(JsonItem root, Findings findings) {
    if (root.get(SECTION).valueStream().noneMatch(JsonNode::isObject)) {
      JsonItem section = root.child(SECTION);
      unnamed = section.has(OLD_AMOUNT);
      if (unnamed) {
        add(section.amounts(OLD_AMOUNT, requiredMw.length));
      }
      section.unread().forEach(key -> notes.leftOut("reserves other than spinning", key));
      return;
    }
    root.each(SECTION, Limits.UNIT_HOURS / requiredMw.length, findings, notes, this::addProduct);
    if (spinning.size() > 1) {
      spinning.forEach(
          name ->
              notes.assumed(
                  "the spinning requirements add up to one, which a unit serves if it is eligible"
                      + " for any",
                  name));
    }
  }

  private void addProduct(JsonItem item) {
    products.add(item.name);
    String type = item.text("Type");
    Series mw = item.amounts("Amount (MW)", requiredMw.length);
    if (type.equalsIgnoreCase("spinning")) {
      spinning.add(item.name);
      add(mw);
    } else {
      notes.leftOut("reserves other than spinning", item.name + ": " + type);
    }
  }

  private void add(Series mw) {
    Arrays.setAll(requiredMw, t -> requiredMw[t] + mw.get(t));
  }

  List<ReserveRequirement> requirements() {
    return Units.requirements(null, Series.of(requiredMw));
  }

  /** The thermal unit with the reserve that it may hold. */
  Unit offered(JsonItem item, Unit unit) {
    List<Boolean> willing =
        item.flags(OLD_ELIGIBILITY, requiredMw.length).stream()
            .map(flag -> flag.asBoolean(true))
            .distinct()
            .toList();
    List<String> listed = item.list(ELIGIBILITY).stream().map(JsonNode::asText).toList();
    if (Arrays.stream(requiredMw).allMatch(mw -> mw == 0)) {
      return unit;
    }
    for (String product : listed) {
      if (!unnamed && !products.contains(product)) {
        throw item.fault(ELIGIBILITY, Findings.quote(product) + " is not one of the reserves");
      }
    }
    if (unnamed && willing.size() > 1) {
      notes.leftOut("the reserve of units that provide it in some hours only", item.name);
    }
    boolean eligible =
        unnamed ? !willing.contains(false) : listed.stream().anyMatch(spinning::contains);
    return eligible ? Units.spinningWithinRamp(unit, notes) : unit;
  }
}
