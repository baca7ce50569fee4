package org.spuc.model.money;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.spuc.model.Series;
import org.spuc.model.Stage;

class LedgerTest {
  private static Ledger.Line line(Party party, Account account, long cents) {
    return new Ledger.Line(Stage.DAY_AHEAD, party, null, account, cents);
  }

  @Test
  void eachAccountGetsItsCounterpartyAndTheRestIsRounding() {
    Party a = Party.genco("A");
    Party b = Party.genco("B");

    Ledger ledger =
        new Ledger(
                List.of(
                    line(a, Account.ENERGY, 1001),
                    line(a, Account.MAKE_WHOLE, 30),
                    line(a, Account.PRODUCTION_COST, -700),
                    line(b, Account.MAKE_WHOLE, 12),
                    line(b, Account.RESERVES, 0),
                    line(Party.LOADS, Account.ENERGY, -1000)))
            .balanced();

    assertThat(ledger.lines())
        .hasSize(8)
        .endsWith(
            line(Party.LOADS, Account.MAKE_WHOLE, -42),
            line(Party.SUPPLIERS, Account.PRODUCTION_COST, 700),
            line(Party.GRID, Account.ROUNDING, -1));
    assertThat(ledger.only(own -> own.party().equals(a)).revenue()).isEqualTo(1031);
    assertThat(ledger.only(own -> own.party().equals(a)).total()).isEqualTo(331);
  }

  @Test
  void aGencoIsNeverTakenForAnotherParty() {
    assertThat(Stream.of("A", "loads", "genco:loads").map(id -> Party.genco(id).name()))
        .containsExactly("A", "genco:loads", "genco:genco:loads");
    assertThat(Party.genco("loads")).isNotEqualTo(Party.LOADS);
  }

  @Test
  void partsAddUpToTheirRoundedSumAndStayWithinACent() {
    assertThat(Cents.apportion(Series.of(0.004, 0.004, 0, 0.004))).containsExactly(0, 1, 0, 0);
    SplittableRandom random = new SplittableRandom(1);
    for (int draw = 0; draw < 500; draw++) {
      Series dollars =
          Series.generate(random.nextInt(9), i -> random.nextInt(-4000, 4000) / 1000.0);

      long[] cents = Cents.apportion(dollars);

      assertThat(Arrays.stream(cents).sum()).isEqualTo(Math.round(100 * dollars.sum()));
      for (int i = 0; i < cents.length; i++) {
        assertThat((double) cents[i]).isCloseTo(100 * dollars.get(i), within(1.000001));
      }
    }
  }
}
