package org.spuc.importing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.spuc.model.Availability;
import org.spuc.model.Bidding;
import org.spuc.model.Bus;
import org.spuc.model.BusLoad;
import org.spuc.model.Company;
import org.spuc.model.Demand;
import org.spuc.model.Grid;
import org.spuc.model.Link;
import org.spuc.model.ReserveRequirement;
import org.spuc.model.Series;
import org.spuc.model.Store;
import org.spuc.model.StoreLimits;
import org.spuc.model.Unit;

/** Each market has 100 MW at $10 at bus 1, and 100 MW at $30. */
class ForecastsTest {
  private static final Grid ONE_BUS =
      new Grid(List.of(new Bus("1", Bus.ONE_ZONE)), List.of(), List.of());

  private static Unit unit(String id, String bus, int hours, double price) {
    return Units.profiled(
        id, bus, Collections.nCopies(hours, new Availability(0, 100, true)), t -> price);
  }

  private static Demand load(String bus, double... mw) {
    return new Demand(mw.length, List.of(new BusLoad(bus, Series.of(mw))), List.of());
  }

  private static Company owner(Grid grid, Demand demand, List<Unit> units, List<Store> stores) {
    return new Forecasts(new Source("test", grid, demand, units, stores))
        .company("G", new Fleet(units, stores), 0, new Random(1), Bidding.DEFAULT);
  }

  private static void assertLeansFrom(double forecast, double price) {
    assertThat(forecast).isCloseTo(1.01 * price, within(0.1));
  }

  @Test
  void aStoreThatCoversThePeakPricesItAtTheCostOfCharging() {
    Store store = new Store("Cell", "1", new StoreLimits(40, 40, 60, 0, 0, 0, 0.8, 1), 2);

    Company company =
        owner(
            ONE_BUS,
            load("1", 50, 120),
            List.of(unit("Cheap", "1", 2, 10), unit("Dear", "1", 2, 30)),
            List.of(store));

    assertLeansFrom(company.forecasts().get(1).energy(), 10 / 0.8 + 2);
  }

  @Test
  void aLinkWithRoomBringsTheCheapPriceToAnotherIsland() {
    Grid islands =
        new Grid(
            List.of(new Bus("1", Bus.ONE_ZONE), new Bus("2", Bus.ONE_ZONE)),
            List.of(),
            List.of(),
            List.of(new Link("DC", "1", "2", -50, 50)));

    Company company =
        owner(
            islands,
            load("2", 30, 80),
            List.of(unit("Cheap", "1", 2, 10), unit("Dear", "2", 2, 30)),
            List.of());

    assertLeansFrom(company.forecastsAt("2").get(0).energy(), 10);
    assertLeansFrom(company.forecastsAt("2").get(1).energy(), 30);
    assertLeansFrom(company.forecastsAt("1").get(1).energy(), 10);
  }

  @Test
  void reserveThatDisplacesCheapOutputIsForecastAtWhatThatLoses() {
    Demand demand = load("1", 150).withReserves(List.of(new ReserveRequirement(1, null, 40, 0)));

    Company company =
        owner(
            ONE_BUS,
            demand,
            List.of(
                Units.spinning(unit("Cheap", "1", 1, 10), 50),
                Units.spinning(unit("Dear", "1", 1, 30), 20)),
            List.of());

    assertLeansFrom(company.forecasts().get(0).energy(), 30);
    assertLeansFrom(company.forecasts().get(0).spinning(), 30 - 10);
    assertThat(company.forecasts().get(0).nonSpinning()).isZero();
  }
}
