package org.spuc.results.run;

/** Pairs the ISO's question to a GENCO with the answer, which has the same round. */
public record GencoRound(String genco, int round) {
  /** Of a message to a GENCO. */
  public static GencoRound to(Logged question) {
    return new GencoRound(String.valueOf(question.recipient()), question.round());
  }

  /** Of a message from a GENCO. */
  public static GencoRound from(Logged answer) {
    return new GencoRound(answer.sender(), answer.round());
  }
}
