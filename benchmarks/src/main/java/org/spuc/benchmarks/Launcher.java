package org.spuc.benchmarks;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The {@code bin/spuc} of a checkout, with the options that its JVM is to have. */
record Launcher(Path checkout, List<String> javaOptions) {
  static final Launcher TODAY = new Launcher(Path.of("").toAbsolutePath(), List.of());

  private static final String LAST_RELEASE_COMMIT = "daeefe9";

  /**
   * Returns release 0.2.0, built and ready to be timed. It is the checkout that SPUC_BASELINE
   * names, or else the release's commit, unpacked once under target/.
   */
  static Launcher lastRelease() throws IOException, InterruptedException {
    String named = System.getenv("SPUC_BASELINE");
    Path checkout = named == null || named.isEmpty() ? unpackLastRelease() : Path.of(named);
    Launcher release = new Launcher(checkout.toAbsolutePath(), List.of());
    // A checkout builds itself at its first command.
    Process asked = release.command("--version").start();
    String version =
        new String(asked.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
    if (asked.waitFor() != 0 || !version.contains("0.2.0")) {
      throw new IllegalStateException(
          checkout + " must be release 0.2.0, but gives its version as: " + version);
    }
    return release;
  }

  private static Path unpackLastRelease() throws IOException, InterruptedException {
    Path checkout = Path.of("target", "baseline-" + LAST_RELEASE_COMMIT);
    if (!Files.isDirectory(checkout)) {
      // The folder gets its name only when it is whole.
      Path partial = Files.createTempDirectory(checkout.getParent(), "unpacking-");
      Path archive = partial.resolve("source.tar");
      succeed(
          new ProcessBuilder("git", "archive", "-o", archive.toString(), LAST_RELEASE_COMMIT)
              .inheritIO());
      succeed(
          new ProcessBuilder("tar", "-xf", archive.toString(), "-C", partial.toString())
              .inheritIO());
      Files.delete(archive);
      Files.move(partial, checkout);
    }
    return checkout;
  }

  Launcher withJavaOptions(String... options) {
    return new Launcher(checkout, List.of(options));
  }

  ProcessBuilder command(Object... arguments) {
    ProcessBuilder command =
        new ProcessBuilder(
                Stream.concat(Stream.of(checkout.resolve("bin/spuc")), Arrays.stream(arguments))
                    .map(Object::toString)
                    .toList())
            .redirectError(ProcessBuilder.Redirect.INHERIT);
    command
        .environment()
        .merge("SPUC_JAVA_OPTS", String.join(" ", javaOptions), (given, own) -> given + " " + own);
    return command;
  }

  static void succeed(ProcessBuilder command) throws IOException, InterruptedException {
    succeed(command, command.start());
  }

  static void succeed(ProcessBuilder command, Process started) throws InterruptedException {
    if (started.waitFor() != 0) {
      throw new IllegalStateException(
          String.join(" ", command.command()) + " exited with " + started.exitValue());
    }
  }
}
