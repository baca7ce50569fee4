package org.spuc.scenario;

import java.util.List;
import java.util.Map;

/**
 * The GENCOs whose messages travel on topics of their own.
 *
 * @param unitOwners the owner of every unit and store in the market, as far as the folder tells, so
 *     that no rival can claim one first
 */
public record Privacy(List<String> gencos, Map<String, String> unitOwners) {
  public static final Privacy NONE = new Privacy(List.of(), Map.of());
}
