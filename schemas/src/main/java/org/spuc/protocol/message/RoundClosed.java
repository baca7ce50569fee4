package org.spuc.protocol.message;

import java.util.List;

/**
 * The ISO takes no more answers in this round. It acts only on reading this back, so that a missed
 * deadline is a fact of the log and not of a clock.
 *
 * @param missing the GENCOs that were asked and had not answered
 */
public record RoundClosed(List<String> missing) implements Body {}
