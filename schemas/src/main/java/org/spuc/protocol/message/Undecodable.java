package org.spuc.protocol.message;

import java.nio.ByteBuffer;

/** Stands in a log for a Kafka record that is not a message. It is never sent. */
public record Undecodable(String reason, ByteBuffer bytes) implements Body {}
