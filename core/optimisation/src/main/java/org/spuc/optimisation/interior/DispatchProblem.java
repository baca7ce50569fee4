package org.spuc.optimisation.interior;

import java.util.List;
import org.spuc.optimisation.resources.Slot;
import org.spuc.optimisation.resources.Storage;
import org.spuc.optimisation.resources.UseRow;
import org.spuc.optimisation.rows.GridRows;

/**
 * Suppliers under a grid's rows and limits on their use, each of which may be missed at a price.
 */
public record DispatchProblem(
    GridRows grid,
    List<Slot> slots,
    List<Storage> stores,
    List<UseRow> uses,
    double violationPerMw) {}
