package org.spuc.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.spuc.results.SampleStudy.FINGERPRINT;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spuc.results.log.LogFile;
import org.spuc.results.log.LogReader;
import org.spuc.results.run.RunRecord;
import org.spuc.simulator.BadInputException;
import org.spuc.testing.Folder;
import org.spuc.text.SummaryFile;

class StudyFolderTest {
  private static final EarlierStudy.SameInput NO_EARLIER = (release, fingerprint, day) -> false;

  private final List<RunRecord> days =
      SampleStudy.of(
          1,
          SampleMarkets.triangle(),
          SampleMarkets.triangle().withLateRebid(),
          SampleMarkets.triangle());

  @TempDir Path path;

  private Map<String, String> resumed(Path out) throws IOException {
    try (StudyFolder study = StudyFolder.resume(out, FINGERPRINT, NO_EARLIER)) {
      days.subList(study.finishedDays(), days.size()).forEach(study::add);
      study.finish(0);
    }
    return SampleStudy.contents(out);
  }

  private Map<String, String> unbroken() throws IOException {
    return SampleStudy.contents(SampleStudy.write(days, path.resolve("unbroken")).path());
  }

  private Map<String, String> after(int finished) throws IOException {
    Path out = path.resolve("after" + finished);
    SampleStudy.interruptAfter(finished, days, out);
    return SampleStudy.contents(out);
  }

  private static void restore(Map<String, String> contents, Path out) throws IOException {
    for (Map.Entry<String, String> file : contents.entrySet()) {
      Files.createDirectories(out.resolve(file.getKey()).getParent());
      Files.writeString(out.resolve(file.getKey()), file.getValue(), StandardCharsets.ISO_8859_1);
    }
  }

  @Test
  void aStudyKilledAnywhereInADayResumesToTheSameBytes() throws IOException {
    Map<String, String> unbroken = unbroken();
    Random random = new Random(1);
    Map<String, String> before = after(0);
    for (int day = 1; day <= days.size(); day++) {
      Map<String, String> later = after(day);
      for (int trial = 0; trial < 4; trial++) {
        // Each growing file holds some part of the day, and the checkpoint is still the old one.
        Map<String, String> torn = new TreeMap<>(before);
        later.forEach(
            (name, whole) -> {
              if (name.equals(SummaryFile.NAME)) {
                torn.put(name, whole);
              } else if (!name.endsWith("checkpoint.json")) {
                int kept = torn.getOrDefault(name, "").length();
                torn.put(
                    name, whole.substring(0, kept + random.nextInt(whole.length() - kept + 1)));
              }
            });
        Path out = path.resolve("torn" + day + "-" + trial);
        restore(torn, out);

        assertThat(resumed(out)).isEqualTo(unbroken);
      }
      before = later;
    }
  }

  @Test
  void aStudyKilledWhileItWasBeingFinishedResumesToTheSameBytes() throws IOException {
    Map<String, String> unbroken = unbroken();
    Map<String, String> torn = after(days.size());
    torn.put(WorkingFiles.FOLDER + "/draft", "half a file");
    for (String name :
        List.of("settlement.csv", "books.csv", LogFile.NAME, "report.html", SummaryFile.NAME)) {
      torn.put(name, unbroken.get(name));
      Path out = path.resolve("with " + name);
      restore(torn, out);

      assertThat(resumed(out)).isEqualTo(unbroken);
    }
  }

  @Test
  void finishedDaysCanBeReadButDoNotPassForAWholeResult() throws IOException {
    try (StudyFolder study = StudyFolder.start(path, StudyFolder.Kind.RUN, FINGERPRINT)) {
      study.add(days.get(0));

      assertThat(new Folder(path).text("days.csv").lines()).hasSize(2);
      assertThatThrownBy(() -> SummaryFile.read(path)).hasMessageContaining("unfinished");
      assertThatThrownBy(() -> LogReader.open(path)).hasMessageContaining("unfinished");
      assertThatThrownBy(() -> StudyFolder.resume(path, FINGERPRINT, NO_EARLIER))
          .hasMessageContaining("being written");
    }
  }

  @Test
  void itGivesBackTheCarryoversOfTheLastFinishedDay() throws IOException {
    SampleStudy.interruptAfter(2, days, path);

    try (StudyFolder study = StudyFolder.resume(path, FINGERPRINT, NO_EARLIER)) {
      assertThat(study.finishedDays()).isEqualTo(2);
      assertThat(study.carryovers())
          .isEqualTo(Map.of("A", SampleStudy.carryover(2), "B", SampleStudy.carryover(2)));
    }
  }

  @Test
  void anInterruptedStudyIsKeptFromOtherInput() throws IOException {
    SampleStudy.interruptAfter(2, days, path);
    Map<String, String> kept = SampleStudy.contents(path);

    assertThatThrownBy(() -> StudyFolder.resume(path, "other", NO_EARLIER))
        .hasMessageContaining("have changed");
    assertThatThrownBy(() -> StudyFolder.start(path, StudyFolder.Kind.RUN, "other"))
        .hasMessageContaining("2 finished days");
    assertThatThrownBy(() -> SampleMarkets.triangle().writeTo(path))
        .hasMessageContaining("2 finished days");
    assertThat(SampleStudy.contents(path)).isEqualTo(kept);
  }

  @Test
  void theSameStudyMayStartAfresh() throws IOException {
    Path out = path.resolve("again");
    SampleStudy.interruptAfter(2, days, out);
    SampleStudy.write(days, out);

    assertThat(SampleStudy.contents(out)).isEqualTo(unbroken());
    assertThatThrownBy(() -> StudyFolder.resume(out, FINGERPRINT, NO_EARLIER))
        .hasMessageContaining("is finished");
  }

  @Test
  void aTableThatLostRowsIsRefused() throws IOException {
    SampleStudy.interruptAfter(2, days, path);
    new Folder(path).table("flows", "hour");

    assertThatThrownBy(() -> StudyFolder.resume(path, FINGERPRINT, NO_EARLIER))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("flows.csv");
  }

  @Test
  void aUsersFileIsNeverOverwritten() {
    new Folder(path).table("daily_books", "mine");

    assertThatThrownBy(() -> SampleStudy.write(days, path))
        .hasMessageContaining("daily_books.csv, which spuc will not overwrite");
    assertThat(path.toFile().list()).containsExactly("daily_books.csv");
  }

  @Test
  void anEarlierResultStaysUntilTheFirstDayEnds() throws IOException {
    SampleMarkets.triangle().writeTo(path);
    SampleStudy.interruptAfter(0, days, path);
    assertThat(SummaryFile.read(path).path("days").asInt()).isEqualTo(1);

    SampleStudy.interruptAfter(1, days, path);
    assertThat(path.toFile().list()).doesNotContain(LogFile.NAME, "report.html", "settlement.csv");
  }
}
