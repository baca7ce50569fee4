package org.spuc.genco;

import java.util.List;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.RunOpened;

/** Whatever answers the ISO in a GENCO's name. */
public interface Genco {
  String id();

  /** Learns the terms of the run. It comes before any question, even if the first round is over. */
  void join(RunOpened opened);

  /** Its answer, which is empty to a message that is not for it. */
  List<Message> receive(Message message);
}
