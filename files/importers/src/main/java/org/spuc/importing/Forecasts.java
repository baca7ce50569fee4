package org.spuc.importing;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.spuc.model.Bidding;
import org.spuc.model.Company;
import org.spuc.model.Forecast;
import org.spuc.model.Forecasting;
import org.spuc.model.ReserveSale;
import org.spuc.model.Seeds;
import org.spuc.model.StudyCalendar;

/** Gives companies their forecasts, which are each day's {@link RelaxedPrices}. */
final class Forecasts {
  /**
   * At exactly those prices a marginal unit is indifferent, so the forecast is higher by this
   * share.
   */
  static final double LEAN = 0.01;

  private final StudyCalendar calendar;
  private final ReserveSale reserveSale;
  private final List<RelaxedPrices> days;

  Forecasts(Source source) {
    calendar = source.calendar();
    reserveSale = source.demand().reserveSale();
    days =
        IntStream.rangeClosed(1, source.days())
            .parallel()
            .mapToObj(day -> new RelaxedPrices(source.day(day)))
            .toList();
  }

  /**
   * A company whose forecast errs by a normal share of the price, with the given standard
   * deviation. Half of the variance is a bias that it keeps throughout, and it errs alike at all
   * its buses.
   */
  Company company(String id, Fleet fleet, double error, Random random, Bidding bidding) {
    int hours = calendar.hours();
    double bias = random.nextGaussian();
    // The later days draw from a stream of their own, so that their number changes nothing else.
    Random later = new Random(Seeds.of(Double.doubleToLongBits(bias), id));
    double[] errors = new double[hours];
    for (int t = 0; t < hours; t++) {
      errors[t] =
          error * (bias + (t < calendar.dayHours() ? random : later).nextGaussian()) / Math.sqrt(2);
    }
    return fleet
        .company(id, hours, bidding)
        .withDays(Forecasting.DEFAULT, calendar.dayHours())
        .withReserveSale(reserveSale)
        .withForecastsByBus(
            bus -> IntStream.range(0, hours).mapToObj(t -> forecast(bus, t, errors[t])).toList());
  }

  /** The company with these forecasts, and no error. */
  Company givenTo(Company company) {
    return company.withForecastsByBus(
        bus -> IntStream.range(0, calendar.hours()).mapToObj(t -> forecast(bus, t, 0)).toList());
  }

  private Forecast forecast(String bus, int t, double error) {
    Forecast exact = days.get(t / calendar.dayHours()).at(bus, t % calendar.dayHours());
    return new Forecast(
        expected(exact.energy(), error),
        expected(exact.spinning(), error),
        expected(exact.nonSpinning(), error));
  }

  private static double expected(double price, double error) {
    return Math.rint(1e3 * (price + LEAN * Math.abs(price)) * (1 + error)) / 1e3 + 0.0;
  }
}
