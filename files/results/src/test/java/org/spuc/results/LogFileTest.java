package org.spuc.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spuc.protocol.message.Entry;
import org.spuc.results.log.LogFile;
import org.spuc.results.log.LogReader;
import org.spuc.results.log.Spool;
import org.spuc.results.log.Stored;
import org.spuc.simulator.BadInputException;

class LogFileTest {
  @TempDir Path path;

  private final List<Entry> log = SampleMarkets.triangle().log();

  private Path written(List<Entry> entries) throws IOException {
    Path file = path.resolve(LogFile.NAME);
    try (Spool spool = Spool.in(path)) {
      LogFile.write(entries.stream().map(spool::store).toList(), file);
    }
    return file;
  }

  @Test
  void aLogReadsBackAsItWasWritten() throws IOException {
    assertThat(LogReader.read(written(log))).isEqualTo(log);
  }

  @Test
  void aLogWithoutTheEndOfItsRunIsRefusedWithHowFarItGoes() throws IOException {
    Path file = written(log.subList(0, 7));

    assertThatThrownBy(() -> LogReader.read(file))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("truncated")
        .hasMessageEndingWith("7 messages are readable, up to a RoundClosed of round 0");
  }

  @Test
  void aDamagedLogIsNeverReadAsAnotherRun() throws IOException {
    byte[] whole = Files.readAllBytes(written(log));
    Random random = new Random(8);
    for (int trial = 0; trial < 300; trial++) {
      byte[] damaged = whole.clone();
      if (trial % 3 == 0) {
        damaged = Arrays.copyOf(whole, 1 + random.nextInt(whole.length - 1));
      } else {
        damaged[random.nextInt(whole.length)] ^= (byte) (1 << random.nextInt(8));
      }
      List<Entry> read = new ArrayList<>();
      try {
        LogReader.read(Files.write(path.resolve("damaged.avro"), damaged), read::add);
        assertThat(read).isEqualTo(log);
      } catch (BadInputException refused) {
        assertThat(read).isEqualTo(log.subList(0, read.size()));
      }
    }
  }

  @Test
  void eachEntryOfASpoolAndOfALogCanBeReadAgainInAnyOrder() throws IOException {
    List<Stored> ofFile = new ArrayList<>();
    try (Spool spool = Spool.in(path);
        LogReader reader = LogReader.open(written(log))) {
      List<Stored> spooled = log.stream().map(spool::store).toList();
      reader.forEach((entry, stored) -> ofFile.add(stored));

      for (int i = log.size() - 1; i >= 0; i--) {
        assertThat(spooled.get(i).get()).isEqualTo(log.get(i));
        assertThat(ofFile.get(i).get()).isEqualTo(log.get(i));
      }
    }
  }

  @Test
  void aSpoolLeavesNothingBehind() throws IOException {
    try (Spool spool = Spool.in(path)) {
      log.forEach(spool::store);
    }

    assertThat(path).isEmptyDirectory();
  }
}
