package org.spuc.protocol.message;

import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.spuc.model.Cut;

/**
 * The ISO's verdict on a round's bids, which are secure when there are no findings.
 *
 * @param violatedSubproblems how many of the subproblems have a violation
 * @param findings the least violation of each hour that fails under all states at once; or, when
 *     every hour passes, that of the whole horizon with its ramps
 */
public record RoundChecked(int subproblems, int violatedSubproblems, List<Finding> findings)
    implements Body {
  /** A violation that no dispatch within the bids avoids. */
  public record Finding(Cut.Origin origin, double violationMw) {}

  public boolean secure() {
    return findings.isEmpty();
  }

  public double violationMw() {
    return findings.stream().mapToDouble(Finding::violationMw).sum();
  }

  /** The hours, from 1, that the findings span. */
  public NavigableSet<Integer> hours() {
    NavigableSet<Integer> hours = new TreeSet<>();
    findings.forEach(
        finding ->
            IntStream.rangeClosed(finding.origin().firstHour(), finding.origin().lastHour())
                .forEach(hours::add));
    return hours;
  }
}
