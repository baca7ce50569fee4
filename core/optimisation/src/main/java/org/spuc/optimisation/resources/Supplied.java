package org.spuc.optimisation.resources;

import java.util.List;
import org.spuc.model.Series;

/**
 * What the suppliers of a {@code DispatchBlock} give.
 *
 * @param outputsMw of each slot
 * @param spinningMw of each slot; empty, as is the next, if there is no reserve market
 */
public record Supplied(
    Series outputsMw, Series spinningMw, Series nonSpinningMw, List<Storage.Flows> stores) {}
