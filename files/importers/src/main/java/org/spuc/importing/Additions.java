package org.spuc.importing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import org.spuc.model.Availability;
import org.spuc.model.Numbers;
import org.spuc.model.Series;
import org.spuc.model.Store;
import org.spuc.model.StoreLimits;
import org.spuc.model.Unit;

/**
 * Adds batteries and wind farms to a generated market. A battery may stand idle and wind may be
 * curtailed, so a schedule that was secure without them stays so.
 */
final class Additions {
  /** A battery's power, as a share of its owner's thermal capacity. */
  private static final double STORE_SHARE = 0.15;

  private static final double STORE_HOURS = 4;
  private static final double ONE_WAY_EFFICIENCY = 0.93;
  private static final double WEAR_PER_MWH = 1;

  /** There is a wind farm for each so many MW of the wind's mean power. */
  private static final double FARM_MEAN_MW = 100;

  /** The correlation of the wind's strength from one hour to the next. */
  private static final double PERSISTENCE = 0.9;

  private final List<String> sites;
  private final Random random;

  /**
   * The random numbers are its own, so that a seed gives the same thermal market whatever is added.
   */
  Additions(List<String> sites, long seed) {
    this.sites = sites;
    random = new Random(seed);
  }

  /**
   * Gives a battery to this share of the GENCOs, and to at least one if the share is above zero.
   */
  void addStores(NavigableMap<String, Fleet> fleets, double share) {
    long count = share > 0 ? Math.max(1, Math.round(share * fleets.size())) : 0;
    for (Map.Entry<String, Fleet> owner : shuffled(fleets).subList(0, (int) count)) {
      double mw = Math.rint(STORE_SHARE * owner.getValue().capacityMw());
      double mwh = STORE_HOURS * mw;
      StoreLimits limits =
          new StoreLimits(mw, mw, mwh, 0, mwh / 2, mwh / 2, ONE_WAY_EFFICIENCY, ONE_WAY_EFFICIENCY);
      owner.getValue().stores().add(new Store(owner.getKey() + "S1", site(), limits, WEAR_PER_MWH));
    }
  }

  /**
   * Deals out wind farms that could together give this share of the load's energy, and returns
   * them.
   */
  List<Unit> addWind(NavigableMap<String, Fleet> fleets, double share, Series loadMw) {
    int hours = loadMw.size();
    double mwh = share * loadMw.sum();
    int count = (int) Math.ceil(mwh / hours / FARM_MEAN_MW);
    List<Map.Entry<String, Fleet>> owners = shuffled(fleets);
    Series weather = gusts(hours);
    List<Unit> farms = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Series local = gusts(hours);
      // The logistic function stands for a turbine's power curve, which levels off at both ends.
      Series shape =
          Series.generate(hours, t -> 1 / (1 + StrictMath.exp(-(weather.get(t) + local.get(t)))));
      double scale = mwh / count / shape.sum();
      Map.Entry<String, Fleet> owner = owners.get(i % owners.size());
      Unit farm =
          Units.profiled(
                  owner.getKey() + "W" + (1 + i / owners.size()),
                  site(),
                  shape.stream()
                      .mapToObj(
                          each ->
                              new Availability(0, Numbers.round(scale * each), /* mustRun= */ true))
                      .toList(),
                  t -> 0)
              .withTechnology("wind");
      owner.getValue().units().add(farm);
      farms.add(farm);
    }
    return farms;
  }

  /** A first-order autoregressive series with a mean of 0 and a variance of 1. */
  private Series gusts(int hours) {
    double[] strength = new double[hours];
    for (int t = 0; t < hours; t++) {
      strength[t] =
          t == 0
              ? random.nextGaussian()
              : PERSISTENCE * strength[t - 1]
                  + Math.sqrt(1 - PERSISTENCE * PERSISTENCE) * random.nextGaussian();
    }
    return Series.of(strength);
  }

  private List<Map.Entry<String, Fleet>> shuffled(NavigableMap<String, Fleet> fleets) {
    List<Map.Entry<String, Fleet>> owners = new ArrayList<>(fleets.entrySet());
    Collections.shuffle(owners, random);
    return owners;
  }

  private String site() {
    return sites.get(random.nextInt(sites.size()));
  }
}
