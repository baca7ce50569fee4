package org.spuc.results.run;

import java.util.List;
import java.util.Set;
import org.spuc.protocol.message.Bid;
import org.spuc.protocol.message.BidRequest;
import org.spuc.protocol.message.Body;
import org.spuc.protocol.message.Kind;
import org.spuc.results.day.CutOutline;

/** As much of a message's body as the result files need. */
sealed interface KeptBody {
  /** The kinds from which the result files are made. */
  Set<Kind> KEPT_WHOLE =
      Set.of(
          Kind.UNDECODABLE,
          Kind.RUN_OPENED,
          Kind.GRID_PUBLISHED,
          Kind.ROUND_CLOSED,
          Kind.REJECTION,
          Kind.ROUND_CHECKED,
          Kind.DISPATCH,
          Kind.OUTCOME,
          Kind.PLAN_REPORT,
          Kind.FINAL_REPORT);

  record Whole(Body body) implements KeptBody {}

  /** Of a bid. The last bid of each GENCO comes back in its dispatch. */
  record Misses(List<Bid.Miss> misses) implements KeptBody {}

  /** Of a request for a bid. */
  record Cuts(List<CutOutline> cuts) implements KeptBody {}

  record Nothing() implements KeptBody {}

  static KeptBody of(Body body) {
    if (body instanceof Bid bid) {
      return new Misses(bid.misses());
    }
    if (body instanceof BidRequest request) {
      return new Cuts(request.cuts().stream().map(CutOutline::of).toList());
    }
    return KEPT_WHOLE.contains(Kind.of(body.getClass())) ? new Whole(body) : new Nothing();
  }
}
