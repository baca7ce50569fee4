package org.spuc.model;

/**
 * A lossless DC link, whose flow the ISO sets for each hour. It may join two islands.
 *
 * @param minMw the least flow from its first bus to its second; negative if it can run backwards
 */
public record Link(String id, String fromBus, String toBus, double minMw, double maxMw) {
  /** The flow at which it stays unless there is a reason to move it: the one nearest to zero. */
  public double restMw() {
    return Numbers.clamp(0, minMw, maxMw);
  }
}
