package org.spuc.scenario.grid.raw;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.spuc.text.Findings;
import org.spuc.text.Words;

/** Gathers records by what is to be said of them, so that each thing is said once. */
final class RawWarnings {
  private final Map<String, Set<String>> records = new LinkedHashMap<>();

  void say(String cause) {
    records.putIfAbsent(cause, new LinkedHashSet<>());
  }

  void add(String cause, String record) {
    records.computeIfAbsent(cause, key -> new LinkedHashSet<>()).add(record.strip());
  }

  void report(String file, Findings findings) {
    records.forEach(
        (cause, names) ->
            findings.warn(file, names.isEmpty() ? cause : cause + ": " + Words.few(names)));
  }
}
