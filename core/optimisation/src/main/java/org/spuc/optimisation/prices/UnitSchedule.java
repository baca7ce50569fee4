package org.spuc.optimisation.prices;

import java.util.List;
import org.spuc.model.Series;

/**
 * What one unit does in each hour.
 *
 * @param netCost its costs and charges, less its earnings at the prices for which it was found
 */
public record UnitSchedule(List<Boolean> on, Series outputMw, double netCost) {}
