package org.spuc.results.day;

import org.spuc.model.Cut;

/** A cut with the number of its terms in the place of the terms, which are most of its size. */
public record CutOutline(String id, Cut.Origin origin, int terms, double atLeast, double atMost) {
  public static CutOutline of(Cut cut) {
    return new CutOutline(cut.id(), cut.origin(), cut.terms().size(), cut.atLeast(), cut.atMost());
  }
}
