package org.spuc.protocol.message;

/**
 * The ISO's accounts, beside the GENCOs' statements. But for rounding, the loads' energy and the
 * redispatch together pay for the GENCOs' output at the nodal prices, the rent and the imbalance.
 *
 * @param loadEnergyCents the energy that the loads are served, at the nodal prices
 * @param congestionRentCents what the binding limits earn in the pricing problem
 * @param redispatchCents the part of that rent that the final flows do not collect
 * @param imbalanceCents the value of a shortfall that nothing mended, less that of a surplus
 */
public record Books(
    long loadEnergyCents, long congestionRentCents, long redispatchCents, long imbalanceCents) {}
