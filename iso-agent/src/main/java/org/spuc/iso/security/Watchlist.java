package org.spuc.iso.security;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.spuc.iso.network.PowerSystem;
import org.spuc.iso.network.Settings;
import org.spuc.model.Series;
import org.spuc.protocol.message.TaskResult.LineState;

/** What the ISO has learned of each hour: the limits that have bound, and taps that served. */
public final class Watchlist {
  private final PowerSystem system;
  private final List<Set<LineState>> lines;
  private final List<Series> taps;

  public Watchlist(PowerSystem system) {
    this.system = system;
    lines = Stream.<Set<LineState>>generate(LinkedHashSet::new).limit(system.hours()).toList();
    taps = new ArrayList<>(Collections.nCopies(system.hours(), system.givenTaps()));
  }

  public void learn(int t, Collection<LineState> binding, Series tapRatios) {
    lines.get(t).addAll(binding);
    taps.set(t, tapRatios);
  }

  public Set<LineState> lines(int t) {
    return Collections.unmodifiableSet(lines.get(t));
  }

  /** The given shifts, with the taps that last served. */
  public Settings settings(int t) {
    return new Settings(taps.get(t), system.givenSettings().shiftsDeg());
  }
}
