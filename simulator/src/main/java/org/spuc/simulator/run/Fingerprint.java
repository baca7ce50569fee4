package org.spuc.simulator.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.spuc.protocol.avro.Digest;
import org.spuc.protocol.message.RunOpened;
import org.spuc.results.Version;
import org.spuc.scenario.Scenario;

/** Names all that decides a study's result, so that it is resumed only with the same input. */
public final class Fingerprint {
  private Fingerprint() {}

  /**
   * That of a scenario's files, the settings and the grid as they stand after any options, this
   * release, and the commands of outside strategies.
   */
  public static String of(Path folder, Scenario scenario, Map<String, String> commands)
      throws IOException {
    StringBuilder text =
        new StringBuilder()
            .append(
                List.of(
                    Version.NUMBER,
                    scenario.name(),
                    scenario.rules(),
                    scenario.calendar(),
                    scenario.grid(),
                    new TreeMap<>(commands),
                    scenario.gencos(),
                    scenario.privacy().gencos(),
                    scenario.privacy().cells()));
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.sorted().toList()) {
        String name = file.getFileName().toString();
        if (Files.isRegularFile(file)
            && name.toLowerCase(Locale.ROOT).matches("scenario\\.yaml|.*\\.csv(\\.gz)?")) {
          text.append(name).append(Digest.of(Files.readAllBytes(file)));
        }
      }
    }
    return Digest.of(text.toString().getBytes(UTF_8));
  }

  /** That of a run on a cluster, by its id and what the openings of all its days share. */
  public static String of(String run, RunOpened opened) {
    return Digest.of(
        List.of(
                run,
                opened.name(),
                opened.version(),
                opened.gencos(),
                opened.rules(),
                opened.days(),
                opened.seed())
            .toString()
            .getBytes(UTF_8));
  }
}
