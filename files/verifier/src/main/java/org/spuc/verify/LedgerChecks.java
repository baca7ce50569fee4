package org.spuc.verify;

import static java.util.Objects.requireNonNull;
import static org.spuc.text.Column.number;
import static org.spuc.text.Column.text;
import static org.spuc.verify.GencoMoney.SAME_CENT;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.spuc.model.Company;
import org.spuc.model.DesignRules;
import org.spuc.text.Columns;

/**
 * Checks a day's lines of {@code ledger.csv}: each unit's against its recomputed money, each
 * party's against the settlement and the books, and all of them against zero.
 */
final class LedgerChecks {
  static final String FILE = "ledger.csv";
  static final String COST = "production_cost";
  static final String CARBON = "carbon";
  static final String MOVES = "redispatch_moves";
  private static final String IN_REDISPATCH = " in redispatch";
  private static final String KIND = "ledger";
  private static final String CONTRACTS = "contracts";
  private static final String DAY_AHEAD = "day_ahead";
  private static final String SUPPLIERS = "suppliers";
  private static final String GOVERNMENT = "government";
  private static final Set<String> OTHER_PARTIES = Set.of("loads", "grid", SUPPLIERS, GOVERNMENT);
  private static final Columns COLUMNS =
      Columns.of(
          number("day"),
          text("stage"),
          text("party"),
          text("unit"),
          text("account"),
          number("dollars"));

  /** Dollars by party, by unit and by account. A party's own lines have an empty unit. */
  private final Map<String, Map<String, Map<String, Double>>> lines = new TreeMap<>();

  private final Set<String> checked = new HashSet<>();
  private final Faults faults;

  LedgerChecks(Tables tables, DesignRules design, Faults faults) {
    this.faults = faults;
    tables.read(
        FILE,
        COLUMNS,
        row -> {
          boolean later = design.hasRedispatch() && row.id("stage").equals("redispatch");
          if (!(later || row.id("stage").equals(DAY_AHEAD))
              || row.number("day") != tables.horizon().day()) {
            faults.add(KIND, row.place(), "the result has no such day or stage");
          }
          lines
              .computeIfAbsent(row.id("party"), party -> new TreeMap<>())
              .computeIfAbsent(row.text("unit"), unit -> new TreeMap<>())
              .merge(
                  later ? inRedispatch(row.id("account")) : row.id("account"),
                  row.number("dollars"),
                  Double::sum);
        });
  }

  /** The name under which an account's lines of the redispatch stage are kept apart. */
  static String inRedispatch(String account) {
    return account + IN_REDISPATCH;
  }

  private static String inAnyStage(String account) {
    return account.replace(IN_REDISPATCH, "");
  }

  static boolean isRevenue(String account) {
    return !account.equals(COST) && !account.equals(CARBON);
  }

  private static String party(String genco) {
    return OTHER_PARTIES.contains(genco) || genco.startsWith("genco:") ? "genco:" + genco : genco;
  }

  private Map<String, Map<String, Double>> of(String party) {
    return lines.getOrDefault(party, Map.of());
  }

  private static double sum(Map<String, Double> dollars, Predicate<String> accounts) {
    return dollars.entrySet().stream()
        .filter(line -> accounts.test(line.getKey()))
        .mapToDouble(Map.Entry::getValue)
        .sum();
  }

  double ofUnit(String genco, String unit, Predicate<String> accounts) {
    return sum(of(party(genco)).getOrDefault(unit, Map.of()), accounts);
  }

  private double ofParty(String party, Predicate<String> accounts) {
    return of(party).values().stream().mapToDouble(unit -> sum(unit, accounts)).sum();
  }

  /** Whether every payment but the contracts names its unit, which an older ISO's do not. */
  boolean paysByUnit(String genco) {
    return of(party(genco)).getOrDefault("", Map.of()).keySet().stream()
        .allMatch(CONTRACTS::equals);
  }

