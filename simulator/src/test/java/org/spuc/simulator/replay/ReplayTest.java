package org.spuc.simulator.replay;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import org.apache.avro.file.DataFileReader;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spuc.results.ResultFiles;
import org.spuc.results.log.LogFile;
import org.spuc.simulator.cli.Invocation;
import org.spuc.simulator.testing.Played;
import org.spuc.testing.Folder;
import org.spuc.text.SummaryFile;

class ReplayTest {
  @TempDir Path path;

  private Folder scenario;
  private Path log;
  private Folder out;

  @BeforeEach
  void play() {
    scenario = Folder.triangle(path.resolve("in"));
    log = Played.of(scenario).out().resolve(LogFile.NAME);
    out = new Folder(path.resolve("again"));
  }

  /** Copies the log with Avro's own reader and writer, editing the bodies of one kind. */
  private Path rewritten(String kind, Consumer<GenericRecord> edit) throws IOException {
    Path copy = path.resolve("edited.avro");
    try (DataFileReader<GenericRecord> in =
            new DataFileReader<>(log.toFile(), new GenericDatumReader<>());
        DataFileWriter<GenericRecord> writer =
            new DataFileWriter<GenericRecord>(new GenericDatumWriter<>())
                .create(in.getSchema(), copy.toFile())) {
      for (GenericRecord entry : in) {
        GenericRecord body = (GenericRecord) ((GenericRecord) entry.get("message")).get("body");
        if (body.getSchema().getName().equals(kind)) {
          edit.accept(body);
        }
        writer.append(entry);
      }
    }
    return copy;
  }

  @Test
  void everyFileIsRebuiltByteForByte() {
    Invocation.of("replay", log, "--out", out).exits(0);
    ResultFiles.OF_RUN.forEach(
        name ->
            assertThat(out.path().resolve(name)).hasSameBinaryContentAs(log.resolveSibling(name)));
  }

  @Test
  void recomputingAgreesWithTheLog() {
    assertThat(
            Invocation.of("replay", log, "--out", out, "--recompute", "--scenario", scenario)
                .exits(0)
                .err())
        .contains("all are identical");
  }

  @Test
  void recomputingNamesTheFirstMessageThatDiffers() throws IOException {
    Path edited = rewritten("RoundChecked", body -> body.put("violatedSubproblems", 99));

    assertThat(Invocation.of("replay", edited, "--out", out, "--recompute").exits(3).out())
        .contains(
            "round 0, RoundChecked from iso: body.violatedSubproblems is 99 in the log, and now 2");
  }

  @Test
  void aGencoWithOtherCostsBidsOtherwise() {
    scenario.edit("units.csv", "100,40,100", "100,41,100");
    assertThat(
            Invocation.of("replay", log, "--out", out, "--recompute", "--scenario", scenario)
                .exits(3)
                .out())
        .contains("round 0, Bid from B", "incPrice is 40.0 in the log, and now 41.0");
  }

  @Test
  void aLogFromAnotherVersionIsPointedOut() throws IOException {
    assertThat(
            Invocation.of(
                    "replay",
                    rewritten("RunOpened", body -> body.put("version", "0.0.1")),
                    "--out",
                    out,
                    "--recompute")
                .exits(0)
                .err())
        .contains("comes from spuc 0.0.1");
  }

  @Test
  void theFirstBidsWouldHaveNeededADirectionAndAWiderLineWouldHaveSparedIt() {
    Invocation.of("replay", log, "--out", out, "--round", 0).exits(0);
    assertThat(SummaryFile.read(out.path()).path("status").asText()).isEqualTo("directed");
    Invocation.of("verify", scenario, out).exits(0);

    scenario.table("wider", "branch,limit_mw,emergency_limit_mw / L13,300,300");
    Invocation.of(
            "replay",
            log,
            "--out",
            out,
            "--round",
            0,
            "--branches",
            scenario.path().resolve("wider.csv"))
        .exits(0);
    assertThat(out.text("schedule.csv")).contains("2,Coal,A,1,250,0,0,50,250,210");
  }

  @Test
  void withNoOutageTheLastBidsGetAnotherDispatch() {
    Invocation.of("replay", log, "--out", out, "--contingencies", "none").exits(0);
    assertThat(out.text("schedule.csv")).contains("2,Coal,A,1,250,0,0,50,250,190");
  }

  @Test
  void theLogPrintsAsFilteredJsonLines() {
    assertThat(
            Invocation.of("log", log, "--round", 1, "--kind", "cuts", "--agent", "B")
                .exits(0)
                .out()
                .lines())
        .singleElement()
        .asString()
        .contains("\"kind\":\"BidRequest\"", "\"recipient\":\"B\"", "\"quantity\":\"DELIVERABLE\"");
    Invocation.of("log", log, "--kind", "nonsense").exits(2);
  }

  @Test
  void aTruncatedLogIsRefusedWithHowFarItWasReadable() throws IOException {
    byte[] whole = Files.readAllBytes(log);
    Path cut = Files.write(path.resolve("cut.avro"), Arrays.copyOf(whole, whole.length - 600));

    long printed = Invocation.of("log", cut).exits(2).out().lines().count();

    assertThat(printed).isPositive();
    assertThat(Invocation.of("replay", cut, "--out", out).exits(2).err())
        .contains("truncated", printed + " messages are readable");
    assertThat(out.path()).doesNotExist();
  }
}
