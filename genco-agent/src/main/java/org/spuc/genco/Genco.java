package org.spuc.genco;

import java.util.List;
import org.spuc.protocol.message.Carryover;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.RunOpened;

/** Whatever answers the ISO in a GENCO's name. */
public interface Genco {
  String id();

  /**
   * Learns the terms of a day. It comes before any question of that day, even if the first round is
   * over, and after any dispatch of the day before.
   */
  void join(RunOpened opened, int day);

  /** Takes up from its own carryover of a day, in place of playing the days up to that one. */
  void resume(Carryover carryover, int day);

  /** Its answer, which is empty to a message that is not for it. */
  List<Message> receive(Message message);
}
