package org.spuc.results.tables;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Numbers;
import org.spuc.model.Series;
import org.spuc.model.Stage;
import org.spuc.model.UnitBid;
import org.spuc.model.money.Account;
import org.spuc.model.money.Cents;
import org.spuc.model.money.Ledger;
import org.spuc.model.money.Party;
import org.spuc.protocol.message.Dispatch;
import org.spuc.results.day.Accounts;
import org.spuc.results.day.DayResult;
import org.spuc.results.day.MarketPower;
import org.spuc.results.day.RedispatchMove;
import org.spuc.results.day.SettledOutcome;
import org.spuc.results.day.UnitResult;
import org.spuc.results.day.UnservedValue;

/**
 * The figures of a summary by which designs are compared. A day gives amounts that add up, and the
 * ratios follow from those, so that a study's are ratios of sums. What is unknown is null.
 */
public final class Measures {
  /** The ledger's sums by stage, account and party, with the GENCOs as one party. */
  public static final String LEDGER = "ledger";

  public static final String BY_TECHNOLOGY = "profit_by_technology";

  private static final String BY_GENCO = "generation_mwh";
  private static final List<String> QUANTITIES =
      List.of("served_mwh", "redispatch_mwh", "emissions", "curtailed_mwh");

  /** The keys that a study adds up, whether they hold one amount or an object of them. */
  static final Set<String> SUMMED =
      Set.of(
          "served_mwh",
          "energy_payment",
          "social_cost",
          "cost_as_bid",
          "uplift",
          "redispatch_cost",
          "redispatch_mwh",
          "emissions",
          "curtailed_mwh",
          BY_GENCO,
          BY_TECHNOLOGY,
          LEDGER);

  private Measures() {}

  static void put(ObjectNode json, DayResult day, Accounts accounts) {
    Long cost = accounts.productionCost();
    Ledger ledger = day.ledger();
    List<UnitResult> units = UnitResult.all(day, accounts);
    MarketPower power = new MarketPower(day, accounts.prices());
    json.put("served_mwh", servedMwh(day))
        .putNull("paid_price")
        .put("energy_payment", Cents.dollars(-accounts.of(Party.LOADS, Account.ENERGY)))
        .put(
            "social_cost",
            cost == null ? null : Cents.dollars(cost + Cents.of(UnservedValue.dollars(day))));
    if (day.settledByIso()) {
      long uplift = ledger.total(line -> line.party().isGenco() && line.account().isUplift());
      json.put("cost_as_bid", Cents.dollars(Cents.of(costAsBid(day))))
          .put("uplift", Cents.dollars(uplift));
    } else {
      json.putNull("cost_as_bid").putNull("uplift");
    }
    long redispatch =
        -ledger.total(line -> line.stage() == Stage.REDISPATCH && line.party().equals(Party.LOADS));
    json.put("redispatch_cost", Cents.dollars(redispatch))
        .put(
            "redispatch_mwh",
            RedispatchMove.all(day).stream().mapToDouble(RedispatchMove::raisedMwh).sum())
        .put("emissions", emissions(units))
        .put("curtailed_mwh", power.curtailedMwh())
        .putNull("hhi");
    ObjectNode generation = json.putObject(BY_GENCO);
    power.outputMw().forEach((genco, mw) -> generation.put(genco, mw.sum()));
    json.set(BY_TECHNOLOGY, profitByTechnology(units));
    putLedger(json.putObject(LEDGER), ledger, cost != null);
  }

  private static double servedMwh(DayResult day) {
    return Series.generate(day.settledHours(), day.grid().demand()::totalMw).sum()
        - SettledOutcome.of(day).shedding().stream()
            .mapToDouble(row -> row.adjustedMw() + row.offeredMw() + row.mandatoryMw())
            .sum();
  }

