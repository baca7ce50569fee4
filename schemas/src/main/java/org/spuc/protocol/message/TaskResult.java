package org.spuc.protocol.message;

import java.util.List;
import org.spuc.model.Cut;
import org.spuc.model.LineState;
import org.spuc.model.Series;

/**
 * A worker's answer to a task.
 *
 * @param violatedSubproblems how many of the task's subproblems have a violation
 * @param violations the worst of those solved that differ, worst first
 * @param binding the limits that the solutions ran into
 * @param taps for a joint task, the ratios it chose for the branches whose tap can move
 */
public record TaskResult(
    int task,
    int violatedSubproblems,
    List<Violation> violations,
    List<LineState> binding,
    Series taps)
    implements Body {

  /**
   * The optimum of a subproblem that is above zero.
   *
   * @param busDuals its change per MW more supply at each of the task's buses; empty unless asked
   *     for
   */
  public record Violation(Cut.Origin origin, double violationMw, Series busDuals) {}

  @Override
  public String key() {
    return String.valueOf(task);
  }
}
