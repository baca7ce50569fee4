package org.spuc.protocol.message;

import org.jspecify.annotations.Nullable;

/**
 * The ISO sets an invalid bid aside. The recipient is its sender, and the digests name it.
 *
 * @param curvesDigest tells apart bids that differ only in their curves; null if the bid has none,
 *     or the ISO is of release 0.1.0
 */
public record Rejection(String digest, String reason, @Nullable String curvesDigest)
    implements Body {
  @Override
  public String key() {
    return curvesDigest == null ? digest : digest + "." + curvesDigest;
  }
}
