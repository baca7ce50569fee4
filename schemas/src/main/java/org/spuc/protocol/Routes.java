package org.spuc.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.spuc.protocol.avro.Digest;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.RunOpened;
import org.spuc.protocol.message.Topic;

/**
 * Which topics the messages of a run travel on. A private GENCO has a counterpart of its own to
 * each topic that says anything of it, so that Kafka's access control can keep its rivals out.
 *
 * @param hosted the GENCOs whose topics a reader wants; null for a reader of all
 */
public record Routes(Set<String> privateGencos, @Nullable Set<String> hosted) {
  public static final Routes SHARED = new Routes(Set.of(), null);

  /** The topics that a GENCO writes. */
  public static final List<Topic> FROM_GENCO = List.of(Topic.BIDS, Topic.REPORTS, Topic.CARRYOVERS);

  /** Those on which the ISO speaks to one GENCO. */
  public static final List<Topic> TO_GENCO = List.of(Topic.RUNS, Topic.CUTS, Topic.SCHEDULES);

  private static final int READABLE_CHARACTERS = 40;
  private static final int DIGEST_CHARACTERS = 16;

  public static Routes of(RunOpened opened) {
    return of(opened.privateGencos());
  }

  public static Routes of(Collection<String> privateGencos) {
    return new Routes(Set.copyOf(privateGencos), null);
  }

  /** The same for a process that hosts these GENCOs. */
  public Routes hosting(Set<String> gencos) {
    return new Routes(privateGencos, Set.copyOf(gencos));
  }

  /**
   * An id may be any text. Its word has only what a topic's name may hold, and no two ids share
   * one, even where case does not count.
   */
  public static String word(String genco) {
    String readable = genco.replaceAll("[^A-Za-z0-9]+", "-").replaceAll("^-", "");
    return readable.substring(0, Math.min(READABLE_CHARACTERS, readable.length()))
        + "-"
        + Digest.of(genco.getBytes(UTF_8)).substring(0, DIGEST_CHARACTERS);
  }

  /** The name of a private GENCO's counterpart to a topic. */
  public static String own(String genco, Topic topic) {
    return Topic.PRIVATE_PREFIX
        + word(genco)
        + topic.kafkaName().substring(topic.kafkaName().lastIndexOf('.'));
  }

  /** The name of the topic that a message belongs on. */
  public String topicOf(Message message) {
    Topic topic = Topic.of(message.body());
    String genco =
        FROM_GENCO.contains(topic)
            ? message.sender()
            : TO_GENCO.contains(topic) ? message.recipient() : null;
    return genco != null && privateGencos.contains(genco) ? own(genco, topic) : topic.kafkaName();
  }

  /**
   * The names under which a reader finds the messages of some topics. One that hosts only private
   * GENCOs needs no shared topic but that of the runs.
   */
  public List<String> names(Collection<Topic> topics) {
    boolean shared = hosted == null || !privateGencos.containsAll(hosted);
    List<String> names = new ArrayList<>();
    for (Topic topic : topics) {
      if (shared || topic == Topic.RUNS) {
        names.add(topic.kafkaName());
      }
      if (FROM_GENCO.contains(topic) || TO_GENCO.contains(topic)) {
        privateGencos.stream()
            .filter(genco -> hosted == null || hosted.contains(genco))
            .sorted()
            .forEach(genco -> names.add(own(genco, topic)));
      }
    }
    return names;
  }
}
