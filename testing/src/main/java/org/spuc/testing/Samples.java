package org.spuc.testing;

/** Tiny files in public formats, for the tests of their readers and of the commands. */
public final class Samples {
  /** Bus 30 draws 90 MW, a third of it through a shunt. Row 3 is out of service. */
  public static final String MATPOWER_CASE =
      """
      function mpc = tiny  % a comment with a ' and a ];
      mpc.version = '2';
      mpc.baseMVA = 50;
      mpc.bus = [10 3 0 0 0 0 1 1 0 230 1 1.1 0.9
        20, 1, 0, 0, 0, 0, 1, 1, 0, 230, 1, 1.1, 0.9;
        30 1 60 0 30 0 2 1 0 230 ...
           1 1.1 0.9;
      ];
      mpc.gen = [10 10 0 Inf -Inf 1 100 1 200 0; 20 99 0 0 0 1 100 0 200 0];
      mpc.branch = [
        10 20 0 0.05 0 0   0   0   0 0 1;
        20 30 0 0.05 0 100 110 0   0 0 1;
        10 30 0 0.01 0 0   0   0   0 0 0;
        10 30 0 0.04 0 100 110 120 1.25 0 1;
      ];
      mpc.gencost = [2 100 0 3 0.01 20 50; 1 0 0 2 0 0 200 4000];
      mpc.bus_name = {'a; b'; 'c % d'; 'e'};
      """;

  /** A UnitCommitment.jl instance, with some parts that spuc leaves out. */
  public static final String UCJL_INSTANCE =
      """
      {"Parameters": {"Version": "0.4", "Time horizon (h)": 2},
       "Buses": {"b1": {"Load (MW)": 0}, "b2": {"Load (MW)": [70, 130]}},
       "Generators": {
         "coal": {"Bus": "b1", "Type": "Thermal", "Production cost curve (MW)": [20, 60, [100, 90]], "Production cost curve ($)": [500, 900, [2100, 1800]],
                  "Startup delays (h)": [1, 4], "Startup costs ($)": [100, 300], "Initial status (h)": 3, "Initial power (MW)": 50, "Must run?": [true, false]},
         "wind": {"Bus": "b2", "Type": "Profiled", "Maximum power (MW)": [30, 10], "Cost ($/MW)": [1, 2], "Colour": "white"}},
       "Transmission lines": {"l1": {"Source bus": "b1", "Target bus": "b2", "Susceptance (S)": 10, "Normal flow limit (MW)": 60},
                              "l2": {"Source bus": "b1", "Target bus": "b2", "Susceptance (S)": 5}},
       "Price-sensitive loads": {"mill": {"Bus": "b2", "Revenue ($/MW)": 80, "Demand (MW)": 5}},
       "Contingencies": {"c1": {"Affected lines": ["l2"]}, "c2": {"Affected lines": ["l1", "l2"]}},
       "Storage units": {"s1": {"Bus": "b1", "Maximum level (MWh)": [8, 6], "Maximum charge rate (MW)": 3, "Maximum discharge rate (MW)": 2,
                                "Charge efficiency": 0.8, "Charge cost ($/MW)": 2, "Discharge cost ($/MW)": 1, "Loss factor": 0.01}}}
      """;

  private Samples() {}
}