  void check(Company company, GencoMoney money, SavedAccounts.Account stated) {
    String party = party(company.id());
    String where = FILE + ", GENCO " + company.id();
    checked.add(party);
    Map<String, Double> totals = new TreeMap<>();
    of(party)
        .forEach(
            (unit, own) -> {
              own.forEach(
                  (account, dollars) -> totals.merge(column(account), dollars, Double::sum));
              if (!unit.isEmpty() && !money.plants.containsKey(unit)) {
                faults.add(KIND, where, "it has no unit " + unit);
              }
            });
    requireSame(
        where,
        totals,
        Map.of(
            "energy",
            stated.energy(),
            "adjustments",
            stated.adjustments(),
            "reserves",
            stated.reserves(),
            CONTRACTS,
            stated.contracts(),
            "make_whole",
            stated.makeWhole(),
            CARBON,
            -stated.carbon(),
            COST,
            -Objects.requireNonNullElse(stated.cost(), 0.0)));
    Set<String> unnamed = of(party).getOrDefault("", Map.of()).keySet();
    money.plants.forEach(
        (id, plant) ->
            plant
                .byAccount(stated.cost() != null)
                .forEach(
                    (account, right) -> {
                      if (!unnamed.contains(account)) {
                        faults.equal(
                            KIND,
                            FILE + ", unit " + id,
                            account,
                            ofUnit(company.id(), id, account::equals),
                            right);
                      }
                    }));
  }

  /** The column of settlement.csv that an account counts in. */
  private static String column(String account) {
    return account.equals("adjustment_uplift") || account.equals(inRedispatch(MOVES))
        ? "adjustments"
        : inAnyStage(account);
  }

  /** Checks the parties that are not GENCOs, once all the GENCOs are checked. */
  void checkTheRest(SavedAccounts saved) {
    Map<String, Map<String, Double>> right = new HashMap<>();
    OTHER_PARTIES.forEach(party -> right.put(party, new HashMap<>()));
    saved.books.forEach(
        (item, line) ->
            right
                .getOrDefault(item.party(), new HashMap<>())
                .put(item.item(), line.paidOut() - line.paidIn()));
    requireNonNull(right.get(SUPPLIERS))
        .put(COST, -checked.stream().mapToDouble(party -> ofParty(party, COST::equals)).sum());
    requireNonNull(right.get(GOVERNMENT))
        .put(CARBON, -checked.stream().mapToDouble(party -> ofParty(party, CARBON::equals)).sum());
    new TreeMap<>(right)
        .forEach((party, dollars) -> requireSame(FILE + ", " + party, ofAllStages(party), dollars));
    checkRedispatch();
    lines.keySet().stream()
        .filter(party -> !checked.contains(party) && !OTHER_PARTIES.contains(party))
        .forEach(party -> faults.add(KIND, FILE + ", " + party, "the market has no such party"));
    faults.equal(
        KIND,
        FILE,
        "the sum of all lines",
        lines.keySet().stream().mapToDouble(party -> ofParty(party, account -> true)).sum(),
        0,
        SAME_CENT);
  }

  private Map<String, Double> ofAllStages(String party) {
    Map<String, Double> sums = new TreeMap<>();
    of(party)
        .getOrDefault("", Map.of())
        .forEach((account, dollars) -> sums.merge(inAnyStage(account), dollars, Double::sum));
    return sums;
  }

  double redispatchCost() {
    return -ofParty("loads", account -> account.endsWith(IN_REDISPATCH));
  }

  /** The loads pay all that the GENCOs get in redispatch, and nobody else has a part in it. */
  private void checkRedispatch() {
    for (String party : new TreeSet<>(OTHER_PARTIES)) {
      Map<String, Double> stated = new TreeMap<>(of(party).getOrDefault("", Map.of()));
      stated.keySet().removeIf(account -> !account.endsWith(IN_REDISPATCH));
      Map<String, Double> right = new TreeMap<>();
      if (party.equals("loads")) {
        for (String account : List.of(MOVES, "reserves", "make_whole")) {
          String key = inRedispatch(account);
          right.put(key, -checked.stream().mapToDouble(own -> ofParty(own, key::equals)).sum());
        }
      }
      requireSame(FILE + ", " + party, stated, right);
    }
  }

  private void requireSame(String where, Map<String, Double> stated, Map<String, Double> right) {
    Set<String> accounts = new TreeSet<>(stated.keySet());
    accounts.addAll(right.keySet());
    for (String account : accounts) {
      faults.equal(
          KIND,
          where,
          account,
          stated.getOrDefault(account, 0.0),
          right.getOrDefault(account, 0.0),
          SAME_CENT);
    }
  }
}