  /** The final schedule along the bids that stood at the end, with its starts and stops. */
  private static double costAsBid(DayResult day) {
    int hours = day.settledHours();
    double dollars = 0;
    for (Dispatch dispatch : day.dispatches().values()) {
      for (Dispatch.UnitDispatch unit : dispatch.units()) {
        UnitBid bid = unit.bid();
        List<Boolean> on = bid.commitment().subList(0, hours);
        dollars += Arrays.stream(bid.switching().byHour(bid.limits().initialH(), on)).sum();
        dollars +=
            Series.generate(hours, t -> on.get(t) ? bid.curve(t).cost(unit.finalMw().get(t)) : 0)
                .sum();
      }
      for (Dispatch.StoreDispatch store : dispatch.stores()) {
        dollars += Series.generate(hours, t -> store.bid().cost(t, store.finalMw().get(t))).sum();
      }
    }
    return dollars;
  }

  private static @Nullable Double emissions(List<UnitResult> units) {
    double total = 0;
    for (UnitResult unit : units) {
      if (unit.emissions() == null) {
        return null;
      }
      total += unit.emissions();
    }
    return total;
  }

  /** A unit whose profit is unknown may be of any technology. */
  private static JsonNode profitByTechnology(List<UnitResult> units) {
    Map<String, Long> cents = new TreeMap<>();
    for (UnitResult unit : units) {
      if (unit.profit() == null) {
        return NullNode.getInstance();
      }
      cents.merge(
          unit.technology().isEmpty() ? "unlabelled" : unit.technology(), unit.profit(), Long::sum);
    }
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    cents.forEach((technology, profit) -> json.put(technology, Cents.dollars(profit)));
    return json;
  }

  private static void putLedger(ObjectNode json, Ledger ledger, boolean costsKnown) {
    for (Stage stage : Stage.values()) {
      for (Account account : Account.values()) {
        Map<String, Long> byParty = new TreeMap<>();
        ledger.lines().stream()
            .filter(line -> line.stage() == stage && line.account() == account)
            .forEach(
                line ->
                    byParty.merge(
                        line.party().isGenco() ? MoneyTables.GENCOS : line.party().id(),
                        line.cents(),
                        Long::sum));
        byParty.forEach(
            (party, cents) ->
                json.withObjectProperty(stage.key())
                    .withObjectProperty(account.key())
                    .put(party, account.isCost() && !costsKnown ? null : Cents.dollars(cents)));
      }
    }
    if (!costsKnown) {
      json.withObjectProperty(Stage.DAY_AHEAD.key())
          .withObjectProperty(Account.PRODUCTION_COST.key())
          .putNull(MoneyTables.GENCOS)
          .putNull(Party.SUPPLIERS.id());
    }
  }

  /** Adds the ratios of the sums, and then rounds those. */
  static void finish(ObjectNode json) {
    double servedMwh = json.path("served_mwh").asDouble();
    if (servedMwh > Numbers.TOLERANCE_MW) {
      json.put("paid_price", Numbers.round(json.path("load_payment").asDouble() / servedMwh));
    }
    ObjectNode generation = json.withObjectProperty(BY_GENCO);
    double[] mwh = generation.valueStream().mapToDouble(JsonNode::asDouble).toArray();
    double allMwh = Arrays.stream(mwh).sum();
    if (allMwh > 0) {
      double hhi = Arrays.stream(mwh).map(own -> Math.pow(100 * own / allMwh, 2)).sum();
      json.put("hhi", Math.round(100 * hhi) / 100.0);
    }
    round(generation, generation.propertyStream().map(Map.Entry::getKey).toList());
    round(json, QUANTITIES);
  }

  private static void round(ObjectNode json, List<String> keys) {
    keys.stream()
        .filter(key -> json.path(key).isNumber())
        .forEach(key -> json.put(key, Numbers.round(json.path(key).asDouble())));
  }

  static void marketPower(Rows csv, DayResult day, Accounts accounts) {
    csv.row("hour", "genco", "share", "residual_supply_index", "lerner_index");
    MarketPower power = new MarketPower(day, accounts.prices());
    for (int t = 0; t < day.settledHours(); t++) {
      for (String genco : power.outputMw().keySet()) {
        csv.row(
            t + 1,
            genco,
            power.share(genco, t),
            power.residualSupplyIndex(genco, t),
            power.lernerIndex(genco, t));
      }
    }
  }
}
