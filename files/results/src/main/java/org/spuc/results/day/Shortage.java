package org.spuc.results.day;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spuc.protocol.message.Outcome;

/**
 * Reserve that an area lacks in the final dispatch.
 *
 * @param zone null for the whole grid
 */
public record Shortage(int hour, @Nullable String zone, Shortage.Reserve reserve, double mw) {
  /** Non-spinning reserve is short if both kinds fall short of both requirements together. */
  public enum Reserve {
    SPINNING,
    NON_SPINNING
  }

  public static List<Shortage> in(Outcome outcome) {
    return outcome.reserves().stream()
        .flatMap(
            area ->
                Stream.of(
                    new Shortage(
                        area.hour(), area.zone(), Reserve.SPINNING, area.spinningShortMw()),
                    new Shortage(
                        area.hour(), area.zone(), Reserve.NON_SPINNING, area.nonSpinningShortMw())))
        .filter(shortage -> shortage.mw() > 0)
        .toList();
  }
}
