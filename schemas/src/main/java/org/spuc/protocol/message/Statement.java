package org.spuc.protocol.message;

import java.util.List;
import java.util.function.Predicate;
import org.spuc.model.Stage;
import org.spuc.model.money.Account;

/**
 * The ISO's settlement with one GENCO. Each account is rounded to the cent once.
 *
 * @param energyCents its preferred output at the nodal prices
 * @param adjustmentsCents its moves from there at the nodal prices, and the uplift
 * @param upliftCents what its moves would otherwise lose, as bid, in each unit-hour
 * @param makeWholeCents the loss, as bid, that the ISO's changes of commitment caused
 * @param lostOpportunityCents how much more its units could have earned, as bid, at the nodal
 *     prices; it is not paid
 * @param reserveCents the reserve that the ISO bought, at the reserve prices
 * @param payments the same money by stage, unit and account; empty from an ISO before 0.3.0
 */
public record Statement(
    long energyCents,
    long adjustmentsCents,
    long upliftCents,
    long makeWholeCents,
    long lostOpportunityCents,
    long reserveCents,
    List<Payment> payments) {

  /**
   * What one unit or store gets on one account. Stages and accounts travel as text, since an agent
   * could not read an enum that has grown.
   */
  public record Payment(String stage, String unit, String account, long cents) {
    public Payment(Stage stage, String unit, Account account, long cents) {
      this(stage.key(), unit, account.key(), cents);
    }
  }

  /** A statement of totals alone. */
  public Statement(
      long energyCents,
      long adjustmentsCents,
      long upliftCents,
      long makeWholeCents,
      long lostOpportunityCents,
      long reserveCents) {
    this(
        energyCents,
        adjustmentsCents,
        upliftCents,
        makeWholeCents,
        lostOpportunityCents,
        reserveCents,
        List.of());
  }

  /** Any account that has no total of its own counts among the adjustments. */
  public static Statement of(List<Payment> payments, long lostOpportunityCents) {
    long energy = total(payments, Account.ENERGY::equals);
    long makeWhole = total(payments, Account.MAKE_WHOLE::equals);
    long reserves = total(payments, Account.RESERVES::equals);
    return new Statement(
        energy,
        total(payments, account -> true) - energy - makeWhole - reserves,
        total(payments, Account.ADJUSTMENT_UPLIFT::equals),
        makeWhole,
        lostOpportunityCents,
        reserves,
        payments.stream().filter(payment -> payment.cents() != 0).toList());
  }

  private static long total(List<Payment> payments, Predicate<Account> counted) {
    return payments.stream()
        .filter(payment -> counted.test(Account.withKey(payment.account())))
        .mapToLong(Payment::cents)
        .sum();
  }

  public Statement totalsOnly() {
    return new Statement(
        energyCents,
        adjustmentsCents,
        upliftCents,
        makeWholeCents,
        lostOpportunityCents,
        reserveCents);
  }
}
