import org.spuc.genco.forecast.Forecaster;

/** Expects the price of the day before, and for energy its parameter on top. */
public final class LastPrice implements Forecaster {
  @Override
  public String name() {
    return "last_price";
  }

  @Override
  public double next(Situation situation, double forecast, double price) {
    return situation.product() == Product.ENERGY ? price + situation.parameter() : price;
  }
}
