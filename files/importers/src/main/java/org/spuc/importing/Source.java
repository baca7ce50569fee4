package org.spuc.importing;

import java.util.List;
import org.spuc.model.Demand;
import org.spuc.model.Grid;
import org.spuc.model.Store;
import org.spuc.model.Unit;

/** A power system as a public format has it: with no owners and no price forecasts. */
record Source(String name, Grid grid, Demand demand, List<Unit> units, List<Store> stores) {}
