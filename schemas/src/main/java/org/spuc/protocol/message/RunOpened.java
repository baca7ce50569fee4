package org.spuc.protocol.message;

import java.util.List;
import org.spuc.model.MarketRules;
import org.spuc.model.ReserveSale;

/**
 * The ISO starts a run, and so asks each GENCO for its first bid.
 *
 * @param version the release of spuc that the ISO runs
 * @param gridDigest the digest of the run's {@link GridPublished}
 * @param reserveMarket whether the ISO requires and clears reserve
 */
public record RunOpened(
    String name,
    String version,
    int hours,
    List<String> gencos,
    MarketRules rules,
    String gridDigest,
    boolean reserveMarket)
    implements Body {
  public ReserveSale reserveSale() {
    return reserveMarket ? ReserveSale.MARKET : ReserveSale.OUTSIDE;
  }
}
