package org.spuc.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.spuc.model.Numbers;

/** A scenario folder written by a test. In a table, a slash with spaces around it ends a row. */
public final class Folder {
  public static final Path ROOT = Path.of(System.getProperty("spuc.root"));

  private final Path path;

  public Folder(Path path) {
    this.path = path;
  }

  /**
   * A triangle of equal lines, in which a third of what goes from 1 to 3 passes through 2.
   *
   * <pre>
   *   Coal 1 ---- L13 ---- 3 Gas, load
   *         \             /
   *         L12 -- 2 -- L23
   * </pre>
   */
  public static Folder triangle(Path path) {
    return new Folder(path)
        .settings("hours: 2", "contingencies: [L12]")
        .table("buses", "bus / 1 / 2 / 3")
        .table(
            "branches",
            "branch,from_bus,to_bus,reactance_pu,limit_mw,emergency_limit_mw / L12,1,2,0.1,250,250"
                + " / L13,1,3,0.1,130,150 / L23,2,3,0.1,250,250")
        .table("load", "hour,3 / 1,100 / 2,210")
        .table("prices", "hour,energy / 1,20 / 2,30")
        .table(
            "units",
            "unit,genco,bus,min_mw,max_mw,cost_linear,startup_cost,initial_h /"
                + " Coal,A,1,50,250,15,0,10 / Gas,B,3,20,100,40,100,-10");
  }

  /** One bus, whose units a test then gives. */
  public static Folder oneBus(Path path, double[] loadMw, double[] prices) {
    return new Folder(path)
        .settings("hours: " + prices.length)
        .table("buses", "bus / 1")
        .table("load", "hour,1" + series(loadMw))
        .table("prices", "hour,energy" + series(prices));
  }

  /** A scenario that has every table, with accents and fractions in its cells. */
  public static Folder withEveryTable(Path path) {
    return new Folder(path)
        .settings(
            "hours: 2",
            "contingencies: [1-2]",
            "reserve_call_probability: 0.25",
            "keep_genco_totals: true")
        .table("buses", "bus,zone / 1,Süd / 2,Süd / 3,Nord")
        .table(
            "branches",
            "branch,from_bus,to_bus,reactance_pu,limit_mw,tap_min / L12,1,2,0.1,250.5,0.95 /"
                + " L13,1,3,0.15,1300, / L23,2,3,0.1,,")
        .table("branch_limits", "branch,hour,limit_mw,in_service / L23,2,900.5,true")
        .table("links", "link,from_bus,to_bus,max_mw,min_mw / DC,1,3,20.5,-10")
        .table(
            "reserve_requirements", "hour,zone,spinning_mw,non_spinning_mw / 1,,5.5, / 2,Süd,4,2")
        .table(
            "storage",
            "unit,genco,bus,charge_mw,discharge_mw,capacity_mwh,initial_mwh,charge_efficiency /"
                + " Akku,Énergie,2,10,12.5,40,20,0.85")
        .table("load", "hour,2,3 / 1,10.5,1.234 / 2,0,210.25")
        .table("load_bids", "bus,hour,kind,mw,price,end_price / 3,2,shed,5.5,300,400.5")
        .table("transfers", "from_zone,to_zone,max_mw,hour / Süd,Nord,80.5,2")
        .table("prices", "hour,genco,energy,spinning / 1,,20.5,1 / 2,,-3.25,0 / 2,Énergie,30,2")
        .table("positions", "hour,genco,contract_mw,contract_price / 1,B,10.5,22")
        .table("gencos", "genco,strategy,strategy_parameter,fuel_limit / B,markup,0.2,1e6")
        .table(
            "units",
            "unit,genco,bus,min_mw,max_mw,cost_linear,initial_h,must_run,spinning_max_mw /"
                + " Coal,Énergie,1,50,250.5,15.75,10,true,30 / Gas,B,3,20,100,,-10,false,")
        .table("availability", "unit,hour,max_mw / Coal,2,200.5")
        .table("cost_curves", "unit,mw,cost / Gas,20,800.5 / Gas,100,4500")
        .table("startup_costs", "unit,hours_off,cost / Gas,1,100.5 / Gas,5,200");
  }

  private static String series(double[] values) {
    return IntStream.range(0, values.length)
        .mapToObj(t -> " / " + (t + 1) + "," + Numbers.text(values[t]))
        .collect(Collectors.joining());
  }

  /** A file or folder of the reference data; the test is skipped where that is absent. */
  public static Path shared(String name) {
    Path file = ROOT.resolveSibling("shared").resolve(name);
    assumeTrue(Files.exists(file), "the reference data is not beside this checkout: " + name);
    return file;
  }

  public Folder settings(String... lines) {
    return file("scenario.yaml", "format: 1\nname: test\n" + String.join("\n", lines) + "\n");
  }

  public Folder table(String name, String rows) {
    return file(name + ".csv", rows.replace(" / ", "\n") + "\n");
  }

  public Folder file(String name, String text) {
    return bytes(name, text.getBytes(UTF_8));
  }

  public Folder bytes(String name, byte[] bytes) {
    try {
      Files.write(Files.createDirectories(path).resolve(name), bytes);
      return this;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Replaces text that the file must hold. */
  public Folder edit(String name, String from, String to) {
    assertTrue(text(name).contains(from), () -> name + " does not hold " + from);
    return file(name, text(name).replace(from, to));
  }

  public String text(String name) {
    try {
      return Files.readString(path.resolve(name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public Path path() {
    return path;
  }

  @Override
  public String toString() {
    return path.toString();
  }
}
