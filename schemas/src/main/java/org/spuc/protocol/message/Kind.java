package org.spuc.protocol.message;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The kinds of message, each with its name on the wire, its record and its topic. A new kind goes
 * at the end, so that the others keep their places in the schemas' unions.
 */
public enum Kind {
  UNDECODABLE("Undecodable", Undecodable.class, null),
  RUN_OPENED("RunOpened", RunOpened.class, Topic.RUNS),
  ROUND_CLOSED("RoundClosed", RoundClosed.class, Topic.RUNS),
  REJECTION("Rejection", Rejection.class, Topic.RUNS),
  ROUND_CHECKED("RoundChecked", RoundChecked.class, Topic.RUNS),
  RUN_ENDED("RunEnded", RunEnded.class, Topic.RUNS),
  RUN_FAILED("RunFailed", RunFailed.class, Topic.RUNS),
  GRID_PUBLISHED("GridPublished", GridPublished.class, Topic.GRID),
  BID("Bid", Bid.class, Topic.BIDS),
  RECEIPT("Receipt", Receipt.class, Topic.BIDS),
  TASK("Task", Task.class, Topic.SUBPROBLEMS),
  TASK_RESULT("TaskResult", TaskResult.class, Topic.RESULTS),
  BID_REQUEST("BidRequest", BidRequest.class, Topic.CUTS),
  DIRECTION("Direction", Direction.class, Topic.CUTS),
  DISPATCH("Dispatch", Dispatch.class, Topic.SCHEDULES),
  OUTCOME("Outcome", Outcome.class, Topic.SCHEDULES),
  PLAN_REPORT("PlanReport", PlanReport.class, Topic.REPORTS),
  FINAL_REPORT("FinalReport", FinalReport.class, Topic.REPORTS),
  FRAGMENT("Fragment", Fragment.class, null),
  DISPATCH_TASK("DispatchTask", DispatchTask.class, Topic.DISPATCH_TASKS),
  DISPATCH_RESULT("DispatchResult", DispatchResult.class, Topic.DISPATCH_RESULTS),
  EXTENDED_TASK("ExtendedTask", ExtendedTask.class, Topic.DISPATCH_TASKS),
  CARRYOVER("Carryover", Carryover.class, Topic.CARRYOVERS),
  ID_TAKEN("IdTaken", IdTaken.class, Topic.INDEX);

  private final String wireName;
  private final Class<? extends Body> type;
  private final @Nullable Topic topic;

  Kind(String wireName, Class<? extends Body> type, @Nullable Topic topic) {
    this.wireName = wireName;
    this.type = type;
    this.topic = topic;
  }

  public String wireName() {
    return wireName;
  }

  public Class<? extends Body> type() {
    return type;
  }

  /** Null for a fragment, which travels on any topic, and for what is never sent. */
  @Nullable Topic topic() {
    return topic;
  }

  public static Kind of(Class<? extends Body> type) {
    for (Kind kind : values()) {
      if (kind.type == type) {
        return kind;
      }
    }
    throw new IllegalArgumentException(type + " is not a kind of message");
  }

  /** The kind with this name on the wire; empty if this release has none. */
  public static Optional<Kind> named(String wireName) {
    return Arrays.stream(values()).filter(kind -> kind.wireName.equals(wireName)).findFirst();
  }
}
