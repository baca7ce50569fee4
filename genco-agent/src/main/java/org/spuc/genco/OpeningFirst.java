package org.spuc.genco;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.RunOpened;

/**
 * Holds messages back until the GENCOs have joined the run. Kafka keeps no order between topics, so
 * a restarted GENCO may read a question before the opening that sets its terms.
 */
final class OpeningFirst {
  private final Collection<Genco> agents;
  private final List<Message> held = new ArrayList<>();
  private boolean joined;

  OpeningFirst(Collection<Genco> agents) {
    this.agents = agents;
  }

  /** Takes the messages just read, and returns those that may now be answered. */
  List<Message> release(List<Message> fresh) {
    for (Message message : fresh) {
      if (message.body() instanceof RunOpened opened) {
        agents.forEach(agent -> agent.join(opened, message.day()));
        joined = true;
      }
    }
    held.addAll(fresh);
    if (!joined) {
      return List.of();
    }
    List<Message> ready = List.copyOf(held);
    held.clear();
    return ready;
  }
}
