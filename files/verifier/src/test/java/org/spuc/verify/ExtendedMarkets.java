package org.spuc.verify;

import static org.spuc.verify.Settled.rows;

import java.nio.file.Path;
import org.spuc.testing.Folder;

/** A market with a store, one with reserve and one with a DC link, all worked out by hand. */
final class ExtendedMarkets {
  private static final String SCHEDULE =
      Settled.SCHEDULE + ",final_spinning_mw,final_non_spinning_mw,stored_mwh";
  private static final String UNITS = "unit,genco,bus,max_mw,cost_linear,initial_h";
  private static final String NO_RENT =
      "loads,adjustment_uplift,0,0 / loads,redispatch,0,0 / grid,congestion_rent,0,0 /"
          + " grid,imbalance,0,0 / grid,rounding,0,0";

  private ExtendedMarkets() {}

  /** The store buys 30 MWh at $10, keeps 24 MWh of them, and sells those at $50. */
  static Settled store(Path path) {
    Folder scenario =
        Folder.oneBus(path.resolve("in"), new double[] {50, 150}, new double[] {15, 45})
            .table("units", rows(UNITS, "Cheap,A,1,100,10,1 / Dear,A,1,100,50,1"))
            .table(
                "storage",
                "unit,genco,bus,charge_mw,discharge_mw,capacity_mwh,charge_efficiency,cost_per_mwh"
                    + " / S,C,1,30,30,25,0.8,1");
    Folder result =
        Settled.withEmptyTables(path)
            .table(
                "schedule",
                rows(
                    SCHEDULE,
                    "1,Cheap,A,1,100,0,0,0,100,80,10,10,1,0,1,80,0,0,",
                    "1,Dear,A,1,0,0,0,0,100,0,50,50,1,0,1,0,0,0,",
                    "1,S,C,1,-30,0,0,-30,30,-30,0,0,1,0,1,-30,0,0,24",
                    "2,Cheap,A,1,100,0,0,0,100,100,10,10,1,0,1,100,0,0,",
                    "2,Dear,A,1,0,0,0,0,100,26,50,50,1,0,1,26,0,0,",
                    "2,S,C,1,24,0,0,-30,30,24,1,1,1,0,1,24,0,0,0"))
            .table(
                "bids",
                rows(
                    Settled.BIDS,
                    "1,Cheap,A,0,100,0,0,10,1,0,0,100,0,0 / 1,Dear,A,0,100,0,0,50,1,0,0,0,0,0",
                    "2,Cheap,A,0,100,0,0,10,1,0,0,100,0,0 / 2,Dear,A,0,100,0,0,50,1,0,0,0,0,0"))
            .table(
                "store_bids",
                rows(
                    "hour,unit,genco,charge_price,discharge_price,charge_mw,discharge_mw,capacity_mwh,min_mwh,initial_mwh,final_mwh,charge_efficiency,discharge_efficiency",
                    "1,S,C,0,1,30,30,25,0,0,0,0.8,1 / 2,S,C,0,1,30,30,25,0,0,0,0.8,1"))
            .table("nodal_prices", rows(Settled.PRICES, "1,1,10,10,0,0 / 2,1,50,50,0,0"))
            .table(
                "settlement",
                rows(
                    Settled.SETTLEMENT,
                    "A,6000,1100,0,0,0,7100,3100,4000,4000,0",
                    "C,900,0,0,0,0,900,24,876,606,0"))
            .table("profits", rows(Settled.PROFITS, "A,0,4000 / C,0,606"))
            .table(
                "books",
                Settled.books(
                    "loads,energy,8000,0 / gencos,energy,0,6900 / gencos,adjustments,0,1100",
                    NO_RENT))
            .file(
                "summary.json",
                Settled.summary(
                    """
                    "pricing": "marginal", "adjusted_load_mwh": 0, "moved_mwh": 46, "redispatch": 0,
                    "production_cost": 3124, "load_payment": 8000, "congestion_rent": 0,
                    "charged_mwh": 30, "discharged_mwh": 24,
                    "nodal_price": {"mean": 30, "lowest": 10, "highest": 50},
                    "first_bid_profit": {"A": 4000, "C": 606}, "expected_profit": {"A": 4000, "C": 606},
                    "realised_profit": {"A": 4000, "C": 876}
                    """))
            .edit("summary.json", "\"hours\": 1", "\"hours\": 2");
    return new Settled(scenario, result);
  }

