package org.spuc.simulator.run;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spuc.protocol.Routes;
import org.spuc.protocol.TaskQueue;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.Topic;
import org.spuc.scenario.Scenario;

/** The least that each role of a market must be allowed on a Kafka cluster. */
public final class AccessRules {
  private static final String ALL_TOPICS = "spuc.";
  private static final String RECORDER = "recorder";

  /** The kinds of resource, by their option of kafka-acls.sh. */
  public enum Resource {
    TOPIC,
    GROUP
  }

  /** Whether a name is whole, or the start of many. */
  public enum Pattern {
    LITERAL,
    PREFIXED
  }

  /** One permission, which Kafka calls an ACL. Reading and writing each imply describing. */
  public record Rule(
      String principal, String operation, Resource resource, Pattern pattern, List<String> names) {}

  /** A role, and the GENCO that plays it, if one does. */
  public record Role(String role, @Nullable String genco, String principal, List<Rule> rules) {}

  private AccessRules() {}

  public static List<Role> of(Scenario scenario) {
    Routes routes = Routes.of(scenario.privacy().gencos());
    List<Role> roles = new ArrayList<>(List.of(iso(routes), worker(), recorder()));
    scenario.gencos().forEach(genco -> roles.add(genco(routes, genco)));
    return roles;
  }

  /**
   * It also stands in for the workers of dispatch tasks. It may see where the GENCOs' reports end,
   * but not read them.
   */
  private static Role iso(Routes routes) {
    String user = "User:" + Message.ISO;
    Set<Topic> open = EnumSet.complementOf(EnumSet.of(Topic.REPORTS, Topic.CARRYOVERS));
    Set<Topic> written = EnumSet.copyOf(open);
    written.remove(Topic.BIDS);
    return new Role(
        Message.ISO,
        null,
        user,
        List.of(
            new Rule(user, "Create", Resource.TOPIC, Pattern.PREFIXED, List.of(ALL_TOPICS)),
            new Rule(user, "Describe", Resource.TOPIC, Pattern.PREFIXED, List.of(ALL_TOPICS)),
            topics(user, "Read", routes.names(open)),
            topics(user, "Write", routes.names(written)),
            group(user)));
  }

  private static Role worker() {
    String user = "User:" + Message.WORKER;
    return new Role(
        Message.WORKER,
        null,
        user,
        List.of(
            topics(
                user,
                "Read",
                Routes.SHARED.names(List.of(Topic.GRID, Topic.SUBPROBLEMS, Topic.DISPATCH_TASKS))),
            topics(
                user,
                "Write",
                Routes.SHARED.names(List.of(Topic.RUNS, Topic.RESULTS, Topic.DISPATCH_RESULTS))),
            group(user)));
  }

  private static Role recorder() {
    String user = "User:" + RECORDER;
    return new Role(
        RECORDER,
        null,
        user,
        List.of(new Rule(user, "Read", Resource.TOPIC, Pattern.PREFIXED, List.of(ALL_TOPICS))));
  }

  /**
   * An id that would mean something else as a principal, such as * or iso, gets the word that its
   * topics have.
   */
  private static Role genco(Routes routes, String genco) {
    boolean plain =
        genco.matches("[A-Za-z0-9][A-Za-z0-9._-]*")
            && !List.of(Message.ISO, Message.WORKER, RECORDER, "ANONYMOUS").contains(genco);
    String user = "User:" + (plain ? genco : Routes.word(genco));
    Routes own = routes.hosting(Set.of(genco));
    List<Topic> read =
        Stream.concat(Routes.TO_GENCO.stream(), Stream.of(Topic.CARRYOVERS)).toList();
    return new Role(
        "genco",
        genco,
        user,
        List.of(
            topics(user, "Read", own.names(read)),
            topics(user, "Write", own.names(Routes.FROM_GENCO))));
  }

  private static Rule topics(String user, String operation, List<String> names) {
    return new Rule(user, operation, Resource.TOPIC, Pattern.LITERAL, names);
  }

  private static Rule group(String user) {
    return new Rule(user, "Read", Resource.GROUP, Pattern.LITERAL, List.of(TaskQueue.GROUP));
  }
}
