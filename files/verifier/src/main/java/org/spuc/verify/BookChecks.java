package org.spuc.verify;

import static org.spuc.verify.GencoMoney.SAME_CENT;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.spuc.model.DesignRules;
import org.spuc.verify.SavedAccounts.Account;
import org.spuc.verify.SavedAccounts.Item;
import org.spuc.verify.SavedAccounts.Line;

/** Checks each line of {@code books.csv}, and that its two columns add up to the same cent. */
final class BookChecks {
  private static final String KIND = "books";
  private static final String LOADS = "loads";
  private static final String GENCOS = "gencos";
  private static final String GRID = "grid";

  private final SavedAccounts saved;
  private final Faults faults;
  private final Set<Item> expected = new HashSet<>();

  BookChecks(SavedAccounts saved, Faults faults) {
    this.saved = saved;
    this.faults = faults;
  }

  void check(GridMoney atPrices, List<GencoMoney> gencos, DesignRules design) {
    GridMoney grid = design.paysAsBid() ? asBid() : atPrices;
    Amount uplift = new Amount();
    Amount moves = new Amount();
    for (GencoMoney genco : gencos) {
      uplift.add(genco.total(plant -> plant.uplift));
      moves.add(genco.ofRedispatch(stage -> stage.moves));
    }
    if (design.hasRedispatch()) {
      paidIn(LedgerChecks.MOVES, moves.dollars(), moves.tolerance());
    }
    // Each GENCO's uplift was rounded to the cent on its own.
    double gencoRounding = Amount.CENT_ROUNDING * saved.accounts.size();
    paidIn("energy", grid.loadEnergy.dollars(), grid.loadEnergy.tolerance());
    paidIn("adjustment_uplift", uplift.dollars(), uplift.tolerance() + gencoRounding / 2);
    paidIn("reserves", total(Account::reserves), SAME_CENT);
    paidIn("contracts", total(Account::contracts), SAME_CENT);
    paidIn("make_whole", total(Account::makeWhole), SAME_CENT);
    paidIn("redispatch", grid.redispatch.dollars(), grid.redispatch.tolerance());
    paidToGencos("energy", Account::energy);
    paidToGencos("adjustments", Account::adjustments);
    paidToGencos("reserves", Account::reserves);
    paidToGencos("contracts", Account::contracts);
    paidToGencos("make_whole", Account::makeWhole);
    Amount rent = grid.congestionRent;
    check(new Item(GRID, "congestion_rent"), new Line(0, rent.dollars()), rent.tolerance());
    double imbalance = grid.imbalance.dollars();
    check(
        new Item(GRID, "imbalance"),
        new Line(Math.max(0, -imbalance), Math.max(0, imbalance)),
        grid.imbalance.tolerance());
    check(
        new Item(GRID, "rounding"),
        new Line(0, 0),
        gencoRounding
            + 2 * grid.loadEnergy.tolerance()
            + rent.tolerance()
            + grid.redispatch.tolerance()
            + grid.imbalance.tolerance());
    for (Item item : saved.books.keySet()) {
      if (!expected.contains(item)) {
        faults.add(KIND, item.toString(), "the books have no such account");
      }
    }
    faults.equal(
        KIND,
        "books.csv",
        "paid_in less paid_out",
        saved.books.values().stream().mapToDouble(line -> line.paidIn() - line.paidOut()).sum(),
        0,
        SAME_CENT);
  }

  /** Under pay-as-bid the loads pay what the GENCOs get, and the grid earns nothing. */
  private GridMoney asBid() {
    GridMoney money = new GridMoney();
    money.loadEnergy.add(total(Account::energy));
    return money;
  }

  private double total(ToDoubleFunction<Account> item) {
    return saved.accounts.values().stream().mapToDouble(item).sum();
  }

  private void paidIn(String item, double dollars, double tolerance) {
    check(new Item(LOADS, item), new Line(dollars, 0), tolerance);
  }

  private void paidToGencos(String item, ToDoubleFunction<Account> amount) {
    check(new Item(GENCOS, item), new Line(0, total(amount)), SAME_CENT);
  }

  private void check(Item item, Line line, double tolerance) {
    expected.add(item);
    Line stated = saved.books.get(item);
    if (stated == null) {
      faults.add(KIND, item.toString(), "its row is missing from books.csv");
      return;
    }
    faults.equal(KIND, item.toString(), "paid_in", stated.paidIn(), line.paidIn(), tolerance);
    faults.equal(KIND, item.toString(), "paid_out", stated.paidOut(), line.paidOut(), tolerance);
  }
}
