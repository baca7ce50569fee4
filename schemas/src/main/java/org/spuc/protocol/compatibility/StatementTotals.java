package org.spuc.protocol.compatibility;

import java.util.List;
import org.spuc.model.Stage;
import org.spuc.model.money.Account;
import org.spuc.model.money.Ledger;
import org.spuc.model.money.Party;
import org.spuc.protocol.message.Statement;

/** Reads a statement of an ISO before 0.3.0, which does not say what each unit gets. */
public final class StatementTotals {
  private StatementTotals() {}

  public static List<Ledger.Line> lines(Party genco, Statement totals) {
    return List.of(
        line(genco, Account.ENERGY, totals.energyCents()),
        line(genco, Account.ADJUSTMENTS, totals.adjustmentsCents() - totals.upliftCents()),
        line(genco, Account.ADJUSTMENT_UPLIFT, totals.upliftCents()),
        line(genco, Account.RESERVES, totals.reserveCents()),
        line(genco, Account.MAKE_WHOLE, totals.makeWholeCents()));
  }

  private static Ledger.Line line(Party genco, Account account, long cents) {
    return new Ledger.Line(Stage.DAY_AHEAD, genco, null, account, cents);
  }
}
