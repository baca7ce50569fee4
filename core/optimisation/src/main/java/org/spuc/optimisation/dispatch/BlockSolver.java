package org.spuc.optimisation.dispatch;

import java.util.List;
import org.spuc.network.PowerSystem;
import org.spuc.optimisation.parallel.Parallel;

/**
 * Solves blocks of a dispatch, here or on workers. Where they are solved makes no difference to the
 * answer.
 */
public interface BlockSolver {
  /** The solutions, in the order of the blocks. */
  List<DispatchBlock.Solution> solve(List<DispatchBlock> blocks);

  /** Solves them on the cores of this process. */
  static BlockSolver here(PowerSystem system) {
    return blocks -> Parallel.map(blocks.size(), i -> blocks.get(i).solve(system));
  }
}
