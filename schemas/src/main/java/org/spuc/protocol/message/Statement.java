package org.spuc.protocol.message;

/**
 * The ISO's settlement with one GENCO. Each amount is rounded to the cent once.
 *
 * @param energyCents its preferred output at the nodal prices
 * @param adjustmentsCents its moves from there at the nodal prices, and the uplift
 * @param upliftCents what its moves would otherwise lose, as bid, in each unit-hour
 * @param makeWholeCents the loss, as bid, that the ISO's changes of commitment caused
 * @param lostOpportunityCents how much more its units could have earned, as bid, at the nodal
 *     prices; it is not paid
 * @param reserveCents the reserve that the ISO bought, at the reserve prices
 */
public record Statement(
    long energyCents,
    long adjustmentsCents,
    long upliftCents,
    long makeWholeCents,
    long lostOpportunityCents,
    long reserveCents) {}
