package org.spuc.scenario.grid;

import java.util.List;
import java.util.Map;
import org.spuc.model.Branch;
import org.spuc.model.Grid;

/**
 * A network file's grid, with the file's own dispatch.
 *
 * @param loadMw by bus id, shunts included
 * @param generationMw by bus id
 * @param referenceBuses where the file has the mismatch taken, in order of preference
 * @param fileOrder the file's branches, those out of service too
 */
public record NetworkCase(
    Grid grid,
    Map<String, Double> loadMw,
    Map<String, Double> generationMw,
    List<String> referenceBuses,
    List<Branch> fileOrder) {}
