package org.spuc.scenario;

import java.util.List;
import java.util.Map;
import org.spuc.model.SettingText;

/**
 * The GENCOs whose messages travel on topics of their own.
 *
 * @param unitOwners the owner of every unit and store in the market, as far as the folder tells, so
 *     that no rival can claim one first
 * @param cells those that were set in the GENCOs' own tables, which no message may carry
 */
public record Privacy(
    List<String> gencos, Map<String, String> unitOwners, List<SettingText> cells) {
  public static final Privacy NONE = new Privacy(List.of(), Map.of(), List.of());
}
