package org.spuc.iso;

/** The run's id is already in use on the cluster, for other input or by another release. */
public final class RunConflictException extends RuntimeException {
  RunConflictException(String message) {
    super(message);
  }
}
