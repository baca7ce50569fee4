package org.spuc.model.money;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Stage;

/**
 * Who gets and who pays what on one day. The lines of a whole market add up to zero, and those of a
 * GENCO to its realised profit. It has no line of zero.
 */
public record Ledger(List<Line> lines) {
  /**
   * One amount.
   *
   * @param unit the unit or store that it is for; null if it is for the party as a whole
   * @param cents positive if the party gets it, and negative if it pays
   */
  public record Line(
      Stage stage, Party party, @Nullable String unit, Account account, long cents) {}

  public Ledger {
    lines = lines.stream().filter(line -> line.cents() != 0).toList();
  }

  public long total() {
    return total(line -> true);
  }

  public long total(Account account) {
    return total(line -> line.account() == account);
  }

  public long total(Predicate<Line> counted) {
    return lines.stream().filter(counted).mapToLong(Line::cents).sum();
  }

  public Ledger only(Predicate<Line> kept) {
    return new Ledger(lines.stream().filter(kept).toList());
  }

  /** All but the costs. */
  public long revenue() {
    return total(line -> !line.account().isCost());
  }

  /**
   * These lines of the GENCOs and the ISO's books, with each account's counterparty, and with the
   * cents of rounding that make each stage add up to zero.
   */
  public Ledger balanced() {
    List<Line> all = new ArrayList<>();
    for (Stage stage : Stage.values()) {
      Map<Account, Long> ofGencos = new EnumMap<>(Account.class);
      List<Line> own = new ArrayList<>(only(line -> line.stage() == stage).lines());
      own.stream()
          .filter(line -> line.party().isGenco())
          .forEach(line -> ofGencos.merge(line.account(), line.cents(), Long::sum));
      ofGencos.forEach(
          (account, cents) -> {
            Party other = account.counterparty();
            if (other != null) {
              own.add(new Line(stage, other, null, account, -cents));
            }
          });
      all.addAll(own);
      all.add(new Line(stage, Party.GRID, null, Account.ROUNDING, -new Ledger(own).total()));
    }
    return new Ledger(all);
  }
}
