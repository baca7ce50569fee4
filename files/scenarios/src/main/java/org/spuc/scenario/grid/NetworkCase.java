package org.spuc.scenario.grid;

import java.util.List;
import java.util.Map;
import org.spuc.model.Branch;
import org.spuc.model.Grid;

/**
 * A network file's grid, with the dispatch that the file contains.
 *
 * @param loadMw the load by bus id, including shunt conductance
 * @param generationMw the generation by bus id, with what DC links feed in or draw
 * @param referenceBuses the buses that may balance their island, in order of preference
 * @param fileOrder all the file's branches, including those out of service
 */
public record NetworkCase(
    Grid grid,
    Map<String, Double> loadMw,
    Map<String, Double> generationMw,
    List<String> referenceBuses,
    List<Branch> fileOrder) {}
