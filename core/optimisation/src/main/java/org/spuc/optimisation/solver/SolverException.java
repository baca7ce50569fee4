package org.spuc.optimisation.solver;

/** A solver could not be loaded, or gave no answer to a problem that has one. */
public final class SolverException extends RuntimeException {
  public SolverException(String message) {
    super(message);
  }

  SolverException(String message, Throwable cause) {
    super(message, cause);
  }
}
