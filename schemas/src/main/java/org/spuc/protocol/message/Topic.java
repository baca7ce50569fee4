package org.spuc.protocol.message;

import java.util.Arrays;
import java.util.List;

/** The Kafka topics. All runs share them, and a record's key is the id of its run. */
public enum Topic {
  RUNS("spuc.runs", "RunsMessage"),
  GRID("spuc.grid", "GridMessage"),
  BIDS("spuc.bids", "BidsMessage"),
  SUBPROBLEMS("spuc.subproblems", "SubproblemsMessage"),
  RESULTS("spuc.results", "ResultsMessage"),
  CUTS("spuc.cuts", "CutsMessage"),
  SCHEDULES("spuc.schedules", "SchedulesMessage"),
  REPORTS("spuc.reports", "ReportsMessage"),
  DISPATCH_TASKS("spuc.dispatch-tasks", "DispatchTasksMessage"),
  DISPATCH_RESULTS("spuc.dispatch-results", "DispatchResultsMessage"),
  CARRYOVERS("spuc.carryovers", "CarryoversMessage");

  private final String kafkaName;
  private final String messageName;

  Topic(String kafkaName, String messageName) {
    this.kafkaName = kafkaName;
    this.messageName = messageName;
  }

  /** The kinds that travel on it, beside {@link Fragment}. */
  public List<Kind> kinds() {
    return Arrays.stream(Kind.values()).filter(kind -> kind.topic() == this).toList();
  }

  /** Whether its messages are spread over its partitions, for the workers to share. */
  public boolean forWorkers() {
    return this == SUBPROBLEMS || this == DISPATCH_TASKS;
  }

  public String kafkaName() {
    return kafkaName;
  }

  /** The name of the outermost record of its schema. */
  public String messageName() {
    return messageName;
  }

  /** Its subject in the schema registry, by Confluent's default naming. */
  public String subject() {
    return kafkaName + "-value";
  }

  public static Topic of(Body body) {
    Topic topic = Kind.of(body.getClass()).topic();
    if (topic == null) {
      throw new IllegalArgumentException(body.getClass() + " has no topic");
    }
    return topic;
  }

  public static Topic named(String kafkaName) {
    return Arrays.stream(values())
        .filter(topic -> topic.kafkaName.equals(kafkaName))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("no topic is named " + kafkaName));
  }
}
