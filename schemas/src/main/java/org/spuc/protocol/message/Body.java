package org.spuc.protocol.message;

/**
 * What a message says. Each record has a {@link Kind}, and its components stand in the order of its
 * schema's fields.
 */
public sealed interface Body
    permits RunOpened,
        RoundClosed,
        Rejection,
        RoundChecked,
        RunEnded,
        RunFailed,
        GridPublished,
        Bid,
        Receipt,
        Task,
        TaskResult,
        BidRequest,
        Direction,
        Dispatch,
        Outcome,
        PlanReport,
        FinalReport,
        Fragment,
        Undecodable,
        DispatchTask,
        DispatchResult,
        ExtendedTask,
        Carryover,
        IdTaken {

  /** Tells apart the messages of one kind that one sender has for one recipient in one round. */
  default String key() {
    return "";
  }
}
