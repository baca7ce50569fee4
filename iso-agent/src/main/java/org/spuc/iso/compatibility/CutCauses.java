package org.spuc.iso.compatibility;

import org.spuc.model.Cut;
import org.spuc.model.UnitBid;

/** Keeps cuts readable for GENCOs of release 0.1.0, which do not know reserve as a cause. */
public final class CutCauses {
  private CutCauses() {}

  /** The origin to give the owner of a bid. One that offers no reserve may be of that release. */
  public static Cut.Origin readable(Cut.Origin origin, UnitBid bid) {
    return origin.cause() == Cut.Cause.RESERVE && bid.reserve() == null
        ? new Cut.Origin(Cut.Cause.BALANCE, origin.firstHour(), origin.lastHour(), null, null)
        : origin;
  }
}
