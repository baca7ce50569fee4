package org.spuc.iso.clearing;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.spuc.model.Series;
import org.spuc.model.Stage;
import org.spuc.model.money.Account;
import org.spuc.model.money.Cents;
import org.spuc.protocol.message.Statement;

/** Collects what one GENCO's units and stores are owed in a stage, and rounds each account once. */
final class Payments {
  private final List<String> units = new ArrayList<>();
  private final List<Map<Account, Double>> dollars = new ArrayList<>();

  void add(String unit, Map<Account, Double> owed) {
    units.add(unit);
    dollars.add(owed);
  }

  List<Statement.Payment> of(Stage stage) {
    List<Statement.Payment> payments = new ArrayList<>();
    for (Account account : Account.values()) {
      long[] cents =
          Cents.apportion(
              Series.generate(units.size(), i -> dollars.get(i).getOrDefault(account, 0.0)));
      for (int i = 0; i < cents.length; i++) {
        payments.add(new Statement.Payment(stage, units.get(i), account, cents[i]));
      }
    }
    return payments;
  }
}
