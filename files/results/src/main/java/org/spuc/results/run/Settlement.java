package org.spuc.results.run;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spuc.protocol.message.Books;
import org.spuc.protocol.message.Dispatch;
import org.spuc.protocol.message.FinalReport;
import org.spuc.protocol.message.Statement;

/**
 * Who pays whom, in whole cents. It joins the ISO's statements and books with what only the GENCOs
 * know: their costs, their contracts and the reserve that they sold outside the market.
 */
public final class Settlement {
  private static final String LOADS = "loads";
  private static final String GENCOS = "gencos";
  private static final String GRID = "grid";

  /**
   * One GENCO's money. The amounts that the ISO settles are those of its {@link Statement}.
   *
   * @param reserves those that the ISO bought, and those that it sold outside the market
   * @param contracts its contracts at their prices, less their energy at the system price
   * @param cost its true production cost; null if it sent no report
   */
  public record Account(
      long energy,
      long adjustments,
      long reserves,
      long contracts,
      long makeWhole,
      long uplift,
      long lostOpportunity,
      @Nullable Long cost) {
    public long revenue() {
      return energy + adjustments + reserves + contracts + makeWhole;
    }

    public @Nullable Long profit() {
      return cost == null ? null : revenue() - cost;
    }
  }

  /** A line of the books: what some party pays in, or is paid out. */
  public record Line(String party, String item, long paidIn, long paidOut) {
    static Line paidIn(String party, String item, long cents) {
      return new Line(party, item, cents, 0);
    }

    static Line paidOut(String party, String item, long cents) {
      return new Line(party, item, 0, cents);
    }

    /** A line that is paid out if the amount is positive, and paid in if it is negative. */
    static Line eitherWay(String party, String item, long cents) {
      return new Line(party, item, Math.max(0, -cents), Math.max(0, cents));
    }
  }

  private final NodalPrices prices;
  private final NavigableMap<String, Account> accounts = new TreeMap<>();
  private final Books iso;
  private final boolean settledByIso;

  public Settlement(RunRecord record) {
    prices = new NodalPrices(record);
    settledByIso = record.settledByIso();
    Map<String, FinalReport> reports = record.finalReports();
    List<Statement> statements = new ArrayList<>();
    for (Map.Entry<String, Dispatch> entry : record.dispatches().entrySet()) {
      String genco = entry.getKey();
      FinalReport report = reports.get(genco);
      Statement statement =
          settledByIso
              ? requireNonNull(
                  entry.getValue().statement(), () -> "the ISO sent " + genco + " no statement")
              : FirstReleaseSettlement.statement(entry.getValue(), report, prices);
      statements.add(statement);
      accounts.put(genco, account(statement, report));
    }
    Books sent = record.outcome().books();
    iso = sent != null ? sent : FirstReleaseSettlement.books(record, prices, statements);
  }

  private Account account(Statement statement, @Nullable FinalReport report) {
    return new Account(
        statement.energyCents(),
        statement.adjustmentsCents(),
        statement.reserveCents() + (report == null ? 0 : cents(report.reserveRevenue())),
        report == null ? 0 : cents(report.contractRevenue() - contractEnergy(report)),
        statement.makeWholeCents(),
        statement.upliftCents(),
        statement.lostOpportunityCents(),
        report == null ? null : Long.valueOf(cents(cost(report))));
  }

  private double contractEnergy(FinalReport report) {
    return IntStream.range(0, report.contractMw().size())
        .mapToDouble(t -> systemPrice(t) * report.contractMw().get(t))
        .sum();
  }

  private static double cost(FinalReport report) {
    return report.costs().stream().mapToDouble(unit -> unit.cost().sum()).sum();
  }

  public NodalPrices prices() {
    return prices;
  }

  /** The load-weighted mean of the nodal prices at index {@code t}. */
  public double systemPrice(int t) {
    return prices.systemPrice(t);
  }

  public NavigableMap<String, Account> accounts() {
    return accounts;
  }

  /** All that is paid for reserve. */
  public long reservePayment() {
    return total(Account::reserves);
  }

  public long congestionRent() {
    return iso.congestionRentCents();
  }

  /** The true cost of the final dispatch; null if some GENCO did not report its own. */
  public @Nullable Long productionCost() {
    long cents = 0;
    for (Account account : accounts.values()) {
      if (account.cost() == null) {
        return null;
      }
      cents += account.cost();
    }
    return cents;
  }

  /** All that the loads pay. */
  public long loadPayment() {
    return books().stream()
        .filter(line -> line.party().equals(LOADS))
        .mapToLong(Line::paidIn)
        .sum();
  }

  public List<Line> books() {
    List<Line> lines = new ArrayList<>();
    lines.add(Line.paidIn(LOADS, "energy", iso.loadEnergyCents()));
    lines.add(Line.paidIn(LOADS, "adjustment_uplift", total(Account::uplift)));
    lines.add(Line.paidIn(LOADS, "reserves", total(Account::reserves)));
    lines.add(Line.paidIn(LOADS, "contracts", total(Account::contracts)));
    lines.add(Line.paidIn(LOADS, "make_whole", total(Account::makeWhole)));
    lines.add(Line.paidOut(GENCOS, "energy", total(Account::energy)));
    lines.add(Line.paidOut(GENCOS, "adjustments", total(Account::adjustments)));
    lines.add(Line.paidOut(GENCOS, "reserves", total(Account::reserves)));
    lines.add(Line.paidOut(GENCOS, "contracts", total(Account::contracts)));
    lines.add(Line.paidOut(GENCOS, "make_whole", total(Account::makeWhole)));
    lines.add(Line.paidOut(GRID, "congestion_rent", iso.congestionRentCents()));
    if (settledByIso) {
      lines.add(Line.paidIn(LOADS, "redispatch", iso.redispatchCents()));
      lines.add(Line.eitherWay(GRID, "imbalance", iso.imbalanceCents()));
      long rest = lines.stream().mapToLong(line -> line.paidIn() - line.paidOut()).sum();
      lines.add(Line.eitherWay(GRID, "rounding", rest));
    }
    return lines;
  }

  private long total(ToLongFunction<Account> item) {
    return accounts.values().stream().mapToLong(item).sum();
  }

  public static long cents(double dollars) {
    return Math.round(dollars * 100);
  }

  /** Cents as dollars with two decimals. */
  public static @Nullable BigDecimal dollars(@Nullable Long cents) {
    return cents == null ? null : BigDecimal.valueOf(cents, 2);
  }
}
