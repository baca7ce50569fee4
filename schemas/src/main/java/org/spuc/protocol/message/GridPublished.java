package org.spuc.protocol.message;

import org.spuc.model.Demand;
import org.spuc.model.Grid;

/** The network and its load: the paper's OASIS. */
public record GridPublished(Grid grid, Demand demand) implements Body {}
