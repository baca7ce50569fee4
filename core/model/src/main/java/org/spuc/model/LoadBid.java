package org.spuc.model;

/** Load that offers to give way in one hour (counted from 1), at a price per MWh. */
public record LoadBid(String bus, int hour, Kind kind, double mw, double price) {
  /** When the ISO may take up the offer. */
  public enum Kind {
    /** In any adjustment, like a unit's bid. */
    DEC,
    /** Only in the last resort, before load that did not offer. */
    SHED
  }
}
