package org.spuc.genco;

import java.util.List;
import org.spuc.protocol.message.Message;

/** Whatever answers the ISO in a GENCO's name. */
public interface Genco {
  String id();

  /** Its answer, which is empty to a message that is not for it. */
  List<Message> receive(Message message);
}
