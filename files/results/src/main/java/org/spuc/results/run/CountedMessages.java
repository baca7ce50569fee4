package org.spuc.results.run;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.spuc.protocol.avro.Digest;
import org.spuc.protocol.message.Bid;
import org.spuc.protocol.message.Kind;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.Rejection;
import org.spuc.protocol.message.RunOpened;
import org.spuc.results.compatibility.FirstReleaseLogs;

/** The messages of a log by kind, without the rejected bids and without repeats. */
final class CountedMessages {
  private static final Comparator<Logged> BY_ROUND_AND_GENCO =
      Comparator.comparingInt(Logged::round)
          .thenComparing(Logged::sender)
          .thenComparing(logged -> String.valueOf(logged.recipient()))
          .thenComparing(logged -> logged.identity().key());

  private final Map<Kind, List<Logged>> byKind = new EnumMap<>(Kind.class);
  private final Map<GencoRound, Set<String>> rejectionKeys = new HashMap<>();
  private boolean isoSeesCurves = true;

  CountedMessages(List<Logged> log) {
    for (Logged logged : log) {
      if (logged.kind() == Kind.REJECTION && logged.sender().equals(Message.ISO)) {
        rejectionKeys
            .computeIfAbsent(GencoRound.to(logged), key -> new HashSet<>())
            .add(logged.identity().key());
      } else if (logged.kind() == Kind.RUN_OPENED) {
        isoSeesCurves &= !FirstReleaseLogs.isBlindToCurves(logged.body(RunOpened.class));
      }
    }
    Set<Message.Identity> seen = new HashSet<>();
    for (Logged logged : log) {
      if (logged.kind() == Kind.UNDECODABLE
          || (!isRejected(logged) && seen.add(logged.identity()))) {
        byKind.computeIfAbsent(logged.kind(), kind -> new ArrayList<>()).add(logged);
      }
    }
  }

  /** A bid is read again only if one of its sender's in that round was rejected. */
  private boolean isRejected(Logged logged) {
    Set<String> keys =
        logged.kind() == Kind.BID ? rejectionKeys.get(GencoRound.from(logged)) : null;
    if (keys == null) {
      return false;
    }
    Bid bid = logged.body(Bid.class);
    return keys.contains(
        new Rejection(Digest.of(bid), "", isoSeesCurves ? Digest.ofCurves(bid) : null).key());
  }

  List<Logged> inLogOrder(Kind kind) {
    return byKind.getOrDefault(kind, List.of());
  }

  /** In an order that does not depend on their arrival. */
  List<Logged> byRoundAndGenco(Kind kind) {
    return inLogOrder(kind).stream().sorted(BY_ROUND_AND_GENCO).toList();
  }
}
