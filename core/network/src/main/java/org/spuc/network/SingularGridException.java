package org.spuc.network;

/** Positive and negative reactances cancel, so that the DC flows are not determined. */
public final class SingularGridException extends RuntimeException {
  SingularGridException(String message) {
    super(message);
  }
}
