package org.spuc.network;

/** What the ISO buys. A MW of spinning reserve is a MW of the last two. */
public enum Product {
  ENERGY(0),
  SPINNING(1),

  /** Reserve of either kind. */
  RESERVE(2);

  /** Its position among the entries that an array has for each hour. */
  public final int index;

  Product(int index) {
    this.index = index;
  }
}
