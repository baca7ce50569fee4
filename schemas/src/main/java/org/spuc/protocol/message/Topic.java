package org.spuc.protocol.message;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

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
  CARRYOVERS("spuc.carryovers", "CarryoversMessage"),
  INDEX("spuc.index", "IndexMessage");

  /** All but the index, which is no part of a run's log. */
  public static final Set<Topic> OF_A_RUN =
      Collections.unmodifiableSet(EnumSet.complementOf(EnumSet.of(INDEX)));

  /** What the names of a private GENCO's own topics begin with. */
  public static final String PRIVATE_PREFIX = "spuc.genco.";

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

  /** Whether a run of any release needs it. */
  public boolean inEveryRun() {
    return compareTo(REPORTS) <= 0;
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

  /** The topic with this name, or of which this is a private GENCO's own counterpart. */
  public static Topic named(String name) {
    String kafkaName =
        name.startsWith(PRIVATE_PREFIX) ? "spuc" + name.substring(name.lastIndexOf('.')) : name;
    return Arrays.stream(values())
        .filter(topic -> topic.kafkaName.equals(kafkaName))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("no topic is named " + name));
  }
}
