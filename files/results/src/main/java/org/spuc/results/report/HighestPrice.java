package org.spuc.results.report;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spuc.model.Bus;
import org.spuc.model.Link;
import org.spuc.protocol.message.Outcome;
import org.spuc.results.compatibility.FirstReleaseLogs;
import org.spuc.results.day.DayPrices;
import org.spuc.results.day.DayResult;
import org.spuc.text.Words;

/** Says where and when the highest nodal price arose, which limit bound, and what set the price. */
final class HighestPrice {
  /** Prices that differ by less than this print alike. */
  static final double HALF_A_CENT = 0.005;

  private final DayResult day;
  private final DayPrices prices;
  private final String bus;
  private final int t;

  private HighestPrice(DayResult day, DayPrices prices, String bus, int t) {
    this.day = day;
    this.prices = prices;
    this.bus = bus;
    this.t = t;
  }

  /** Of equal prices, it explains that of the first hour and the first bus. */
  static String explain(DayResult day, DayPrices prices) {
    List<Bus> buses = day.grid().grid().buses();
    HighestPrice highest = new HighestPrice(day, prices, buses.get(0).id(), 0);
    for (int t = 0; t < day.opened().settledHours(); t++) {
      for (Bus bus : buses) {
        if (prices.at(bus.id(), t) > highest.price() + HALF_A_CENT / 10) {
          highest = new HighestPrice(day, prices, bus.id(), t);
        }
      }
    }
    return highest.sentence();
  }

  private double price() {
    return prices.at(bus, t);
  }

  private String sentence() {
    String where =
        "The highest price, " + perMwh(price()) + ", arose at bus " + bus + " in hour " + (t + 1);
    if (!day.settledByIso()) {
      return where + ". " + FirstReleaseLogs.NO_CAUSE;
    }
    return where + ", when " + limit() + ", and " + setter() + ".";
  }

  /** A branch or a DC link that is full, and what one more MW of it would save. */
  private record Full(String words, double price) {}

  private String limit() {
    List<Full> limits =
        Stream.concat(fullBranches(), fullLinks())
            .sorted(Comparator.comparingDouble(limit -> -limit.price()))
            .toList();
    if (limits.isEmpty()) {
      return "no line was at its limit";
    }
    return limits.get(0).words()
        + " (worth "
        + perMwh(limits.get(0).price())
        + (limits.size() > 1 ? ", the most of the " + limits.size() + " limits that bound)" : ")");
  }

  private Stream<Full> fullBranches() {
    return day.priceSupport().bindingLimits().stream()
        .filter(limit -> limit.hour() == t + 1)
        .map(
            limit ->
                new Full(
                    "branch "
                        + limit.branch()
                        + atItsLimit(limit.flowMw())
                        + (limit.outage() == null ? "" : " after the outage of " + limit.outage()),
                    limit.price()));
  }

  private Stream<Full> fullLinks() {
    List<Link> links = day.grid().grid().links();
    // A transfer's limit differs by the hour, and a link with a price is at that limit.
    return IntStream.range(0, links.size())
        .mapToObj(
            i -> {
              Link link = links.get(i);
              double rise = prices.at(link.toBus(), t) - prices.at(link.fromBus(), t);
              return new Full(
                  "DC link "
                      + link.id()
                      + atItsLimit(day.outcome().links().get(i).pricedMw().get(t)),
                  Math.abs(rise));
            })
        .filter(link -> link.price() > 10 * HALF_A_CENT);
  }

  private static String atItsLimit(double mw) {
    return " was at its limit of " + Words.number(Math.abs(mw), 0) + " MW";
  }

  private String setter() {
    PriceSetters setters = new PriceSetters(day, prices, t);
    if (price() >= day.opened().rules().cap() - HALF_A_CENT) {
      if (day.outcome().shedding().stream().anyMatch(this::isShedThen)) {
        return "load was shed, so the price reached the cap";
      }
      return setters.isReserveShortAt(bus)
          ? "reserve was short, so the price reached the cap"
          : "the price cap set it";
    }
    if (price() <= -day.opened().rules().cap() + HALF_A_CENT) {
      return "a surplus drove it down to the cap";
    }
    Optional<PriceSetters.Setter> nearest =
        setters.all().stream()
            .min(
                Comparator.comparingLong(
                        (PriceSetters.Setter each) -> Math.round(100 * Math.abs(gap(each))))
                    .thenComparing(PriceSetters.Setter::cause)
                    .thenComparing(each -> !each.bus().equals(bus)));
    if (nearest.isEmpty()) {
      return "no single bid was at the margin in that hour";
    }
    PriceSetters.Setter setter = nearest.get();
    return Math.abs(gap(setter)) < HALF_A_CENT
        ? "it was set by " + setter.words()
        : "the grid raised it above the "
            + perMwh(prices.at(setter.bus(), t))
            + " set by "
            + setter.words();
  }

  private boolean isShedThen(Outcome.Shedding row) {
    return row.hour() == t + 1 && row.mandatoryMw() > 0;
  }

  private double gap(PriceSetters.Setter setter) {
    return price() - prices.at(setter.bus(), t);
  }

  private static String perMwh(double price) {
    return (price < 0 ? "-$" : "$") + Words.number(Math.abs(price), 2) + "/MWh";
  }
}
