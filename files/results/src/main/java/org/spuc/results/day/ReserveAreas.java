package org.spuc.results.day;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.spuc.model.ReserveRequirement;
import org.spuc.model.Series;
import org.spuc.protocol.message.Dispatch;
import org.spuc.protocol.message.Outcome;

/** A run's reserve market: its prices, and what each area required and held. */
public final class ReserveAreas {
  /** The whole grid, whose zone is null, or a zone, in an hour that counts from 1. */
  private record Area(int hour, @Nullable String zone) {}

  private final DayResult day;
  private final Map<String, String> zoneOfBus = new HashMap<>();
  private final Map<Area, Outcome.ReserveResult> results = new HashMap<>();
  private final Map<Area, ReserveRequirement> requirements = new HashMap<>();

  public ReserveAreas(DayResult day) {
    this.day = day;
    day.grid().grid().buses().forEach(bus -> zoneOfBus.put(bus.id(), bus.zone()));
    day.outcome().reserves().forEach(row -> results.put(new Area(row.hour(), row.zone()), row));
    day.grid()
        .demand()
        .reserves()
        .forEach(row -> requirements.put(new Area(row.hour(), row.zone()), row));
  }

  /** The prices that a unit at a bus gets: its zone's, or else the whole grid's. */
  public Outcome.ReserveResult at(String bus, int t) {
    Outcome.ReserveResult none = new Outcome.ReserveResult(t + 1, null, 0, 0, 0, 0);
    return results.getOrDefault(
        new Area(t + 1, zoneOfBus.get(bus)), results.getOrDefault(new Area(t + 1, null), none));
  }

  /** Whether a requirement that the units at a bus count towards is short at index {@code t}. */
  public boolean isShortAt(String bus, int t) {
    Outcome.ReserveResult wholeGrid = results.get(new Area(t + 1, null));
    return at(bus, t).isShort() || (wholeGrid != null && wholeGrid.isShort());
  }

  public ReserveRequirement required(Outcome.ReserveResult area) {
    return requirements.getOrDefault(
        new Area(area.hour(), area.zone()), new ReserveRequirement(area.hour(), area.zone(), 0, 0));
  }

  /** The reserve of one kind that the ISO bought in an area. */
  public double heldMw(Outcome.ReserveResult area, Function<Dispatch.ReserveAward, Series> kind) {
    double mw = 0;
    for (Dispatch dispatch : day.dispatches().values()) {
      for (Dispatch.UnitDispatch unit : dispatch.units()) {
        if (unit.award() != null
            && (area.zone() == null || area.zone().equals(zoneOfBus.get(unit.bid().bus())))) {
          mw += kind.apply(unit.award()).get(area.hour() - 1);
        }
      }
    }
    return mw;
  }
}
