package org.spuc.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class MarketRulesTest {
  /** As a later entry of the table would be: no component of its own, and a derived default. */
  private static final Setting<Double> CEILING =
      new Setting<>(
          "ceiling",
          SettingType.Real.ANY,
          new Setting.Derived<>(rules -> 2 * rules.get(MarketSettings.PRICE_CAP)),
          Setting.Stage.BIDDING,
          "a ceiling");

  @Test
  void aSettingWithNoComponentIsCarriedOnlyAwayFromItsDefault() {
    MarketRules rules = MarketRules.DEFAULT.with(MarketSettings.VALUE_OF_LOST_LOAD, 300.0);

    assertThat(rules.others()).isEmpty();
    assertThat(rules.get(CEILING)).isEqualTo(600);
    assertThat(rules.with(CEILING, -0.1).others())
        .containsExactly(new SettingText("ceiling", "-0.1"));
    assertThat(rules.with(CEILING, -0.1).get(CEILING)).isEqualTo(-0.1);
    assertThat(rules.with(CEILING, -0.1).with(CEILING, 600.0)).isEqualTo(rules);
  }

  @Test
  void theOrderOfChangesDoesNotMatter() {
    assertThat(MarketRules.DEFAULT.with(CEILING, 1.0).with(MarketSettings.LOAD_SCALE, 2.0))
        .isEqualTo(MarketRules.DEFAULT.with(MarketSettings.LOAD_SCALE, 2.0).with(CEILING, 1.0));
  }

  @Test
  void everyDefaultIsAValueOfItsType() {
    for (Setting<?> setting : MarketSettings.all()) {
      assertThat(setting.type().parse(MarketRules.DEFAULT.text(setting)))
          .as(setting.key())
          .isPresent();
      assertThat(MarketRules.DEFAULT.isDefault(setting)).isTrue();
    }
  }

  @Test
  void anUnknownSettingIsRefusedButAnUnknownCellIsNot() {
    MarketRules.DEFAULT.withCells(List.of(new SettingText("pipes.P1.bar", "3"))).requireKnown();

    assertThatThrownBy(() -> MarketRules.DEFAULT.with(CEILING, 5.0).requireKnown())
        .isInstanceOf(UnknownSettingException.class)
        .hasMessageContaining("ceiling=5");
  }
}
