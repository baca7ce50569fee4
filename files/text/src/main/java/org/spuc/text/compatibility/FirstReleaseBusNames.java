package org.spuc.text.compatibility;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Release 0.1.0 named a PSS/E bus, or a part of one, after its voltage level and node. */
public final class FirstReleaseBusNames {
  private static final Pattern LEVEL = Pattern.compile("VL((\\d+)_\\d+)");

  private FirstReleaseBusNames() {}

  /** The ids that such a name may have today; none for any other name. */
  public static Stream<String> today(String name) {
    Matcher bus = LEVEL.matcher(name);
    return bus.matches() ? Stream.of(bus.group(1), bus.group(2)) : Stream.empty();
  }
}
