package org.spuc.model;

import static org.spuc.model.Setting.Stage.BIDDING;
import static org.spuc.model.Setting.Stage.CLEARING;
import static org.spuc.model.Setting.Stage.READING;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.spuc.model.MarketRules.AdjustmentOrder;
import org.spuc.model.MarketRules.MakeWhole;
import org.spuc.model.MarketRules.OutageTiming;
import org.spuc.model.MarketRules.Pricing;
import org.spuc.model.MarketRules.Rule;
import org.spuc.model.SettingType.Choice;
import org.spuc.model.SettingType.Flag;
import org.spuc.model.SettingType.Real;
import org.spuc.model.SettingType.Text;
import org.spuc.model.SettingType.Whole;

/**
 * The table of a market's settings. An entry here is all that {@code scenario.yaml}, {@code --set},
 * the messages and the summary need; code reads its value with {@link MarketRules#get}.
 */
public final class MarketSettings {
  private static final Map<String, Setting<?>> BY_KEY = new LinkedHashMap<>();

  public static final Setting<String> NETWORK =
      add("network", new Text(), "", READING, "the grid file or built-in name");
  public static final Setting<Double> DEFAULT_LIMIT_MW =
      add(
          "default_limit_mw",
          Real.LIMIT,
          Numbers.NO_LIMIT,
          READING,
          "the limit of each branch that has none of its own");
  public static final Setting<Double> LOAD_SCALE =
      add(
          "load_scale",
          new Real(0.001, 1000, "from 0.001 to 1000"),
          1.0,
          READING,
          "the factor on every load and load bid");
  public static final Setting<Rule> RULE =
      choice("rule", Rule.ALLOCATION, CLEARING, "how relief is shared");
  public static final Setting<Integer> MAX_REBIDS =
      add("max_rebids", new Whole(0, 100), 3, BIDDING, "the most rounds of rebids");
  public static final Setting<Double> RESERVE_CALL_PROBABILITY =
      add(
          "reserve_call_probability",
          Real.SHARE,
          0.0,
          BIDDING,
          "the share of reserve that a GENCO expects to be called");
  public static final Setting<Double> VALUE_OF_LOST_LOAD =
      add("value_of_lost_load", Real.POSITIVE, 10_000.0, CLEARING, "the worth of load, in $/MWh");
  public static final Setting<AdjustmentOrder> ADJUSTMENT_ORDER =
      choice(
          "adjustment_order",
          AdjustmentOrder.FEWEST_MW,
          CLEARING,
          "what the ISO's adjustment minimises first");
  public static final Setting<Boolean> KEEP_GENCO_TOTALS =
      add(
          "keep_genco_totals",
          new Flag(),
          false,
          CLEARING,
          "whether the ISO adjusts within each GENCO's own units");
  public static final Setting<OutageTiming> OUTAGE_TIMING =
      choice("outage_timing", OutageTiming.DURING, CLEARING, "when the ISO adjusts for outages");
  public static final Setting<Double> BID_DEADLINE_S =
      add("bid_deadline_s", Real.POSITIVE, 600.0, BIDDING, "how long the ISO waits for a round");
  public static final Setting<Pricing> PRICING =
      choice("pricing", Pricing.MARGINAL, CLEARING, "how nodal prices are found");
  public static final Setting<Double> PRICE_CAP =
      derived(
          "price_cap",
          Real.POSITIVE,
          rules -> rules.get(VALUE_OF_LOST_LOAD),
          CLEARING,
          "the size that no nodal price passes, in $/MWh");
  public static final Setting<MakeWhole> MAKE_WHOLE =
      choice(
          "make_whole", MakeWhole.DIRECTED, CLEARING, "which changes of commitment are made whole");

  public static final Setting<DesignRules.Commitment> COMMITMENT =
      choice("commitment", DesignRules.Commitment.SELF, CLEARING, "who commits the units");
  public static final Setting<DesignRules.Areas> PRICE_AREAS =
      choice("price_areas", DesignRules.Areas.NODES, CLEARING, "where day-ahead prices may differ");
  public static final Setting<Double> TRANSFER_SHARE =
      add(
          "transfer_share",
          Real.AMOUNT,
          0.7,
          CLEARING,
          "the share of the tie lines' limits that two zones may trade");
  public static final Setting<DesignRules.Redispatch> REDISPATCH =
      choice("redispatch", DesignRules.Redispatch.COST_BASED, CLEARING, "how redispatch is paid");
  public static final Setting<DesignRules.Payment> PAYMENT =
      choice("payment", DesignRules.Payment.CLEARING_PRICE, CLEARING, "how energy is paid");
  public static final Setting<Double> OFFER_CAP =
      derived(
          "offer_cap",
          Real.ANY,
          rules -> rules.get(PRICE_CAP),
          CLEARING,
          "the highest price of an offer, in $/MWh");
  public static final Setting<Double> OFFER_FLOOR =
      derived(
          "offer_floor",
          Real.ANY,
          rules -> -rules.get(PRICE_CAP),
          CLEARING,
          "the lowest price of an offer, in $/MWh");
  public static final Setting<DesignRules.Mitigation> MITIGATION =
      choice("mitigation", DesignRules.Mitigation.NONE, CLEARING, "how market power is restrained");
  public static final Setting<Double> CONDUCT_SHARE =
      add(
          "conduct_share",
          Real.AMOUNT,
          3.0,
          CLEARING,
          "the share by which a bid may pass its filed cost");
  public static final Setting<Double> CONDUCT_DOLLARS =
      add(
          "conduct_dollars",
          Real.AMOUNT,
          100.0,
          CLEARING,
          "the $/MWh by which a bid may pass its filed cost");
  public static final Setting<Double> IMPACT_SHARE =
      add(
          "impact_share",
          Real.AMOUNT,
          2.0,
          CLEARING,
          "the share by which failed bids may raise a price");
  public static final Setting<Double> IMPACT_DOLLARS =
      add(
          "impact_dollars",
          Real.AMOUNT,
          100.0,
          CLEARING,
          "the $/MWh by which failed bids may raise a price");
  public static final Setting<Double> CARBON_PRICE =
      add("carbon_price", Real.AMOUNT, 0.0, BIDDING, "the dollars paid for each unit of emissions");

  public static final Setting<Integer> WARM_UP_DAYS =
      add(
          "warm_up_days",
          new Whole(0, 100_000),
          0,
          BIDDING,
          "the first days of a study, which its totals leave out");

  private MarketSettings() {}

  public static List<Setting<?>> all() {
    return List.copyOf(BY_KEY.values());
  }

  public static Optional<Setting<?>> named(String key) {
    return Optional.ofNullable(BY_KEY.get(key));
  }

  private static <E extends Enum<E>> Setting<E> choice(
      String key, E defaultValue, Setting.Stage stage, String meaning) {
    return add(key, new Choice<>(defaultValue.getDeclaringClass()), defaultValue, stage, meaning);
  }

  private static <T> Setting<T> add(
      String key, SettingType<T> type, T defaultValue, Setting.Stage stage, String meaning) {
    return entered(new Setting<>(key, type, new Setting.Fixed<>(defaultValue), stage, meaning));
  }

  private static <T> Setting<T> derived(
      String key,
      SettingType<T> type,
      Function<MarketRules, T> defaultValue,
      Setting.Stage stage,
      String meaning) {
    return entered(new Setting<>(key, type, new Setting.Derived<>(defaultValue), stage, meaning));
  }

  private static <T> Setting<T> entered(Setting<T> setting) {
    BY_KEY.put(setting.key(), setting);
    return setting;
  }
}
