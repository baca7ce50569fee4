package org.spuc.results.day;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.spuc.model.money.Account;
import org.spuc.model.money.Ledger;
import org.spuc.model.money.Party;
import org.spuc.protocol.message.Dispatch;
import org.spuc.protocol.message.FinalReport;
import org.spuc.protocol.message.Statement;

/** A day's ledger as the tables and the report add it up, in whole cents. */
public final class Accounts {
  private static final Set<Account> OWN_COLUMNS =
      Set.of(Account.ENERGY, Account.RESERVES, Account.CONTRACTS, Account.MAKE_WHOLE);

  /**
   * One GENCO's part of the ledger.
   *
   * @param reported whether it sent its final report, without which its cost is unknown
   * @param lostOpportunity which is not paid, and so is in no ledger
   */
  public record OfGenco(Ledger ledger, boolean reported, long lostOpportunity) {
    /**
     * Its moves at the nodal prices, their uplift, and any revenue that has no column of its own.
     */
    public long adjustments() {
      return ledger.revenue() - ledger.total(line -> OWN_COLUMNS.contains(line.account()));
    }

    public @Nullable Long cost() {
      return reported ? Long.valueOf(-ledger.total(Account.PRODUCTION_COST)) : null;
    }

    public @Nullable Long carbon() {
      return reported ? Long.valueOf(-ledger.total(Account.CARBON)) : null;
    }

    public @Nullable Long profit() {
      return reported ? Long.valueOf(ledger.total()) : null;
    }
  }

  private final Ledger ledger;
  private final DayPrices prices;
  private final NavigableMap<String, OfGenco> byGenco = new TreeMap<>();

  public Accounts(DayResult day) {
    ledger = day.ledger();
    prices = new DayPrices(day.grid(), day.outcome().dayAhead());
    Map<Party, List<Ledger.Line>> lines =
        ledger.lines().stream().collect(Collectors.groupingBy(Ledger.Line::party));
    day.dispatches()
        .forEach(
            (genco, dispatch) -> {
              Statement statement = dispatch.statement();
              byGenco.put(
                  genco,
                  new OfGenco(
                      new Ledger(lines.getOrDefault(Party.genco(genco), List.of())),
                      reportsCosts(day.finalReports().get(genco), dispatch),
                      statement == null ? 0 : statement.lostOpportunityCents()));
            });
  }

  /** The report of a what-if gives a GENCO's sales alone. */
  private static boolean reportsCosts(@Nullable FinalReport report, Dispatch dispatch) {
    return report != null
        && (!report.costs().isEmpty()
            || (dispatch.units().isEmpty() && dispatch.stores().isEmpty()));
  }

  /** The day-ahead prices. */
  public DayPrices prices() {
    return prices;
  }

  /** The load-weighted mean of the nodal prices at index {@code t}. */
  public double systemPrice(int t) {
    return prices.systemPrice(t);
  }

  public NavigableMap<String, OfGenco> byGenco() {
    return byGenco;
  }

  /** What all the GENCOs get on an account. */
  public long ofGencos(Account account) {
    return ledger.total(line -> line.party().isGenco() && line.account() == account);
  }

  /** What a party gets on an account. */
  public long of(Party party, Account account) {
    return ledger.total(line -> line.party().equals(party) && line.account() == account);
  }

  /** All that is paid for reserve. */
  public long reservePayment() {
    return ofGencos(Account.RESERVES);
  }

  public long congestionRent() {
    return of(Party.GRID, Account.CONGESTION_RENT);
  }

  /** The true cost of the final dispatch; null if some GENCO did not report its own. */
  public @Nullable Long productionCost() {
    return byGenco.values().stream().allMatch(OfGenco::reported)
        ? Long.valueOf(-ofGencos(Account.PRODUCTION_COST))
        : null;
  }

  /** What the GENCOs pay for their emissions; null if some did not report their own. */
  public @Nullable Long carbonPayment() {
    return productionCost() == null ? null : Long.valueOf(-ofGencos(Account.CARBON));
  }

  /** All that the loads pay. */
  public long loadPayment() {
    return -ledger.total(line -> line.party().equals(Party.LOADS));
  }
}
