package org.spuc.genco.strategy;

/** A user's strategy or forecaster failed. The message says all that the user needs to know. */
public final class StrategyException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public StrategyException(String message) {
    super(message);
  }

  public StrategyException(String message, Throwable cause) {
    super(message, cause);
  }
}
