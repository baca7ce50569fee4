package org.spuc.scenario.grid.raw;

import java.util.regex.Pattern;
import org.spuc.scenario.grid.NetworkBuilder;
import org.spuc.scenario.grid.NetworkCase;
import org.spuc.text.Findings;

/** Reads a PSS/E RAW file of versions 29 to 35 as a DC model. */
public final class RawNetworks {
  private static final Pattern FIRST_LINE =
      Pattern.compile("\\s*+(@!|[01]\\s*+,\\s*+[\\d.]++\\s*+(,|/|\\n))");

  private RawNetworks() {}

  /** Whether text starts as a RAW file does, for a file whose name does not tell. */
  public static boolean recognises(String text) {
    return FIRST_LINE.matcher(text).lookingAt();
  }

  public static NetworkCase read(String name, String text, Findings outer) {
    RawWarnings warnings = new RawWarnings();
    RawGrid grid = new RawGrid(new RawFile(name, text, warnings), warnings);
    Injections.read(grid);
    // A user may name a branch by its row, so this order must not change.
    Branches branches = new Branches(grid);
    AcLines lines = new AcLines(grid, branches);
    lines.readLines();
    new Transformers(grid, branches).read();
    lines.readSwitches();
    new FactsDevices(grid, branches).read();
    DcLines.read(grid);

    Findings findings = new Findings();
    NetworkBuilder builder = new NetworkBuilder(name, findings);
    grid.copyTo(builder, name);
    warnings.report(name, findings);
    return builder.build(outer);
  }
}
