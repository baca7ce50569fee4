package org.spuc.optimisation.resources;

import org.spuc.model.Series;

/** What one unit gives in each hour. The reserves are empty if there is no reserve market. */
public record UnitOutputs(Series energyMw, Series spinningMw, Series nonSpinningMw) {}
