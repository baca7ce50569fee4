package org.spuc.verify;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.spuc.model.Company;
import org.spuc.model.Position;
import org.spuc.verify.SavedAccounts.Account;

/** Adds up one GENCO's units and stores, and checks its row of settlement.csv. */
final class GencoMoney {
  private static final String KIND = "settlement";

  /** Sums of whole cents are exact but for the arithmetic of doubles. */
  static final double SAME_CENT = 0.004;

  /** By the id of the unit or store. */
  final Map<String, PlantMoney> plants = new LinkedHashMap<>();

  private final Company company;
  private final boolean whatIf;
  private final Amount contracts = new Amount();

  GencoMoney(Company company, List<Double> systemPrices, boolean whatIf) {
    this.whatIf = whatIf;
    this.company = company;
    for (int t = 0; t < company.dayHours(); t++) {
      Position position = company.positions().get(t);
      contracts.add(position.contractPrice() - systemPrices.get(t), position.contractMw());
    }
  }

  Amount total(Function<PlantMoney, Amount> part) {
    Amount total = new Amount();
    plants.values().forEach(plant -> total.add(part.apply(plant)));
    return total;
  }

  /** An account of the redispatch stage, which was rounded to the cent on its own. */
  Amount ofRedispatch(Function<RedispatchMoney, Amount> part) {
    Amount total = total(plant -> part.apply(plant.redispatch));
    total.allow(total.dollars() == 0 ? 0 : Amount.CENT_ROUNDING / 2);
    return total;
  }

  void check(Account stated, Faults faults) {
    String where = "GENCO " + company.id();
    Amount adjustments = new Amount();
    adjustments.add(total(plant -> plant.moves));
    adjustments.add(total(plant -> plant.uplift));
    adjustments.add(ofRedispatch(stage -> stage.moves));
    // A GENCO that sent no report is paid only what the ISO settles.
    Double statedCost = stated.cost();
    faults.equal(KIND, where, "energy", stated.energy(), total(plant -> plant.energy));
    faults.equal(KIND, where, "adjustments", stated.adjustments(), adjustments);
    Amount reserves = new Amount();
    reserves.add(total(plant -> plant.marketReserves));
    reserves.add(ofRedispatch(stage -> stage.reserves));
    // A what-if knows no costs, but may keep either kind of sale outside the market, in whole.
    boolean keepsReserve =
        whatIf && Math.abs(stated.reserves() - reserves.dollars()) > reserves.tolerance();
    boolean keepsContracts = whatIf && stated.contracts() != 0;
    reserves.add(
        statedCost != null || keepsReserve ? total(plant -> plant.outsideReserves) : new Amount());
    faults.equal(KIND, where, "reserves", stated.reserves(), reserves);
    faults.equal(
        KIND,
        where,
        "contracts",
        stated.contracts(),
        statedCost != null || keepsContracts ? contracts : new Amount());
    Amount makeWhole = total(plant -> plant.makeWhole);
    makeWhole.add(ofRedispatch(stage -> stage.makeWhole));
    faults.equal(KIND, where, "make_whole", stated.makeWhole(), makeWhole);
    double revenue =
        stated.energy()
            + stated.adjustments()
            + stated.reserves()
            + stated.contracts()
            + stated.makeWhole();
    faults.equal(KIND, where, "revenue", stated.revenue(), revenue, SAME_CENT);
    Double profit = stated.realisedProfit();
    if (statedCost != null && profit != null) {
      faults.equal("cost", where, "cost", statedCost, total(plant -> plant.cost));
      faults.equal(
          KIND,
          where,
          "realised_profit",
          profit,
          revenue - statedCost - stated.carbon(),
          SAME_CENT);
    } else if (statedCost != null || profit != null) {
      faults.add(KIND, where, "it has only one of cost and realised_profit");
    }
    Amount mostLost = total(plant -> plant.mostLost);
    faults.within(
        "lost_opportunity",
        where,
        "lost_opportunity",
        stated.lostOpportunity(),
        plants.values().stream().mapToDouble(plant -> plant.leastLost).sum(),
        mostLost.dollars(),
        mostLost.tolerance());
  }
}
