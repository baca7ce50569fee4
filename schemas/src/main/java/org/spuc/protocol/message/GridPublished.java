package org.spuc.protocol.message;

import org.spuc.model.Demand;
import org.spuc.model.Grid;

/** The network and its load, which the ISO publishes before it opens a run. */
public record GridPublished(Grid grid, Demand demand) implements Body {}
