package org.spuc.protocol.message;

/** The kinds of message. Their records are the source of the Avro schemas, name for name. */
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
        Undecodable {

  /** Tells apart the messages of one kind that one sender has for one recipient in one round. */
  default String key() {
    return "";
  }
}
