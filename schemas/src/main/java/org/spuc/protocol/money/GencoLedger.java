package org.spuc.protocol.money;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Series;
import org.spuc.model.Stage;
import org.spuc.model.money.Account;
import org.spuc.model.money.Cents;
import org.spuc.model.money.Ledger;
import org.spuc.model.money.Party;
import org.spuc.protocol.compatibility.StatementTotals;
import org.spuc.protocol.message.FinalReport;
import org.spuc.protocol.message.Statement;

/**
 * Joins the ISO's statement with what only the GENCO knows: its costs and emissions, its contracts
 * and the reserve that it sold outside the market. A learner's reward and the result tables both
 * come from here.
 */
public final class GencoLedger {
  private final Party genco;
  private final List<Ledger.Line> lines = new ArrayList<>();

  private GencoLedger(Party genco) {
    this.genco = genco;
  }

  /**
   * One GENCO's lines of a day.
   *
   * @param report null if it sent none
   * @param meanPrices at which contracts are settled
   */
  public static Ledger of(
      String genco,
      Statement statement,
      @Nullable FinalReport report,
      Series meanPrices,
      double carbonPrice) {
    GencoLedger ledger = new GencoLedger(Party.genco(genco));
    ledger.add(statement);
    if (report != null) {
      ledger.add(report, meanPrices);
      ledger.add(
          report, Account.CARBON, paid(byUnit(report, unit -> unit.carbonPayment(carbonPrice))));
    }
    return new Ledger(ledger.lines);
  }

  private void add(Statement statement) {
    if (statement.payments().isEmpty()) {
      lines.addAll(StatementTotals.lines(genco, statement));
    }
    for (Statement.Payment payment : statement.payments()) {
      lines.add(
          new Ledger.Line(
              Stage.withKey(payment.stage()),
              genco,
              payment.unit(),
              Account.withKey(payment.account()),
              payment.cents()));
    }
  }

  private void add(FinalReport report, Series meanPrices) {
    long[] reserves = byUnit(report, FinalReport.UnitCost::reserveRevenue);
    add(report, Account.RESERVES, reserves);
    add(null, Account.RESERVES, Cents.of(report.reserveRevenue()) - Arrays.stream(reserves).sum());
    double contractEnergy =
        Series.generate(
                Math.min(meanPrices.size(), report.contractMw().size()),
                t -> meanPrices.get(t) * report.contractMw().get(t))
            .sum();
    add(null, Account.CONTRACTS, Cents.of(report.contractRevenue() - contractEnergy));
    add(report, Account.PRODUCTION_COST, paid(byUnit(report, unit -> unit.cost().sum())));
  }

  private static long[] byUnit(FinalReport report, ToDoubleFunction<FinalReport.UnitCost> dollars) {
    return Cents.apportion(Series.of(report.costs().stream().mapToDouble(dollars).toArray()));
  }

  private static long[] paid(long[] cents) {
    return Arrays.stream(cents).map(amount -> -amount).toArray();
  }

  private void add(FinalReport report, Account account, long[] centsByUnit) {
    for (int i = 0; i < centsByUnit.length; i++) {
      add(report.costs().get(i).unit(), account, centsByUnit[i]);
    }
  }

  private void add(@Nullable String unit, Account account, long cents) {
    lines.add(new Ledger.Line(Stage.DAY_AHEAD, genco, unit, account, cents));
  }
}
