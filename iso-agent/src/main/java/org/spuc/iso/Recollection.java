package org.spuc.iso;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.spuc.protocol.avro.Digest;
import org.spuc.protocol.message.Bid;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.Rejection;
import org.spuc.protocol.message.RoundClosed;

/**
 * What an ISO had said on the present day before it was started again. Kafka keeps no order between
 * the GENCOs' topics, so where two have named one unit, only this tells which of them came first.
 */
final class Recollection {
  static final Recollection NONE = new Recollection(List.of());

  private final Set<Message.Identity> said = new HashSet<>();
  private final Set<String> everRejected = new HashSet<>();
  private final Set<String> missedFirstRound = new HashSet<>();

  Recollection(List<Message> messages) {
    for (Message message : messages) {
      said.add(message.identity());
      if (message.body() instanceof Rejection) {
        everRejected.add(String.valueOf(message.recipient()));
      } else if (message.body() instanceof RoundClosed closed && message.round() == 0) {
        missedFirstRound.addAll(closed.missing());
      }
    }
  }

  boolean isEmpty() {
    return said.isEmpty();
  }

  List<Message> unsaid(List<Message> messages) {
    return messages.stream().filter(message -> !said.contains(message.identity())).toList();
  }

  /** Whether it is a bid that has been set aside, and so must stay that way. */
  boolean rejected(Message message) {
    if (!(message.body() instanceof Bid bid) || !everRejected.contains(message.sender())) {
      return false;
    }
    Rejection rejection = new Rejection(Digest.of(bid), "", Digest.ofCurves(bid));
    return said.contains(
        new Message(
                message.run(),
                message.round(),
                Message.ISO,
                message.sender(),
                rejection,
                message.day())
            .identity());
  }

  /** Whether it is a bid that did not count, and so must not claim a unit before those that did. */
  boolean comesLast(Message message) {
    return message.body() instanceof Bid && missedFirstRound.contains(message.sender());
  }
}
