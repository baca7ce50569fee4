package org.spuc.scenario;

import java.util.Optional;
import org.spuc.model.DesignRules;
import org.spuc.model.MarketRules;
import org.spuc.model.MarketSettings;
import org.spuc.model.Numbers;
import org.spuc.model.Setting;
import org.spuc.model.SettingType;
import org.spuc.text.Fields;

/** Reads the {@link MarketSettings} as people write them, each by the checks of its type. */
final class RulesReader {
  private RulesReader() {}

  /** The rules, with each setting that has a sound value among the fields in place of their own. */
  static MarketRules read(Fields fields, MarketRules base) {
    MarketRules rules = base;
    for (Setting<?> setting : MarketSettings.all()) {
      if (fields.has(setting.key())) {
        rules = with(rules, setting, fields);
      }
    }
    DesignRules.objections(rules)
        .forEach((key, objection) -> fields.require(false, key, objection));
    return rules;
  }

  private static <T> MarketRules with(MarketRules rules, Setting<T> setting, Fields fields) {
    Optional<T> value = setting.type().parse(plainText(fields, setting.key(), setting.type()));
    return value.isPresent() ? rules.with(setting, value.get()) : rules;
  }

  private static String plainText(Fields fields, String key, SettingType<?> type) {
    if (type instanceof SettingType.Choice<?> choice) {
      return fields.choice(key, choice.words());
    }
    if (type instanceof SettingType.Flag) {
      return String.valueOf(fields.flag(key, false));
    }
    if (type instanceof SettingType.Whole whole) {
      return String.valueOf(fields.whole(key, whole.min(), whole.min(), whole.max()));
    }
    if (type instanceof SettingType.Real real) {
      double value = real.holds(Numbers.NO_LIMIT) ? fields.limit(key, 1) : fields.number(key, 1);
      fields.require(real.holds(value), key, "must be " + real.range());
      return real.text(value);
    }
    return fields.text(key);
  }
}
