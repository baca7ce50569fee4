package org.spuc.iso.design;

import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.spuc.iso.security.SecurityCheck;
import org.spuc.model.DesignRules;
import org.spuc.model.PriceAreas;
import org.spuc.network.PowerSystem;
import org.spuc.optimisation.dispatch.BlockSolver;
import org.spuc.protocol.message.Bid;
import org.spuc.protocol.message.GridPublished;
import org.spuc.protocol.message.RunOpened;

/** The stages of one day, each of which takes over when the one before has cleared. */
public final class Design {
  private final Iterator<MarketStage.Later> later;
  private MarketStage present;

  Design(MarketStage first, List<MarketStage.Later> later) {
    present = first;
    this.later = later.iterator();
  }

  /** The stages that a day's rules call for. */
  public static Design of(PowerSystem whole, GridPublished grid, RunOpened opened) {
    DesignRules design = DesignRules.of(opened.rules());
    StandingBids standing = new StandingBids(opened);
    PowerSystem seen =
        design.hasRedispatch()
            ? new PowerSystem(PriceAreas.of(grid.grid(), grid.demand(), opened.rules()))
            : whole;
    MarketStage dayAhead =
        design.isCentral()
            ? new CentralCommitment(seen, opened, standing)
            : new Negotiation(seen, opened, standing);
    return design.hasRedispatch()
        ? new Design(
            new InPriceAreas(seen, dayAhead), List.of(new RedispatchStage(whole, opened, standing)))
        : new Design(dayAhead, List.of());
  }

  public Next afterBids(int round, Map<String, Bid> answers, BlockSolver solver) {
    return carriedOn(round, present.afterBids(round, answers, solver), solver);
  }

  public Next afterCheck(int round, SecurityCheck.Verdict verdict, BlockSolver solver) {
    return carriedOn(round, present.afterCheck(round, verdict, solver), solver);
  }

  private Next carriedOn(int round, Next step, BlockSolver solver) {
    Next next = step;
    while (next instanceof Next.Settle cleared && later.hasNext()) {
      MarketStage.Later stage = later.next();
      present = stage;
      next = stage.takeOver(round, cleared, solver);
    }
    return next;
  }
}
