package org.spuc.model;

import static org.spuc.model.MarketSettings.ADJUSTMENT_ORDER;
import static org.spuc.model.MarketSettings.BID_DEADLINE_S;
import static org.spuc.model.MarketSettings.KEEP_GENCO_TOTALS;
import static org.spuc.model.MarketSettings.MAKE_WHOLE;
import static org.spuc.model.MarketSettings.MAX_REBIDS;
import static org.spuc.model.MarketSettings.OUTAGE_TIMING;
import static org.spuc.model.MarketSettings.PRICE_CAP;
import static org.spuc.model.MarketSettings.PRICING;
import static org.spuc.model.MarketSettings.RULE;
import static org.spuc.model.MarketSettings.VALUE_OF_LOST_LOAD;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The values of the {@link MarketSettings} in one run. Ten have components of their own, because
 * released messages have those fields. Every other setting is among the others, and needs no change
 * here.
 *
 * @param valueOfLostLoad the worth of load that made no bid, in dollars per MWh
 * @param bidDeadlineS how long the ISO waits for a round's answers
 * @param priceCap in dollars per MWh; null leaves it at the value of lost load
 * @param others the other settings that are not at their defaults, by key, and then the cells that
 *     were set, in their order
 */
public record MarketRules(
    Rule rule,
    int maxRebids,
    double valueOfLostLoad,
    AdjustmentOrder adjustmentOrder,
    GencoTotals gencoTotals,
    OutageTiming outageTiming,
    double bidDeadlineS,
    Pricing pricing,
    @Nullable Double priceCap,
    MakeWhole makeWhole,
    List<SettingText> others) {

  /** A shortage of reserve is valued at this share of the value of lost load. */
  public static final double SHORTAGE_SHARE = 0.2;

  public static final MarketRules DEFAULT = defaults();

  public MarketRules {
    others = List.copyOf(others);
  }

  /** How the ISO shares the relief among the GENCOs. */
  public enum Rule {
    ALLOCATION,
    PROPORTIONAL
  }

  /** What the ISO minimises first when it moves units from their preferred outputs. */
  public enum AdjustmentOrder {
    FEWEST_MW,
    CHEAPEST
  }

  /** Whether the ISO adjusts within each GENCO's own units wherever it can. */
  public enum GencoTotals {
    FREE,
    KEPT
  }

  /** Whether the ISO adjusts for the outages together with the intact grid, or in a second step. */
  public enum OutageTiming {
    DURING,
    AFTER
  }

  /** Whether the commitment is fixed for pricing, or relaxed to each unit's convex hull. */
  public enum Pricing {
    MARGINAL,
    CONVEX_HULL
  }

  /**
   * Whether only directed changes of commitment are made whole, or also those that cuts asked for.
   */
  public enum MakeWhole {
    DIRECTED,
    REQUESTED
  }

  /**
   * The price of each MW by which a reserve requirement is missed. A MW can count towards four
   * requirements, which together must be worth less than load.
   */
  public double reserveShortagePrice() {
    return Math.min(cap(), SHORTAGE_SHARE * valueOfLostLoad);
  }

  /** The size that no nodal price passes, either way. */
  public double cap() {
    return priceCap == null ? valueOfLostLoad : priceCap;
  }

  /** The value of a setting, which is its default if none was given. */
  public <T> T get(Setting<T> setting) {
    return stated(setting.key())
        .map(text -> parse(setting, text))
        .orElseGet(() -> setting.defaultIn(this));
  }

  /** The value of a setting, as {@code scenario.yaml} would give it. */
  public <T> String text(Setting<T> setting) {
    return setting.type().text(get(setting));
  }

  public boolean isDefault(Setting<?> setting) {
    return get(setting).equals(setting.defaultIn(this));
  }

  public <T> MarketRules with(Setting<T> setting, T value) {
    String key = setting.key();
    String text = setting.type().text(value);
    if (setting.type().parse(text).isEmpty()) {
      throw new IllegalArgumentException(key + " cannot be " + text);
    }
    List<SettingText> rest = new ArrayList<>(others);
    rest.removeIf(other -> other.key().equals(key));
    if (!hasComponent(setting) && !value.equals(setting.defaultIn(this))) {
      rest.add(new SettingText(key, text));
      rest.sort(
          Comparator.comparing(SettingText::isCell)
              .thenComparing(other -> other.isCell() ? "" : other.key()));
    }
    return changed(new SettingText(key, text), rest);
  }

  /** The cells of the scenario's tables that were set, in their order. */
  public List<SettingText> cells() {
    return others.stream().filter(SettingText::isCell).toList();
  }

  /** Records more cells. One that is set again moves to the end, since the last holds. */
  public MarketRules withCells(List<SettingText> cells) {
    List<String> keys = cells.stream().map(SettingText::key).toList();
    return changed(
        new SettingText("", ""),
        Stream.concat(others.stream().filter(other -> !keys.contains(other.key())), cells.stream())
            .toList());
  }

  /**
   * Refuses rules that this release cannot obey.
   *
   * @throws UnknownSettingException if a later release has set a key or value of its own
   */
  public void requireKnown() {
    for (SettingText other : others) {
      if (!other.isCell()
          && MarketSettings.named(other.key())
              .filter(setting -> setting.type().parse(other.text()).isPresent())
              .isEmpty()) {
        throw new UnknownSettingException(other.key(), other.text());
      }
    }
  }

  private static <T> T parse(Setting<T> setting, String text) {
    return setting
        .type()
        .parse(text)
        .orElseThrow(() -> new UnknownSettingException(setting.key(), text));
  }

  private static boolean hasComponent(Setting<?> setting) {
    return setting.equals(PRICE_CAP) || DEFAULT.stated(setting.key()).isPresent();
  }

  /** The text that it holds for a key; empty if that setting is left to its default. */
  public Optional<String> stated(String key) {
    return switch (key) {
      case "rule" -> stated(RULE, rule);
      case "max_rebids" -> stated(MAX_REBIDS, maxRebids);
      case "value_of_lost_load" -> stated(VALUE_OF_LOST_LOAD, valueOfLostLoad);
      case "adjustment_order" -> stated(ADJUSTMENT_ORDER, adjustmentOrder);
      case "keep_genco_totals" -> stated(KEEP_GENCO_TOTALS, gencoTotals == GencoTotals.KEPT);
      case "outage_timing" -> stated(OUTAGE_TIMING, outageTiming);
      case "bid_deadline_s" -> stated(BID_DEADLINE_S, bidDeadlineS);
      case "pricing" -> stated(PRICING, pricing);
      case "price_cap" -> priceCap == null ? Optional.empty() : stated(PRICE_CAP, priceCap);
      case "make_whole" -> stated(MAKE_WHOLE, makeWhole);
      default ->
          others.stream().filter(other -> other.key().equals(key)).map(SettingText::text).findAny();
    };
  }

  private static <T> Optional<String> stated(Setting<T> setting, T value) {
    return Optional.of(setting.type().text(value));
  }

  private MarketRules changed(SettingText change, List<SettingText> rest) {
    return new MarketRules(
        after(change, RULE, rule),
        after(change, MAX_REBIDS, maxRebids),
        after(change, VALUE_OF_LOST_LOAD, valueOfLostLoad),
        after(change, ADJUSTMENT_ORDER, adjustmentOrder),
        totals(after(change, KEEP_GENCO_TOTALS, gencoTotals == GencoTotals.KEPT)),
        after(change, OUTAGE_TIMING, outageTiming),
        after(change, BID_DEADLINE_S, bidDeadlineS),
        after(change, PRICING, pricing),
        change.key().equals(PRICE_CAP.key()) ? parse(PRICE_CAP, change.text()) : priceCap,
        after(change, MAKE_WHOLE, makeWhole),
        rest);
  }

  private static <T> T after(SettingText change, Setting<T> setting, T before) {
    return change.key().equals(setting.key()) ? parse(setting, change.text()) : before;
  }

  private static GencoTotals totals(boolean kept) {
    return kept ? GencoTotals.KEPT : GencoTotals.FREE;
  }

  private static MarketRules defaults() {
    return new MarketRules(
        RULE.fixedDefault(),
        MAX_REBIDS.fixedDefault(),
        VALUE_OF_LOST_LOAD.fixedDefault(),
        ADJUSTMENT_ORDER.fixedDefault(),
        totals(KEEP_GENCO_TOTALS.fixedDefault()),
        OUTAGE_TIMING.fixedDefault(),
        BID_DEADLINE_S.fixedDefault(),
        PRICING.fixedDefault(),
        /* priceCap= */ null,
        MAKE_WHOLE.fixedDefault(),
        List.of());
  }
}
