package org.spuc.simulator.replay;

import java.util.ArrayList;
import java.util.List;
import org.spuc.model.DesignRules;
import org.spuc.model.Grid;
import org.spuc.model.MarketRules;
import org.spuc.model.MarketSettings;
import org.spuc.model.UnitTarget;
import org.spuc.protocol.avro.Digest;
import org.spuc.protocol.message.GridPublished;
import org.spuc.protocol.message.RunOpened;
import org.spuc.results.Version;
import org.spuc.results.log.LogStore;
import org.spuc.results.run.Logged;
import org.spuc.results.run.RunRecord;
import org.spuc.scenario.WhatIfTerms;
import org.spuc.simulator.run.Opening;

/**
 * Clears a day's recorded bids on other terms. If the ISO then asks just what it asked on the day,
 * the recorded answers hold, and the day is played as it was. Otherwise there are no rebids, since
 * a recording cannot answer new cuts: the last bids are secure as they stand, or the ISO directs.
 */
public final class WhatIf {
  static final String RUN = "what-if";

  private WhatIf() {}

  /**
   * The run of one day that follows from the GENCOs' own bids as they stood after a round. Its
   * entries go to the store.
   */
  public static RunRecord of(RunRecord record, int round, Grid grid, LogStore store) {
    return of(
        record,
        round,
        new WhatIfTerms(grid, record.grid().demand(), record.opened().rules()),
        store);
  }

  /** The same where the load and the rules may change too. */
  public static RunRecord of(RunRecord record, int round, WhatIfTerms terms, LogStore store) {
    RecordedGencos gencos = new RecordedGencos(record, DesignRules.of(terms.rules()));
    if (gencos.wereAskedAgain() && gencos.lastRebid() <= round) {
      RecordedGencos.AsRecorded same = gencos.asRecorded();
      List<Logged> log = new ArrayList<>();
      new InMemoryMarket(RUN, opening(record, terms, terms.rules(), List.of()), same, same::expects)
          .run(entry -> log.add(new Logged(entry, store.store(entry))));
      if (same.wasRepeated()) {
        return new RunRecord(log);
      }
    }
    RecordedGencos.Standing standing = gencos.standingAfter(round);
    MarketRules rules = terms.rules().with(MarketSettings.MAX_REBIDS, 0);
    return new InMemoryMarket(
            RUN, opening(record, terms, rules, standing.firstPlans()), standing, message -> true)
        .record(store);
  }

  private static Opening opening(
      RunRecord record, WhatIfTerms terms, MarketRules rules, List<UnitTarget> firstPlans) {
    RunOpened was = record.opened();
    GridPublished published = new GridPublished(terms.grid(), terms.demand());
    RunOpened.Recording earlier = was.recording();
    return new Opening(
        new RunOpened(
            was.name(),
            Version.NUMBER,
            was.hours(),
            was.gencos(),
            rules.with(MarketSettings.WARM_UP_DAYS, 0),
            Digest.of(published),
            was.reserveMarket(),
            /* days= */ 1,
            was.lookAheadH(),
            was.seed(),
            /* privateGencos= */ List.of(),
            /* reservedUnits= */ List.of(),
            earlier == null ? new RunOpened.Recording(record.day(), firstPlans) : earlier),
        published);
  }
}
