package org.spuc.testing;

import java.nio.file.Path;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes a small random market in which every rule has some chance to bind. */
public final class RandomMarket {
  private final Random random;
  private final Folder folder;
  private final int hours;

  private RandomMarket(long seed, Path path, int hours) {
    random = new Random(seed);
    folder = new Folder(path);
    this.hours = hours;
  }

  /** A ring of five buses with a chord and a parallel line, and six units of three GENCOs. */
  public static Folder write(long seed, Path path, int hours, String... settings) {
    RandomMarket market = new RandomMarket(seed, path, hours);
    market.folder.settings(
        Stream.concat(Stream.of("hours: " + hours, "contingencies: all"), Stream.of(settings))
            .toArray(String[]::new));
    market.grid();
    market.units();
    return market.folder;
  }

  /**
   * The same with a unit for reserve, two stores, a DC link to an island, and reserve required of
   * the whole grid and of a zone.
   */
  public static Folder writeExtended(long seed, Path path, int hours, String... settings) {
    write(seed, path, hours, settings);
    RandomMarket market = new RandomMarket(-seed, path, hours);
    market.extend();
    return market.folder;
  }

  private void extend() {
    folder
        .file("buses.csv", folder.text("buses.csv").strip() + "\n6,North\n")
        .file(
            "units.csv",
            folder.text("units.csv").strip()
                + "\nR,G2,2,5,40,30,45,0,50,1,1,-3,,,,,,,"
                + between(10, 30)
                + ","
                + between(0, 20)
                + "\n")
        .table(
            "links",
            "link,from_bus,to_bus,max_mw / In,1,3,"
                + between(0, 30)
                + " / Out,6,4,"
                + between(5, 30))
        .table(
            "storage",
            "unit,genco,bus,charge_mw,discharge_mw,capacity_mwh,initial_mwh,charge_efficiency,cost_per_mwh"
                + rows(
                    2,
                    i ->
                        String.join(
                            ",",
                            "S" + i,
                            i == 1 ? "G1" : "Storer",
                            "" + (i == 1 ? between(1, 5) : 6),
                            "" + between(5, 30),
                            "" + between(5, 30),
                            "" + between(20, 60),
                            "" + between(0, 20),
                            "0." + between(70, 99),
                            sometimes(between(1, 4)))))
        .table(
            "reserve_requirements",
            "hour,zone,spinning_mw,non_spinning_mw"
                + rows(
                    hours, hour -> hour + ",," + between(1, 20) + "," + sometimes(between(1, 15)))
                + rows(hours, hour -> hour + ",North," + between(0, 4) + ","));
  }

  private int between(int low, int high) {
    return low + random.nextInt(high - low + 1);
  }

  private String sometimes(Object value) {
    return random.nextInt(3) == 0 ? value.toString() : "";
  }

  private String rows(int count, IntFunction<String> row) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(i -> " / " + row.apply(i))
        .collect(Collectors.joining());
  }

  private void grid() {
    String[] ends = {"1,2", "2,3", "3,4", "4,5", "5,1", "2,4", "1,2"};
    boolean zoned = random.nextBoolean();
    folder
        .table(
            "buses",
            "bus,zone" + rows(5, bus -> bus + "," + (zoned && bus > 2 ? "South" : "North")))
        .table(
            "branches",
            "branch,from_bus,to_bus,reactance_pu,limit_mw,shift_min_deg,shift_max_deg"
                + rows(
                    ends.length,
                    i ->
                        "L"
                            + i
                            + ","
                            + ends[i - 1]
                            + ",0."
                            + between(10, 30)
                            + ","
                            + between(70, 150)
                            + ","
                            + (i == 6 && random.nextBoolean() ? "-3,3" : ",")))
        .table(
            "load",
            "hour,2,3,5"
                + rows(
                    hours,
                    hour ->
                        hour
                            + ","
                            + between(30, 90)
                            + ","
                            + between(30, 90)
                            + ","
                            + between(30, 90)))
        .table(
            "prices",
            "hour,energy,spinning,non_spinning"
                + rows(
                    hours,
                    hour ->
                        hour + "," + between(15, 35) + "," + between(0, 6) + "," + between(0, 3)));
  }

  private void units() {
    folder.table(
        "units",
        "unit,genco,bus,min_mw,max_mw,cost_fixed,cost_linear,cost_quadratic,startup_cost,min_up_h,min_down_h,initial_h,"
            + "ramp_up_mw,ramp_down_mw,startup_limit_mw,shutdown_limit_mw,adjust_up_mw,adjust_down_mw,spinning_max_mw,non_spinning_max_mw"
            + rows(
                6,
                i ->
                    String.join(
                        ",",
                        "U" + i,
                        "G" + (1 + i % 3),
                        "" + (1 + i % 5),
                        "" + between(5, 20),
                        "" + between(70, 130),
                        "" + between(0, 150),
                        "" + between(10, 35),
                        "0.0" + between(0, 5),
                        "" + between(0, 200),
                        "" + between(1, 3),
                        "" + between(1, 3),
                        random.nextBoolean() ? "3" : "-3",
                        sometimes(between(20, 60)),
                        sometimes(between(20, 60)),
                        sometimes(between(30, 70)),
                        sometimes(between(30, 70)),
                        sometimes(between(0, 30)),
                        sometimes(between(0, 30)),
                        sometimes(between(5, 30)),
                        sometimes(between(5, 30)))));
  }
}
