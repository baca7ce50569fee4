package org.spuc.results.compatibility;

import org.spuc.protocol.message.RunOpened;

/** How the log of an ISO of release 0.1.0 differs, beside its settlement. */
public final class FirstReleaseLogs {
  /** What the report says in place of the cause of a price. */
  public static final String NO_CAUSE = "A log of spuc 0.1.0 does not record why.";

  private FirstReleaseLogs() {}

  /** Such an ISO names a bid that it rejects without its curves, which it cannot see. */
  public static boolean isBlindToCurves(RunOpened opened) {
    return opened.version().equals("0.1.0");
  }
}
