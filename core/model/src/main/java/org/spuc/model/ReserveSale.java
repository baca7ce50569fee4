package org.spuc.model;

/** Where GENCOs sell their reserve. */
public enum ReserveSale {
  /**
   * The ISO requires none. A GENCO gets its forecast price, and keeps the reserve out of its
   * offered range.
   */
  OUTSIDE,

  /** The ISO clears it together with energy, so a GENCO offers its whole range for either. */
  MARKET
}
