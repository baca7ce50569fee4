package org.spuc.genco.outside;

/** What a strategy's program did wrong, as a clause that can follow a colon. */
final class ProgramFault extends Exception {
  private static final long serialVersionUID = 1;

  ProgramFault(String cause) {
    super(cause);
  }
}
