package org.spuc.protocol;

/** Kafka or the schema registry cannot be reached, or refuses. The message holds no secret. */
public final class ClusterException extends RuntimeException {
  public ClusterException(String message) {
    super(message);
  }
}
