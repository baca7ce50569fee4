package org.spuc.iso;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spuc.testing.UnitBuilder.unit;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.spuc.iso.clearing.BidHistory;
import org.spuc.iso.clearing.Clearing;
import org.spuc.iso.clearing.Market;
import org.spuc.iso.security.Bids;
import org.spuc.iso.security.SecurityCheck;
import org.spuc.iso.security.Subproblems;
import org.spuc.model.MarketRules;
import org.spuc.model.Series;
import org.spuc.model.UnitBid;
import org.spuc.network.PowerSystem;
import org.spuc.optimisation.grid.WarmStart;
import org.spuc.protocol.message.Dispatch;
import org.spuc.protocol.message.Outcome;
import org.spuc.protocol.message.Statement;
import org.spuc.testing.BidBuilder;
import org.spuc.testing.GridBuilder;
import org.spuc.testing.UnitBuilder;

/** A grid and hand-made bids, which a test can have the ISO check or clear. */
public final class BidMarket {
  private final PowerSystem system;
  private final WarmStart warmStart;
  private final Map<String, List<UnitBid>> bids = new TreeMap<>();

  public BidMarket(GridBuilder grid) {
    system = new PowerSystem(grid.grid(), grid.demand());
    warmStart = WarmStart.cold(system);
  }

  /**
   * The triangle with loads of 100 and 210 MW at bus 3. After the loss of L12, bus 1 can send only
   * 150 MW, so hour 2 needs 60 MW from bus 3 itself.
   */
  public static GridBuilder weakTriangle() {
    return GridBuilder.triangle().limit("L13", 130, 150).outages("L12").load("3", 100, 210);
  }

  public static UnitBuilder coal() {
    return unit("Coal", "1").output(50, 250).costPerMwh(15);
  }

  public static UnitBuilder gas() {
    return unit("Gas", "3").output(20, 100).costPerMwh(40).startupCost(100).initialH(-10);
  }

  /** Sets all the bids of one GENCO. */
  public BidMarket with(String genco, BidBuilder... units) {
    bids.put(genco, Stream.of(units).map(BidBuilder::build).toList());
    return this;
  }

  public PowerSystem system() {
    return system;
  }

  public WarmStart warmStart() {
    return warmStart;
  }

  public Bids bids() {
    return new Bids(bids);
  }

  public SecurityCheck.Verdict check() {
    return check(system, bids());
  }

  /** The check of any bids, with Benders cuts. */
  public static SecurityCheck.Verdict check(PowerSystem system, Bids bids) {
    SecurityCheck check =
        new SecurityCheck(system, bids, WarmStart.cold(system), "", MarketRules.Rule.PROPORTIONAL);
    return check.conclude(
        check.tasks().stream().map(task -> Subproblems.solve(system, task)).toList());
  }

  public Cleared clear() {
    return clear(MarketRules.DEFAULT);
  }

  public Cleared clear(MarketRules rules) {
    return clear(rules, BidHistory.unchanged(bids()));
  }

  public Cleared clear(MarketRules rules, BidHistory history) {
    Clearing clearing = new Clearing(new Market(system, bids(), rules, warmStart));
    Map<String, Series> finalMw = new TreeMap<>();
    Map<String, Statement> statements = new TreeMap<>();
    Map<String, Dispatch> dispatches = clearing.dispatches(genco -> 0, history);
    for (String genco : bids.keySet()) {
      Dispatch dispatch = dispatches.get(genco);
      dispatch.units().forEach(unit -> finalMw.put(unit.bid().unit(), unit.finalMw()));
      statements.put(genco, dispatch.statement());
    }
    return new Cleared(
        system,
        finalMw,
        statements,
        clearing.outcome(Outcome.Status.SECURE, 0, dispatches.values()));
  }

  /** A cleared market. Its figures are rounded to 0.001, and its hours count from 1. */
  public record Cleared(
      PowerSystem system,
      Map<String, Series> finalMw,
      Map<String, Statement> statements,
      Outcome outcome) {
    public Statement statement(String genco) {
      return statements.get(genco);
    }

    /** Asserts that nothing was shed or left violated. */
    public Cleared secure() {
      assertThat(outcome.status()).isEqualTo(Outcome.Status.SECURE);
      return this;
    }

    public List<Double> mw(String unit) {
      return rounded(finalMw.get(unit).stream());
    }

    public List<Double> mwInHour(int hour, String... units) {
      return Stream.of(units).map(unit -> mw(unit).get(hour - 1)).toList();
    }

    public List<Double> flowMw(String branch) {
      return rounded(outcome.flows().get(system.topology().branch(branch)).intactMw().stream());
    }

    /** The nodal prices in the order of the buses. */
    public List<Double> prices(int hour) {
      return rounded(outcome.prices().stream().mapToDouble(bus -> bus.price().get(hour - 1)));
    }

    public List<Double> congestionParts(int hour) {
      return rounded(outcome.prices().stream().mapToDouble(bus -> bus.congestion().get(hour - 1)));
    }

    private static List<Double> rounded(DoubleStream values) {
      return values.mapToObj(value -> Math.rint(value * 1000) / 1000 + 0.0).toList();
    }
  }
}
