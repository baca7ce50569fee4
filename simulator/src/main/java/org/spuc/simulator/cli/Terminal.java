package org.spuc.simulator.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.spuc.text.Findings;
import org.spuc.text.SummaryFile;
import picocli.CommandLine.Option;

/**
 * Prints a command's output. Results go to standard output. Progress, warnings and errors go to
 * standard error, so that a pipe gets the result alone.
 */
final class Terminal {
  private static final int BAR_WIDTH = 24;

  @Option(
      names = {"-q", "--quiet"},
      description = "Print no progress and no summary; only warnings and errors.")
  boolean quiet;

  @Option(names = "--json", description = "Print the result as JSON, and no progress.")
  boolean json;

  @Option(
      names = {"-v", "--verbose"},
      description = "Also print Kafka's log, and the stack trace of a failure.")
  boolean verbose;

  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean interactive;
  private final Heartbeat heartbeat;
  private String shownBar = "";
  private int barLength;

  Terminal(PrintWriter out, PrintWriter err, boolean interactive) {
    this(out, err, interactive, System::nanoTime);
  }

  Terminal(PrintWriter out, PrintWriter err, boolean interactive, LongSupplier nanoClock) {
    heartbeat = new Heartbeat(nanoClock);
    this.out = out;
    this.err = err;
    this.interactive = interactive;
  }

  /** Prints a command's result: as JSON if that was asked for, else as lines for a person. */
  synchronized void result(Object asJson, List<String> lines) {
    heartbeat.rest();
    clearBar();
    if (json) {
      out.print(SummaryFile.text(asJson));
    } else if (!quiet) {
      lines.forEach(line -> out.println(Findings.printable(line)));
    }
    out.flush();
  }

  /** Standard output, for a command whose result is data. */
  PrintWriter out() {
    return out;
  }

  void progress(String line) {
    if (!quiet && !json) {
      say(line);
    }
  }

  void warn(String line) {
    say("warning: " + line);
  }

  synchronized void say(String line) {
    clearBar();
    err.println(Findings.printable(line));
    err.flush();
  }

  void trace(Throwable failure) {
    if (verbose) {
      failure.printStackTrace(err);
      err.flush();
    }
  }

  /** Begins a stage whose amount of work is not known. */
  void stage(String label) {
    bar(label, 0, 0);
  }

  /** Prints a line about the present stage, if there has been none for some seconds. */
  synchronized void beat() {
    Optional<String> line = heartbeat.due();
    if (line.isPresent() && !quiet && !json) {
      String bar = shownBar;
      say(line.get());
      draw(bar);
    }
  }

  /** Ends the last stage. */
  synchronized void rest() {
    heartbeat.rest();
    clearBar();
  }

  /**
   * Notes how far a stage has come, and draws a bar over the previous one if the output is a
   * terminal. A total of 0 shows the label alone.
   */
  synchronized void bar(String label, int done, int total) {
    heartbeat.at(label, done, total);
    if (interactive && !quiet && !json) {
      int filled = total == 0 ? 0 : BAR_WIDTH * Math.min(done, total) / total;
      String bar =
          total == 0
              ? label + "..."
              : label
                  + " ["
                  + "#".repeat(filled)
                  + "-".repeat(BAR_WIDTH - filled)
                  + "] "
                  + done
                  + "/"
                  + total;
      draw(bar);
    }
  }

  private void draw(String bar) {
    if (!bar.equals(shownBar)) {
      err.print("\r" + bar + " ".repeat(Math.max(0, barLength - bar.length())));
      err.flush();
      barLength = Math.max(barLength, bar.length());
      shownBar = bar;
    }
  }

  private void clearBar() {
    if (barLength > 0) {
      err.print("\r" + " ".repeat(barLength) + "\r");
      err.flush();
      barLength = 0;
      shownBar = "";
    }
  }
}
