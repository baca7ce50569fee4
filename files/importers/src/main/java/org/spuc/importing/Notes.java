package org.spuc.importing;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.spuc.text.Words;

/** Collects what an import assumed, repaired or left out, so that the user can be told. */
public final class Notes {
  private static final String REPAIRED = "Repaired: ";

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

  /** The change names the unit, and says what was done to it. */
  void repaired(String what, String change) {
    notes.computeIfAbsent(REPAIRED + what, key -> new LinkedHashSet<>()).add(change);
  }

  void leftOutAsAsked(Part part) {
    leftOut(part.word() + ", as --leave-out asks");
  }

  /** One line for each note, with the count and the first few of the items that it concerns. */
  public List<String> brief() {
    return lines(Words::few);
  }

  /** One line for each note, with every item. */
  public List<String> full() {
    return lines(items -> String.join(", ", items));
  }

  /** Every repair on a line of its own, of the kinds that have too many for {@link #brief}. */
  public List<String> repairsInFull() {
    return notes.entrySet().stream()
        .filter(note -> note.getKey().startsWith(REPAIRED) && note.getValue().size() > Words.FEW)
        .flatMap(
            note -> note.getValue().stream().map(change -> note.getKey() + " (" + change + ")"))
        .toList();
  }

  private List<String> lines(Function<Set<String>, String> listing) {
    return notes.entrySet().stream()
        .map(
            note ->
                note.getKey()
                    + (note.getValue().isEmpty()
                        ? ""
                        : " (" + listing.apply(note.getValue()) + ")"))
        .sorted(Comparator.comparing(line -> line.charAt(0)))
        .toList();
  }
}
