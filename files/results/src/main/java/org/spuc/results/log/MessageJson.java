package org.spuc.results.log;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.Map;
import org.spuc.protocol.avro.BodyJson;
import org.spuc.protocol.message.Body;
import org.spuc.protocol.message.Entry;
import org.spuc.protocol.message.Message;

/**
 * Messages as JSON, with the field names of their schemas. A limit that is not set is "Infinity".
 */
public final class MessageJson {

  private MessageJson() {}

  public static String line(Entry entry) {
    Message message = entry.message();
    ObjectNode json =
        JsonNodeFactory.instance
            .objectNode()
            .put("time", Instant.ofEpochMilli(entry.timestampMs()).toString())
            .put("topic", entry.topic())
            .put("partition", entry.partition())
            .put("offset", entry.offset())
            .put("run", message.run())
            .put("day", message.day())
            .put("round", message.round())
            .put("kind", message.kind())
            .put("sender", message.sender())
            .put("recipient", message.recipient());
    return json.set("body", BodyJson.of(message.body())).toString();
  }

  /** The first field in which two bodies differ, with both its values. */
  public static String firstDifference(Body recorded, Body recomputed) {
    return firstDifference("body", BodyJson.of(recorded), BodyJson.of(recomputed));
  }

  private static String firstDifference(String path, JsonNode was, JsonNode is) {
    for (Map.Entry<String, JsonNode> field : was.properties()) {
      if (!field.getValue().equals(is.path(field.getKey()))) {
        return firstDifference(
            path + "." + field.getKey(), field.getValue(), is.path(field.getKey()));
      }
    }
    for (int i = 0; was.isArray() && i < Math.min(was.size(), is.size()); i++) {
      if (!was.path(i).equals(is.path(i))) {
        return firstDifference(path + "[" + i + "]", was.path(i), is.path(i));
      }
    }
    return was.isArray()
        ? path + " has " + was.size() + " items in the log, and now " + is.size()
        : path + " is " + was + " in the log, and now " + is;
  }
}
