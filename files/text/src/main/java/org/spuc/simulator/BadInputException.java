package org.spuc.simulator;

import java.util.List;

/** Input that the user must mend. Each fault names its file, place and cause. */
public final class BadInputException extends RuntimeException {
  private final List<String> faults;
  private final List<String> warnings;

  public BadInputException(List<String> faults, List<String> warnings) {
    super(String.join("\n", faults));
    this.faults = List.copyOf(faults);
    this.warnings = List.copyOf(warnings);
  }

  public BadInputException(String fault) {
    this(List.of(fault), List.of());
  }

  public List<String> faults() {
    return faults;
  }

  /** Returns the warnings about the same input, which often explain a fault. */
  public List<String> warnings() {
    return warnings;
  }
}
