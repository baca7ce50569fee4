package org.spuc.results.run;

/** A log lacks a message without which there is no result. */
public final class IncompleteLogException extends RuntimeException {
  IncompleteLogException(String kind) {
    super(
        "the run's log has no "
            + kind
            + " message; if it was read from Kafka, the cluster may have let it expire");
  }
}
