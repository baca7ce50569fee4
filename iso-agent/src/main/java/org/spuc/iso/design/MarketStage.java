package org.spuc.iso.design;

import java.util.Map;
import org.spuc.iso.security.SecurityCheck;
import org.spuc.optimisation.dispatch.BlockSolver;
import org.spuc.protocol.message.Bid;

/**
 * The ISO's decisions in one stage of a day. It is told when a step's messages are all in, and ends
 * with {@link Next.Settle}. Rounds count on from stage to stage.
 */
interface MarketStage {
  /** Takes the bids that came in time in a round. */
  Next afterBids(int round, Map<String, Bid> answers, BlockSolver solver);

  Next afterCheck(int round, SecurityCheck.Verdict verdict, BlockSolver solver);

  /** A stage that does not begin with the first bids, but with what the stage before it cleared. */
  interface Later extends MarketStage {
    Next takeOver(int round, Next.Settle before, BlockSolver solver);
  }
}
