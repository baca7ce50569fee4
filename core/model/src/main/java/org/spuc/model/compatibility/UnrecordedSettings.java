package org.spuc.model.compatibility;

import java.util.List;
import java.util.Set;
import org.spuc.model.MarketSettings;
import org.spuc.model.Setting;

/** The settings that releases 0.1.0 and 0.2.0 obeyed, but left out of their messages. */
public final class UnrecordedSettings {
  private static final Set<String> RELEASES = Set.of("0.1.0", "0.2.0");
  private static final List<Setting<?>> SETTINGS =
      List.of(
          MarketSettings.NETWORK,
          MarketSettings.DEFAULT_LIMIT_MW,
          MarketSettings.RESERVE_CALL_PROBABILITY);

  private UnrecordedSettings() {}

  /** Those whose values a log of a release does not tell. */
  public static List<Setting<?>> of(String release) {
    return RELEASES.contains(release) ? SETTINGS : List.of();
  }
}
