package org.spuc.protocol.message;

import java.nio.ByteBuffer;

/**
 * A piece of a message too large for one Kafka record. The pieces, joined in order, are that
 * message's own wire bytes.
 *
 * @param digest of the whole
 */
public record Fragment(String digest, int index, int count, ByteBuffer bytes) implements Body {}
