package org.spuc.verify;

import java.nio.file.Path;
import java.util.List;
import org.spuc.scenario.ScenarioChecks;
import org.spuc.scenario.ScenarioReader;
import org.spuc.testing.Folder;

/** Scenarios with their settled results, all worked out by hand. */
record Settled(Folder scenario, Folder result) {
  static final String SCHEDULE =
      "hour,unit,genco,on,preferred_mw,spinning_mw,non_spinning_mw,low_mw,high_mw,final_mw,inc_price,dec_price,first_on,directed,undirected_on,priced_mw";
  static final String BIDS =
      "hour,unit,genco,min_mw,max_mw,no_load,curve_mw,curve_price,start_hours_off,start_price,stop_price,ask_mw,reserve_mw,reserve_price";
  static final String FLOWS =
      "hour,branch,flow_mw,limit_mw,worst_outage,worst_outage_flow_mw,emergency_limit_mw";
  static final String PRICES = "hour,bus,price,energy_part,congestion_part,priced_relief_mw";
  private static final String LIMITS = "hour,branch,outage,flow_mw,price";
  private static final String CONTROLS = "hour,branch,tap_ratio,shift_deg,priced_shift_deg";
  private static final String SHEDDING = "hour,bus,voluntary_mw,mandatory_mw,adjusted_mw";
  static final String SETTLEMENT =
      "genco,energy,adjustments,reserves,contracts,make_whole,revenue,cost,realised_profit,expected_profit,lost_opportunity";
  private static final String BOOKS = "party,item,paid_in,paid_out";
  static final String PROFITS = "genco,round,expected_profit";

  /**
   * Once L12 is out, L13 lets Coal deliver 150 of the 210 MW of hour 2. Gas is directed on for the
   * rest and is paid its start. The limit is worth $40 - $15. Coal holds 10 MW of reserve at $20,
   * and A has sold 50 MW at $22 in hour 1.
   */
  static Settled triangle(Path path) {
    Folder scenario =
        Folder.triangle(path.resolve("in"))
            .table("prices", "hour,energy,spinning / 1,20,20 / 2,30,20")
            .table("positions", "hour,genco,contract_mw,contract_price / 1,A,50,22")
            .table(
                "units",
                "unit,genco,bus,min_mw,max_mw,cost_linear,startup_cost,initial_h,spinning_max_mw /"
                    + " Coal,A,1,50,250,15,0,10,10 / Gas,B,3,20,100,40,100,-10,0");
    Folder result =
        withEmptyTables(path)
            .table(
                "schedule",
                rows(
                    SCHEDULE,
                    "1,Coal,A,1,240,10,0,50,240,100,15,15,1,0,1,100",
                    "1,Gas,B,0,0,0,0,0,0,0,40,40,0,0,0,0",
                    "2,Coal,A,1,240,10,0,50,240,150,15,15,1,0,1,150",
                    "2,Gas,B,1,20,0,0,20,100,60,40,40,0,1,0,60"))
            .table(
                "bids",
                rows(
                    BIDS,
                    "1,Coal,A,50,250,0,0,15,1,0,0,240,10,5",
                    "1,Gas,B,20,100,0,20 20,40 40,1,100,0,20,0,0",
                    "2,Coal,A,50,250,0,0,15,1,0,0,240,10,5",
                    "2,Gas,B,20,100,0,20 20,40 40,1,100,0,20,0,0"))
            .table(
                "flows",
                rows(
                    FLOWS,
                    "1,L12,33.333333,250,,,250",
                    "1,L13,66.666667,130,L12,100,150",
                    "1,L23,33.333333,250,L12,0,250",
                    "2,L12,50,250,,,250",
                    "2,L13,100,130,L12,150,150",
                    "2,L23,50,250,L12,0,250"))
            .table(
                "nodal_prices",
                rows(
                    PRICES,
                    "1,1,15,15,0,0 / 1,2,15,15,0,0 / 1,3,15,15,0,0",
                    "2,1,15,40,-25,0 / 2,2,40,40,0,0 / 2,3,40,40,0,0"))
            .table("binding_limits", rows(LIMITS, "2,L13,L12,150,25"))
            .table(
                "settlement",
                rows(
                    SETTLEMENT,
                    "A,7200,-3450,400,350,0,4500,3750,750,5300,0",
                    "B,800,1600,0,0,100,2500,2500,0,-300,100"))
            .table("profits", rows(PROFITS, "A,0,5300 / B,0,0 / B,1,-300"))
            .table(
                "books",
                rows(
                    BOOKS,
                    "loads,energy,9900,0 / loads,adjustment_uplift,0,0 / loads,reserves,400,0",
                    "loads,contracts,350,0 / loads,make_whole,100,0 / loads,redispatch,0,0",
                    "gencos,energy,0,8000 / gencos,adjustments,0,-1850 / gencos,reserves,0,400",
                    "gencos,contracts,0,350 / gencos,make_whole,0,100",
                    "grid,congestion_rent,0,3750 / grid,imbalance,0,0 / grid,rounding,0,0"))
            .file(
                "summary.json",
                """
                {"format": 1, "kind": "run", "spuc_version": "0.2.0", "hours": 2, "days": 1,
                 "status": "directed", "pricing": "marginal", "price_cap": 10000,
                 "make_whole": "directed", "outages_studied": 1, "violations": 0, "shed_mwh": 0,
                 "adjusted_load_mwh": 0, "directed_unit_hours": 1, "moved_mwh": 270,
                 "production_cost": 6250, "load_payment": 10750, "congestion_rent": 3750,
                 "redispatch": 0, "imbalance": 0, "broken_rules": {}, "missed_deadlines": {},
                 "nodal_price": {"mean": 27.5, "lowest": 15, "highest": 40},
                 "first_bid_profit": {"A": 5300, "B": 0}, "expected_profit": {"A": 5300, "B": -300},
                 "realised_profit": {"A": 750, "B": 0}}
                """);
    return new Settled(scenario, result);
  }

