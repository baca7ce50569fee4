package org.spuc.simulator.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;

/** A command that starts no broker, run in this JVM. */
public record Invocation(int status, String out, String err) {
  public static Invocation of(Object... arguments) {
    return watched(new StringWriter(), arguments);
  }

  /** The same, with its messages going to a writer that another thread may read meanwhile. */
  public static Invocation watched(StringWriter err, Object... arguments) {
    StringWriter out = new StringWriter();
    int status =
        Main.run(
            Arrays.stream(arguments).map(Object::toString).toArray(String[]::new),
            new PrintWriter(out, true),
            new PrintWriter(err, true),
            false);
    return new Invocation(status, out.toString(), err.toString());
  }

  public Invocation exits(int expected) {
    assertThat(status).as("exit status; it said:%n%s%s", out, err).isEqualTo(expected);
    return this;
  }
}
