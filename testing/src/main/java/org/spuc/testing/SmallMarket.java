package org.spuc.testing;

import java.util.ArrayList;
import java.util.List;
import org.spuc.model.Company;
import org.spuc.model.CostCurve;
import org.spuc.model.Demand;
import org.spuc.model.Grid;
import org.spuc.model.Link;
import org.spuc.model.ReserveRequirement;
import org.spuc.model.ReserveSale;
import org.spuc.model.Store;

/** A whole market in memory. */
public record SmallMarket(Grid grid, Demand demand, List<Company> companies) {
  /**
   * A ring of five buses with a chord and a parallel line, every outage, and six units of three
   * GENCOs. Every rule has some chance to bind, and no GENCO has two units at one bus.
   */
  public static SmallMarket random(long seed, int hours) {
    Dice dice = new Dice(seed);
    GridBuilder grid = randomGrid(dice, hours);
    double[] energy = dice.series(hours, 15, 35);
    double[] spinning = dice.series(hours, 0, 6);
    double[] nonSpinning = dice.series(hours, 0, 3);
    List<Company> companies = new ArrayList<>();
    for (int genco = 1; genco <= 3; genco++) {
      companies.add(
          CompanyBuilder.company("G" + genco, energy)
              .spinningPrices(spinning)
              .nonSpinningPrices(nonSpinning)
              .owning(randomUnit(dice, genco), randomUnit(dice, genco + 3))
              .build());
    }
    return new SmallMarket(grid.grid(), grid.demand(), List.copyOf(companies));
  }

  /** The same with a store, a DC link, and reserve required of the whole grid and of a zone. */
  public static SmallMarket extended(long seed, int hours) {
    SmallMarket plain = random(seed, hours);
    Dice dice = new Dice(-seed);
    List<ReserveRequirement> required = new ArrayList<>();
    for (int hour = 1; hour <= hours; hour++) {
      required.add(new ReserveRequirement(hour, null, dice.between(1, 20), dice.between(0, 15)));
      required.add(new ReserveRequirement(hour, "North", dice.between(0, 5), 0));
    }
    Store store =
        StoreBuilder.store("S", "" + dice.between(1, 5))
            .power(20, 25)
            .energy(0, 40)
            .ends(15, 15)
            .efficiencies(0.9, 0.95)
            .build();
    return new SmallMarket(
        plain.grid.withLinks(List.of(new Link("D", "1", "3", -dice.between(0, 20), 20))),
        plain.demand.withReserves(required),
        plain.companies.stream()
            .map(
                company ->
                    company
                        .withReserveSale(ReserveSale.MARKET)
                        .withStores(company.id().equals("G1") ? List.of(store) : List.of()))
            .toList());
  }

  private static GridBuilder randomGrid(Dice dice, int hours) {
    GridBuilder grid =
        new GridBuilder()
            .zone("North", "1", "2")
            .zone(dice.oneIn(2) ? "South" : "North", "3", "4", "5");
    List<String> from = List.of("1", "2", "3", "4", "5", "2", "1");
    List<String> to = List.of("2", "3", "4", "5", "1", "4", "2");
    for (int i = 0; i < from.size(); i++) {
      String id = "L" + (i + 1);
      grid.line(id, from.get(i), to.get(i), dice.between(10, 30) / 100.0)
          .limit(id, dice.between(70, 150));
    }
    if (dice.oneIn(2)) {
      grid.shifter("L6", -3, 3);
    }
    for (String bus : List.of("2", "3", "5")) {
      grid.load(bus, dice.series(hours, 30, 90));
    }
    return grid.allOutages();
  }

  private static UnitBuilder randomUnit(Dice dice, int number) {
    return UnitBuilder.unit("U" + number, String.valueOf(1 + number % 5))
        .output(dice.between(5, 20), dice.between(70, 130))
        .cost(
            new CostCurve.Quadratic(
                dice.between(0, 150), dice.between(10, 35), dice.between(0, 5) / 100.0))
        .startupCost(dice.between(0, 200))
        .minimumTimes(dice.between(1, 3), dice.between(1, 3))
        .initialH(dice.oneIn(2) ? 3 : -3)
        .ramps(dice.limit(3, 20, 60), dice.limit(3, 20, 60))
        .startAndStopLimits(dice.limit(3, 30, 70), dice.limit(3, 30, 70))
        .adjustable(dice.limit(3, 0, 30), dice.limit(3, 0, 30))
        .reserves(dice.oneIn(3) ? dice.between(5, 30) : 0, dice.oneIn(3) ? dice.between(5, 30) : 0);
  }
}
