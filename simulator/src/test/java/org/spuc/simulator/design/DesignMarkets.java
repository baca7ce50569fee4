package org.spuc.simulator.design;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.spuc.scenario.Overrides;
import org.spuc.simulator.Scenarios;
import org.spuc.simulator.testing.Played;
import org.spuc.testing.Folder;

/** Small markets whose every figure follows by arithmetic. */
public final class DesignMarkets {
  private DesignMarkets() {}

  /** Base at $10 and Peak at $50 run. Steam, at $20, costs $2,000 to start. Each has 100 MW. */
  static Folder withAStart(Path path, double loadMw, double forecast) {
    return Folder.oneBus(path, new double[] {loadMw}, new double[] {forecast})
        .settings("hours: 1", "adjustment_order: cheapest")
        .table(
            "units",
            "unit,genco,bus,max_mw,cost_linear,startup_cost,initial_h / Base,A,1,100,10,0,1 /"
                + " Steam,B,1,100,20,2000,-1 / Peak,C,1,100,50,0,1");
  }

  /** The load of 150 MW needs Gas, at $30, or else Oil, at $200. */
  static Folder pivotal(Path path, double markup) {
    return Folder.oneBus(path, new double[] {150}, new double[] {40})
        .settings("hours: 1", "adjustment_order: cheapest")
        .table("gencos", "genco,strategy,strategy_parameter / Pivot,markup," + markup)
        .table(
            "units",
            "unit,genco,bus,max_mw,cost_linear,initial_h,must_run / Base,A,1,100,10,1,true /"
                + " Gas,Pivot,1,100,30,1,true / Oil,C,1,100,200,1,true");
  }

  /**
   * The South takes 200 MW.
   *
   * <pre>
   *   Wind 60 at $0, Coal 60 at $27   North --- 100 MW --- South   Gas 200 at $42
   * </pre>
   */
  public static Folder twoZones(Path path) {
    return new Folder(path)
        .settings("hours: 1", "adjustment_order: cheapest")
        .table("buses", "bus,zone / North,N / South,S")
        .table(
            "branches", "branch,from_bus,to_bus,reactance_pu,limit_mw / Line,North,South,0.1,100")
        .table("load", "hour,South / 1,200")
        .table("prices", "hour,energy / 1,43")
        .table(
            "units",
            "unit,genco,bus,max_mw,cost_linear,initial_h,must_run / Wind,W,North,60,0,1,true /"
                + " Coal,C,North,60,27,1,true / Gas,G,South,200,42,1,true");
  }

  /** Plays a market with some settings, which are separated by spaces, and verifies it. */
  static Played play(Folder market, String settings) {
    return play(market.path(), settings, market.path().resolve("out"));
  }

  static Played play(Path market, String settings, Path out) {
    Overrides overrides = Overrides.NONE;
    for (String setting : settings.split(" ", -1)) {
      overrides = setting.isEmpty() ? overrides : overrides.set(setting);
    }
    return Played.of(Scenarios.read(market, overrides), out).verified();
  }

  static double figure(Played played, String pointer) {
    JsonNode figure = played.summary().at(pointer);
    assertThat(figure.isNumber()).as(pointer).isTrue();
    return figure.asDouble();
  }
}