  /**
   * Dear can hold only 20 of the 40 MW of spinning reserve, so Cheap gives up $30 - $10 on each of
   * the others. Peak is off, and stands by with the 5 MW of zone N at its ask of $2.
   */
  static Settled reserve(Path path) {
    Folder scenario =
        Folder.oneBus(path.resolve("in"), new double[] {150}, new double[] {35})
            .table("buses", "bus,zone / 1,S / 2,N")
            .table("branches", "branch,from_bus,to_bus,reactance_pu / L,1,2,0.1")
            .table(
                "reserve_requirements", "hour,zone,spinning_mw,non_spinning_mw / 1,,40,0 / 1,N,0,5")
            .table(
                "units",
                rows(
                    UNITS + ",spinning_max_mw,non_spinning_max_mw",
                    "Cheap,A,1,100,10,1,50,0 / Dear,A,1,100,30,1,20,0 / Peak,A,2,50,90,-1,0,10"));
    Folder result =
        Settled.withEmptyTables(path)
            .table(
                "schedule",
                rows(
                    SCHEDULE + ",priced_spinning_mw,priced_non_spinning_mw",
                    "1,Cheap,A,1,100,0,0,0,100,80,10,10,1,0,1,80,20,0,,20,0",
                    "1,Dear,A,1,100,0,0,0,100,70,30,30,1,0,1,70,20,0,,20,0",
                    "1,Peak,A,0,0,0,0,0,0,0,90,90,0,0,0,0,0,5,,0,5"))
            .table(
                "bids",
                rows(
                    Settled.BIDS
                        + ",spinning_max_mw,non_spinning_max_mw,running_reserve_price,standby_reserve_price",
                    "1,Cheap,A,0,100,0,0,10,1,0,0,100,0,0,50,0,0,0",
                    "1,Dear,A,0,100,0,0,30,1,0,0,100,0,0,20,0,0,0",
                    "1,Peak,A,0,50,0,0,90,1,0,0,0,0,0,0,10,2,2"))
            .table("nodal_prices", rows(Settled.PRICES, "1,1,30,30,0,0 / 1,2,30,30,0,0"))
            .table("flows", rows(Settled.FLOWS, "1,L,0,,,,"))
            .table("reserve_prices", "hour,zone,spinning,non_spinning / 1,,20,0 / 1,N,22,2")
            .table(
                "settlement",
                rows(Settled.SETTLEMENT, "A,6000,-1500,810,0,0,5310,2900,2410,3000,0"))
            .table("profits", rows(Settled.PROFITS, "A,0,3000"))
            .table(
                "books",
                Settled.books(
                    "loads,energy,4500,0 / gencos,energy,0,6000 / gencos,adjustments,0,-1500",
                    NO_RENT))
            .edit("books.csv", "loads,reserves,0,0", "loads,reserves,810,0")
            .edit("books.csv", "gencos,reserves,0,0", "gencos,reserves,0,810")
            .file(
                "summary.json",
                Settled.summary(
                    """
                    "pricing": "marginal", "adjusted_load_mwh": 0, "moved_mwh": 50, "redispatch": 0,
                    "production_cost": 2900, "load_payment": 5310, "congestion_rent": 0,
                    "reserve_payment": 810, "highest_reserve_price": 22, "reserve_shortage_mwh": 0,
                    "nodal_price": {"mean": 30, "lowest": 30, "highest": 30},
                    "first_bid_profit": {"A": 3000}, "expected_profit": {"A": 3000},
                    "realised_profit": {"A": 2410}
                    """));
    return new Settled(scenario, result);
  }

  /**
   * A link of 60 MW joins a $10 island to a $50 one. The final dispatch sends only 55 MW, so loads
   * pay the rent of the other 5 MW.
   */
  static Settled link(Path path) {
    Folder scenario =
        Folder.oneBus(path.resolve("in"), new double[] {0}, new double[] {15})
            .table("buses", "bus / 1 / 2")
            .table("load", "hour,2 / 1,100")
            .table("links", "link,from_bus,to_bus,max_mw / DC,1,2,60")
            .table("units", rows(UNITS, "Cheap,A,1,100,10,1 / Dear,A,2,100,50,1"));
    Folder result =
        Settled.withEmptyTables(path)
            .table(
                "schedule",
                rows(
                    SCHEDULE,
                    "1,Cheap,A,1,100,0,0,0,100,55,10,10,1,0,1,60,0,0,",
                    "1,Dear,A,1,0,0,0,0,100,45,50,50,1,0,1,40,0,0,"))
            .table(
                "bids",
                rows(
                    Settled.BIDS,
                    "1,Cheap,A,0,100,0,0,10,1,0,0,100,0,0 / 1,Dear,A,0,100,0,0,50,1,0,0,0,0,0"))
            .table("link_flows", "hour,link,mw,priced_mw / 1,DC,55,60")
            .table("nodal_prices", rows(Settled.PRICES, "1,1,10,10,0,0 / 1,2,50,50,0,0"))
            .table("settlement", rows(Settled.SETTLEMENT, "A,1000,1800,0,0,0,2800,2800,0,500,0"))
            .table("profits", rows(Settled.PROFITS, "A,0,500"))
            .table(
                "books",
                Settled.books(
                    "loads,energy,5000,0 / loads,adjustment_uplift,0,0 / loads,redispatch,200,0",
                    "gencos,energy,0,1000 / gencos,adjustments,0,1800",
                    "grid,congestion_rent,0,2400 / grid,imbalance,0,0 / grid,rounding,0,0"))
            .file(
                "summary.json",
                Settled.summary(
                    """
                    "pricing": "marginal", "adjusted_load_mwh": 0, "moved_mwh": 90, "redispatch": 200,
                    "production_cost": 2800, "load_payment": 5200, "congestion_rent": 2400, "link_mwh": 55,
                    "nodal_price": {"mean": 50, "lowest": 10, "highest": 50},
                    "first_bid_profit": {"A": 500}, "expected_profit": {"A": 500}, "realised_profit": {"A": 0}
                    """));
    return new Settled(scenario, result);
  }
}
