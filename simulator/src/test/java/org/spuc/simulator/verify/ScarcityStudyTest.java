package org.spuc.simulator.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spuc.testing.Folder;
import org.spuc.text.SummaryFile;
import org.spuc.verify.Fault;

/** A study whose units break down so often that prices reach the cap. */
class ScarcityStudyTest {
  @TempDir Path path;

  /** The dual is nearly flat at the cap, and a store's rounding is worth most there. */
  @Test
  void convexHullPricesClearTheMarketEvenAtTheCap() throws IOException {
    Folder scenario =
        new Folder(path.resolve("in"))
            .settings(
                "hours: 6",
                "days: 16",
                "look_ahead_h: 3",
                "adjustment_order: cheapest",
                "seed: 4",
                "pricing: convex_hull",
                "max_rebids: 1")
            .file(
                "buses.csv",
"""
bus
West
Hill
City
""")
            .file(
                "branches.csv",
"""
branch,from_bus,to_bus,reactance_pu,limit_mw,emergency_limit_mw
West-Hill,West,Hill,0.1,250,250
Hill-City,Hill,City,0.1,250,250
West-City,West,City,0.1,130,150
""")
            .file(
                "load.csv",
"""
hour,City,Hill
1,100,20
2,150,20
3,240,30
4,290,40
5,200,30
6,120,20
""")
            .file(
                "prices.csv",
"""
hour,energy
1,20
2,22
3,30
4,45
5,25
6,18
""")
            .file(
                "units.csv",
"""
unit,genco,bus,min_mw,max_mw,cost_linear,cost_fixed,startup_cost,initial_h,min_up_h,min_down_h,ramp_up_mw,ramp_down_mw,shutdown_limit_mw,spinning_max_mw,forced_outage_rate,repair_h
Coal,W,West,50,250,15,100,1000,10,8,8,80,80,100,30,0.4,7
Gas,C,City,20,120,40,50,100,-10,3,2,70,70,,40,0.3,4
Mid,H,Hill,30,120,28,80,400,-10,4,4,,,,30,0.3,9
Oil,O,City,5,80,90,20,30,-3,1,1,,,,40,0,
""")
            .file(
                "storage.csv",
"""
unit,genco,bus,charge_mw,discharge_mw,capacity_mwh,initial_mwh,charge_efficiency
Bat,B,City,30,30,90,30,0.85
""")
            .file(
                "reserve_requirements.csv",
"""
hour,spinning_mw
3,20
4,25
""")
            .file(
                "gencos.csv",
"""
genco,strategy,strategy_parameter,forecast
W,,,smoothing
C,roth_erev,1,smoothing
H,,,smoothing
B,,,smoothing
""");

    Folder result = Studies.run(scenario, path.resolve("out"));

    assertThat(SummaryFile.read(result.path()).at("/nodal_price/highest").asDouble())
        .isCloseTo(10_000, within(0.01));
    // The days that lack reserve admit it by their status.
    assertThat(Studies.verify(scenario, result).faults())
        .filteredOn(fault -> !fault.what().equals("the status is insecure"))
        .map(Fault::kind)
        .containsOnly("reserve_requirement");
  }
}
