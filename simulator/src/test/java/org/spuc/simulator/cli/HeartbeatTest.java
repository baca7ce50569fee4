package org.spuc.simulator.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.spuc.model.MarketRules;
import org.spuc.protocol.message.Bid;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.RoundClosed;
import org.spuc.protocol.message.RunOpened;

class HeartbeatTest {
  private static final Message OPENED =
      new Message(
          "run",
          0,
          Message.ISO,
          null,
          new RunOpened("market", "0", 24, List.of("A", "B", "C"), MarketRules.DEFAULT, "", false));

  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();
  private Duration now = Duration.ZERO;
  private final Terminal terminal =
      new Terminal(
          new PrintWriter(out),
          new PrintWriter(err),
          /* interactive= */ false,
          () -> now.toNanos());

  private void pass(int seconds) {
    Duration end = now.plusSeconds(seconds);
    while (now.compareTo(end) < 0) {
      now = now.plus(Heartbeat.TICK);
      terminal.beat();
    }
  }

  private static Message bidOf(String genco) {
    return new Message("run", 0, genco, null, new Bid(List.of(), List.of()));
  }

  @Test
  void aLongStageGetsAPlainLineOnStandardErrorWithinEveryTenSeconds() {
    terminal.stage("Reading");
    pass(5);
    terminal.bar("Bids", 400, 2000);
    pass(10);
    terminal.stage("Writing");
    pass(15);

    assertThat(err.toString().lines())
        .containsExactly(
            "Bids: 400 of 2,000, 4 s so far, 9 s in all",
            "Writing: 3 s so far, 18 s in all",
            "Writing: 12 s so far, 27 s in all");
    assertThat(out.toString()).isEmpty();
  }

  @Test
  void aShortCommandAndOneThatHasPrintedItsResultSayNothing() {
    terminal.stage("Reading");
    pass(8);
    terminal.result("done", List.of());
    pass(60);

    assertThat(err.toString()).isEmpty();
  }

  @Test
  void jsonAndQuietGetNoProgress() {
    terminal.stage("Reading");
    terminal.json = true;
    pass(30);
    terminal.json = false;
    terminal.quiet = true;
    pass(30);

    assertThat(out + "" + err).isEmpty();
  }

  @Test
  void theStageOfARunFollowsItsMessages() {
    Progress progress = Progress.stagesOnly(terminal);
    List.of(OPENED, bidOf("A"), bidOf("A"), bidOf("B")).forEach(progress);
    pass(9);
    progress.accept(new Message("run", 0, Message.ISO, null, new RoundClosed(List.of("C"))));
    progress.accept(bidOf("C"));
    pass(9);

    assertThat(err.toString().lines())
        .containsExactly(
            "Round 0: bids: 2 of 3, 9 s so far, 9 s in all",
            "Round 0: checking the bids: 9 s so far, 18 s in all");
  }

  @Test
  void aGencosProcessCountsOnlyItsOwnBids() {
    List.of(OPENED, bidOf("A")).forEach(Progress.ofGencos(terminal, 2));
    pass(9);

    assertThat(err.toString()).contains("Round 0: bids: 1 of 2,");
  }
}