  /**
   * One bus takes 150 MW. Base gives 100 MW at $10, and Block the rest at $20 after a start of
   * $1,000. Block breaks even at its full 100 MW when the price is $30, its convex-hull price.
   */
  static Settled blockUnit(Path path) {
    Folder scenario =
        Folder.oneBus(path.resolve("in"), new double[] {150}, new double[] {40})
            .settings("hours: 1", "pricing: convex_hull")
            .table(
                "units",
                "unit,genco,bus,min_mw,max_mw,cost_linear,startup_cost,initial_h /"
                    + " Base,A,1,0,100,10,0,5 / Block,A,1,50,100,20,1000,-5");
    Folder result =
        withEmptyTables(path)
            .table(
                "schedule",
                rows(
                    SCHEDULE,
                    "1,Base,A,1,100,0,0,0,100,100,10,10,1,0,1,100",
                    "1,Block,A,1,100,0,0,50,100,50,20,20,1,0,1,50"))
            .table(
                "bids",
                rows(
                    BIDS,
                    "1,Base,A,0,100,0,0,10,1,0,0,100,0,0",
                    "1,Block,A,50,100,0,0,20,1,1000,0,100,0,0"))
            .table("nodal_prices", rows(PRICES, "1,1,30,30,0,0"))
            // Block is moved down by 50 MW at $10 over its bid, which is its uplift.
            .table("settlement", rows(SETTLEMENT, "A,6000,-1000,0,0,0,5000,3000,2000,4000,500"))
            .table("profits", rows(PROFITS, "A,0,4000"))
            .table(
                "books",
                books(
                    "loads,energy,4500,0 / loads,adjustment_uplift,500,0 / loads,redispatch,0,0",
                    "gencos,energy,0,6000 / gencos,adjustments,0,-1000",
                    "grid,congestion_rent,0,0 / grid,imbalance,0,0 / grid,rounding,0,0"))
            .file(
                "summary.json",
                summary(
                    """
                    "pricing": "convex_hull", "adjusted_load_mwh": 0, "moved_mwh": 50,
                    "production_cost": 3000, "load_payment": 5000, "congestion_rent": 0,
                    "redispatch": 0, "nodal_price": {"mean": 30, "lowest": 30, "highest": 30},
                    "first_bid_profit": {"A": 4000}, "expected_profit": {"A": 4000},
                    "realised_profit": {"A": 2000}
                    """));
    return new Settled(scenario, result);
  }

