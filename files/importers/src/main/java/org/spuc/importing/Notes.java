package org.spuc.importing;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.spuc.text.Words;

/** Collects what an import assumed or left out, so that the user can be told. */
public final class Notes {
  private static final int NAMES_SHOWN = 6;

  private final Map<String, Set<String>> notes = new LinkedHashMap<>();

  void assumed(String what) {
    notes.putIfAbsent("Assumed: " + what, new LinkedHashSet<>());
  }

  void assumed(String what, String forWhich) {
    notes.computeIfAbsent("Assumed: " + what, key -> new LinkedHashSet<>()).add(forWhich);
  }

  void leftOut(String what) {
    notes.putIfAbsent("Left out: " + what, new LinkedHashSet<>());
  }

  void leftOut(String what, String which) {
    notes.computeIfAbsent("Left out: " + what, key -> new LinkedHashSet<>()).add(which);
  }

  void leftOutAsAsked(Part part) {
    leftOut(part.word() + ", as --leave-out asks");
  }

  /** One line for each note, with the first few of the items that it concerns. */
  public List<String> brief() {
    return lines(NAMES_SHOWN);
  }

  /** One line for each note, with every item. */
  public List<String> full() {
    return lines(Integer.MAX_VALUE);
  }

  private List<String> lines(int mostNames) {
    return notes.entrySet().stream()
        .map(
            note ->
                note.getKey()
                    + (note.getValue().isEmpty()
                        ? ""
                        : " (" + Words.some(note.getValue(), mostNames) + ")"))
        .sorted(Comparator.comparing(line -> line.charAt(0)))
        .toList();
  }
}
