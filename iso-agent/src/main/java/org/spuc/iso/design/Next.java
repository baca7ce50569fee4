package org.spuc.iso.design;

import java.util.NavigableMap;
import org.spuc.iso.security.SecurityCheck;
import org.spuc.protocol.message.Body;
import org.spuc.protocol.message.Dispatch;
import org.spuc.protocol.message.Outcome;

/** What the ISO says next. Each question is for the GENCO that is its key. */
public sealed interface Next {
  /** Tasks for the workers. */
  record Check(SecurityCheck check) implements Next {}

  /** The verdict of a check that the ISO has made without the workers. */
  record Checked(SecurityCheck.Verdict verdict) implements Next {}

  /** Requests or directions, to which each GENCO answers with a bid. */
  record Ask(NavigableMap<String, ? extends Body> questions) implements Next {}

  /**
   * The schedules, the statements and the outcome as a stage leaves them. Those of the last stage
   * are sent, and each GENCO answers with a receipt.
   */
  record Settle(NavigableMap<String, Dispatch> dispatches, Outcome outcome) implements Next {}
}
