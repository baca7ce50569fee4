package org.spuc.verify;

/** The accounts of the books that follow from the grid and its prices, as recomputed. */
final class GridMoney {
  final Amount loadEnergy = new Amount();
  final Amount congestionRent = new Amount();
  final Amount redispatch = new Amount();
  final Amount imbalance = new Amount();
}
