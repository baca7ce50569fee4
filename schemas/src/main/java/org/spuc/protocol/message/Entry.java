package org.spuc.protocol.message;

/** A message with its place in Kafka, and its time in milliseconds since 1970. */
public record Entry(String topic, int partition, long offset, long timestampMs, Message message) {}
