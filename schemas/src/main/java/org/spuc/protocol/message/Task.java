package org.spuc.protocol.message;

import java.util.List;
import org.spuc.model.Series;

/**
 * One hour and a block of states, for a worker. State 0 is the intact grid, and state k follows the
 * k-th outage that does not split it. The lists run over the buses whose supply can move.
 *
 * @param id unique in its round
 * @param joint whether one dispatch must serve all the states (Eq. 5), or each has its own
 * @param wantsDuals whether the ISO will make Benders cuts from the result
 * @param buses positions in the grid's list of buses, from 0
 */
public record Task(
    int id,
    String gridDigest,
    int hour,
    int firstState,
    int stateCount,
    boolean joint,
    boolean wantsDuals,
    List<Integer> buses,
    Series lowMw,
    Series highMw,
    Series preferredMw)
    implements Body {
  @Override
  public String key() {
    return String.valueOf(id);
  }
}
