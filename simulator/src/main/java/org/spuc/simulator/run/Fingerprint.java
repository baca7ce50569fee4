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
import org.spuc.model.StudyCalendar;
import org.spuc.protocol.avro.Digest;
import org.spuc.protocol.message.RunOpened;
import org.spuc.results.EarlierStudy;
import org.spuc.scenario.Scenario;

/**
 * Names all that decides a study's result, so that it is resumed only with the same input.
 *
 * <p>A scenario's fingerprint has two parts. The first covers what the log does not hold, and every
 * release must compute it alike. The second is the text of today's records, and means nothing to
 * another release, which compares the opening in the log instead.
 */
public final class Fingerprint {
  private static final String BETWEEN_PARTS = "-";

  private Fingerprint() {}

  /**
   * That of a scenario's files, the settings and the grid as they stand after any options, and the
   * commands of outside strategies.
   */
  public static String of(Path folder, Scenario scenario, Map<String, String> commands)
      throws IOException {
    return lastingPart(folder, scenario, commands)
        + BETWEEN_PARTS
        + digest(
            List.of(
                scenario.name(),
                scenario.rules(),
                scenario.calendar(),
                scenario.grid(),
                scenario.gencos(),
                scenario.privacy().gencos()));
  }

  /**
   * Recognises the same input in a study that an earlier release began.
   *
   * @param set what was given with {@code --set}, which release 0.2.0 did not have
   */
  public static EarlierStudy.SameInput earlier(
      Path folder, Scenario scenario, Map<String, String> commands, List<String> set) {
    return (release, fingerprint, firstDay) -> {
      if (release.equals(SecondReleaseFingerprint.RELEASE)) {
        return set.isEmpty()
            && SecondReleaseFingerprint.covers(scenario.rules())
            && fingerprint.equals(
                digest(SecondReleaseFingerprint.settings(scenario, commands) + files(folder)));
      }
      return sameTerms(firstDay.opened(), Opening.of(scenario.withPrivateCellsShown()).opened())
          && fingerprint.startsWith(lastingPart(folder, scenario, commands) + BETWEEN_PARTS);
    };
  }

  /** That of a run on a cluster, by its id and what the openings of all its days share. */
  public static String of(String run, RunOpened opened) {
    return digest(List.of(run, opened.version(), terms(opened)));
  }

  /** Recognises the same run in a study that an earlier release began to record. */
  public static EarlierStudy.SameInput earlier(String run, RunOpened opened) {
    return (release, fingerprint, firstDay) ->
        firstDay.counted(RunOpened.class).get(0).run().equals(run)
            && terms(firstDay.opened()).equals(terms(opened));
  }

  /**
   * A rule that the earlier release lacked is read from its log with its default, and the digest of
   * a grid is the same in every release.
   */
  private static boolean sameTerms(RunOpened logged, RunOpened today) {
    return terms(logged).equals(terms(today)) && logged.gridDigest().equals(today.gridDigest());
  }

  private static List<Object> terms(RunOpened opened) {
    return List.of(
        opened.name(),
        opened.gencos(),
        opened.privateGencos(),
        opened.rules(),
        opened.days(),
        opened.seed());
  }

  private static String lastingPart(Path folder, Scenario scenario, Map<String, String> commands)
      throws IOException {
    StudyCalendar calendar = scenario.calendar();
    return digest(
        List.of(
            calendar.dayHours(),
            calendar.lookAheadH(),
            new TreeMap<>(commands),
            scenario.privacy().cells().stream()
                .map(cell -> cell.key() + "=" + cell.text())
                .toList(),
            files(folder)));
  }

  private static String files(Path folder) throws IOException {
    StringBuilder text = new StringBuilder();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.sorted().toList()) {
        String name = file.getFileName().toString();
        if (Files.isRegularFile(file)
            && name.toLowerCase(Locale.ROOT).matches("scenario\\.yaml|.*\\.csv(\\.gz)?")) {
          text.append(name).append(Digest.of(Files.readAllBytes(file)));
        }
      }
    }
    return text.toString();
  }

  private static String digest(Object text) {
    return Digest.of(text.toString().getBytes(UTF_8));
  }
}
