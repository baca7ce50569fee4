package org.spuc.model;

/**
 * What the ISO's moves on the earlier days of a study have left open for one store.
 *
 * @param unpaid the loss, as bid, that is not yet paid; negative for a gain
 * @param unmovedMwh the energy that it would hold but for those moves
 * @param lastDay whether no later day can make a loss good
 */
public record StoreClaim(double unpaid, double unmovedMwh, boolean lastDay) {}
