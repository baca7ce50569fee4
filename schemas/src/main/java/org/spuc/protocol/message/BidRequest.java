package org.spuc.protocol.message;

import java.util.List;
import org.spuc.model.Cut;
import org.spuc.model.UnitTarget;

/**
 * The ISO asks one GENCO to bid again.
 *
 * @param cuts all the cuts now in force for it, so that each request stands alone
 * @param suggestion one way to meet them, or empty; the GENCO is free to find a better one
 */
public record BidRequest(List<Cut> cuts, List<UnitTarget> suggestion) implements Body {}
