package org.spuc.iso.design;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.spuc.iso.security.SecurityCheck;
import org.spuc.optimisation.dispatch.BlockSolver;
import org.spuc.protocol.message.Bid;
import org.spuc.protocol.message.Dispatch;

class DesignTest {
  private final List<String> calls = new ArrayList<>();

  /** A stage that clears on the first bids that it gets, and asks for some or clears at once. */
  private final class Scripted implements MarketStage.Later {
    private final String name;
    private final boolean asks;

    Scripted(String name, boolean asks) {
      this.name = name;
      this.asks = asks;
    }

    private Next cleared() {
      return new Next.Settle(new TreeMap<>(Map.of(name, new Dispatch(0, List.of(), null))), null);
    }

    @Override
    public Next takeOver(int round, Next.Settle before, BlockSolver solver) {
      calls.add(name + " follows " + before.dispatches().firstKey());
      return asks ? new Next.Ask(new TreeMap<>()) : cleared();
    }

    @Override
    public Next afterBids(int round, Map<String, Bid> answers, BlockSolver solver) {
      calls.add(name + " takes round " + round);
      return cleared();
    }

    @Override
    public Next afterCheck(int round, SecurityCheck.Verdict verdict, BlockSolver solver) {
      throw new AssertionError("no check was asked for");
    }
  }

  @Test
  void eachStageTakesOverFromTheOneBeforeAndOnlyTheLastSettles() {
    Design design =
        new Design(
            new Scripted("first", true),
            List.of(new Scripted("second", false), new Scripted("third", true)));

    assertThat(design.afterBids(0, Map.of(), null)).isInstanceOf(Next.Ask.class);
    assertThat(((Next.Settle) design.afterBids(1, Map.of(), null)).dispatches())
        .containsOnlyKeys("third");
    assertThat(calls)
        .containsExactly(
            "first takes round 0",
            "second follows first",
            "third follows second",
            "third takes round 1");
  }
}
