package org.spuc.protocol.message;

import java.util.List;
import org.spuc.model.Series;

/**
 * One hour and a block of states, for a worker. State 0 is the intact grid, and state k follows the
 * k-th outage that does not split it. The lists run over the buses whose supply can move.
 *
 * @param id unique in its round
 * @param wantsDuals whether the ISO will make Benders cuts from the result
 * @param buses positions in the grid's list of buses, from 0
 */
public record Task(
    int id,
    String gridDigest,
    int hour,
    int firstState,
    int stateCount,
    Mode mode,
    boolean wantsDuals,
    List<Integer> buses,
    Series lowMw,
    Series highMw,
    Series preferredMw)
    implements Body {
  /** How the states are taken. */
  public enum Mode {
    /** Each has a dispatch of its own (Eq. 9 to 14). */
    EACH_STATE,
    /** One dispatch must serve them all (Eq. 5). */
    JOINT
  }

  public boolean joint() {
    return mode == Mode.JOINT;
  }

  @Override
  public String key() {
    return String.valueOf(id);
  }
}