  /**
   * Two equal lines join a $10 unit to 200 MW of load, all of which would give way at $30. A shift
   * of one degree takes 8.726646 MW off P, whose limit is 50 MW, so the priced dispatch sends
   * 117.453293 MW. The final one sends only 100 MW. The limit is worth 2 x ($30 - $10).
   */
  static Settled shifter(Path path) {
    Folder scenario =
        new Folder(path.resolve("in"))
            .settings("hours: 1", "contingencies: none")
            .table("buses", "bus / 1 / 2")
            .table(
                "branches",
                "branch,from_bus,to_bus,reactance_pu,limit_mw,emergency_limit_mw,shift_min_deg,shift_max_deg"
                    + " / P,1,2,0.1,50,50,-1,1 / Q,1,2,0.1,,,,")
            .table("load", "hour,2 / 1,200")
            .table("load_bids", "bus,hour,kind,mw,price / 2,1,dec,200,30")
            .table("prices", "hour,energy / 1,10")
            .table(
                "units", "unit,genco,bus,min_mw,max_mw,cost_linear,initial_h / U,A,1,0,300,10,5");
    Folder result =
        withEmptyTables(path)
            .table("schedule", rows(SCHEDULE, "1,U,A,1,100,0,0,0,300,100,10,10,1,0,1,117.453293"))
            .table("bids", rows(BIDS, "1,U,A,0,300,0,0,10,1,0,0,100,0,0"))
            .table("controls", rows(CONTROLS, "1,P,1,1,1"))
            .table("shedding", rows(SHEDDING, "1,2,100,0,100"))
            .table("flows", rows(FLOWS, "1,P,41.273354,50,,,50 / 1,Q,58.726646,,,,"))
            .table("nodal_prices", rows(PRICES, "1,1,10,30,-20,0 / 1,2,30,30,0,82.546707"))
            .table("binding_limits", rows(LIMITS, "1,P,,50,40"))
            .table("settlement", rows(SETTLEMENT, "A,1000,0,0,0,0,1000,1000,0,0,0"))
            .table("profits", rows(PROFITS, "A,0,0"))
            .table(
                "books",
                books(
                    "loads,energy,3000,0 / loads,adjustment_uplift,0,0 / loads,redispatch,349.07,0",
                    "gencos,energy,0,1000 / gencos,adjustments,0,0",
                    "grid,congestion_rent,0,2349.07 / grid,imbalance,0,0 / grid,rounding,0,0"))
            .file(
                "summary.json",
                summary(
                    """
                    "pricing": "marginal", "adjusted_load_mwh": 100, "moved_mwh": 0,
                    "production_cost": 1000, "load_payment": 3349.07, "congestion_rent": 2349.07,
                    "redispatch": 349.07, "nodal_price": {"mean": 30, "lowest": 10, "highest": 30},
                    "first_bid_profit": {"A": 0}, "expected_profit": {"A": 0},
                    "realised_profit": {"A": 0}
                    """));
    return new Settled(scenario, result);
  }

  static Folder withEmptyTables(Path path) {
    return new Folder(path.resolve("out"))
        .table("controls", CONTROLS)
        .table("shedding", SHEDDING)
        .table("flows", FLOWS)
        .table("binding_limits", LIMITS)
        .table("violations", "hour,kind")
        .table("rounds", "round,secure / 0,1");
  }

  static String rows(String... rows) {
    return String.join(" / ", rows);
  }

  /** The books of a market with no reserves, contracts or make-whole. */
  static String books(String... lines) {
    return rows(
        BOOKS,
        rows(lines),
        "loads,reserves,0,0 / loads,contracts,0,0 / loads,make_whole,0,0",
        "gencos,reserves,0,0 / gencos,contracts,0,0 / gencos,make_whole,0,0");
  }

  /** The summary of a secure hour. */
  static String summary(String keys) {
    return """
    {"format": 1, "kind": "run", "hours": 1, "days": 1, "status": "secure", "price_cap": 10000,
     "make_whole": "directed", "outages_studied": 0, "violations": 0, "shed_mwh": 0,
     "directed_unit_hours": 0, "imbalance": 0,
    """
        + keys
        + "}";
  }

  Verifier.Verdict verify() {
    return Verifier.verify(
        ScenarioReader.read(scenario.path(), ScenarioChecks.filesOnly()), result.path());
  }

  /** The faults of one kind, as they are printed. */
  List<String> faults(String kind) {
    return verify().faults().stream()
        .filter(fault -> fault.kind().equals(kind))
        .map(Fault::toString)
        .toList();
  }
}
