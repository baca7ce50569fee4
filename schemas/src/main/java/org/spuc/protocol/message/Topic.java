package org.spuc.protocol.message;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The Kafka topics. All runs share them, and a record's key is the id of its run. */
public enum Topic {
  RUNS,
  GRID,
  BIDS,
  SUBPROBLEMS,
  RESULTS,
  CUTS,
  SCHEDULES,
  REPORTS;

  /** The kinds that travel on it, beside {@link Fragment}. A new kind goes at the end. */
  public List<Class<? extends Body>> kinds() {
    return switch (this) {
      case RUNS ->
          List.of(
              RunOpened.class,
              RoundClosed.class,
              Rejection.class,
              RoundChecked.class,
              RunEnded.class,
              RunFailed.class);
      case GRID -> List.of(GridPublished.class);
      case BIDS -> List.of(Bid.class, Receipt.class);
      case SUBPROBLEMS -> List.of(Task.class);
      case RESULTS -> List.of(TaskResult.class);
      case CUTS -> List.of(BidRequest.class, Direction.class);
      case SCHEDULES -> List.of(Dispatch.class, Outcome.class);
      case REPORTS -> List.of(PlanReport.class, FinalReport.class);
    };
  }

  public String kafkaName() {
    return "spuc." + name().toLowerCase(Locale.ROOT);
  }

  /** Its subject in the schema registry, by Confluent's default naming. */
  public String subject() {
    return kafkaName() + "-value";
  }

  public static Topic of(Body body) {
    return Arrays.stream(values())
        .filter(topic -> topic.kinds().contains(body.getClass()))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException(body.getClass() + " has no topic"));
  }

  public static Topic named(String kafkaName) {
    return valueOf(kafkaName.substring(kafkaName.indexOf('.') + 1).toUpperCase(Locale.ROOT));
  }
}
