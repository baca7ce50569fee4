package org.spuc.results.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.spuc.results.day.Accounts;
import org.spuc.results.day.DayResult;
import org.spuc.results.run.RunRecord;
import org.spuc.results.run.Timings;

/**
 * The parts of the view of one day, which covers its settled hours. A study's page that has no room
 * for all of them keeps the earlier ones first.
 */
enum DayPart {
  LEAD,
  LISTS,
  GENCOS,
  FLEXIBILITY,
  NETWORK,
  MESSAGES;

  private record Flexibility(List<StoreView> stores, List<ReserveView> reserves) {}

  private record Messages(List<RunView.Mark> marks, Map<String, Double> stages) {}

  /** The name by which the page's scripts know it. */
  String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  Object of(RunRecord record, Accounts accounts, JsonNode summary) {
    DayResult day = record.result();
    return switch (this) {
      case LEAD -> LeadView.of(day, accounts, summary);
      case LISTS -> ListsView.of(day);
      case GENCOS -> GencoView.all(day, accounts);
      case FLEXIBILITY -> new Flexibility(StoreView.all(day), ReserveView.all(day));
      case NETWORK -> GridView.of(day);
      case MESSAGES -> new Messages(RunView.messages(record.log()), Timings.of(record));
    };
  }
}
