package org.spuc.importing;

import static org.spuc.model.Numbers.NO_LIMIT;
import static org.spuc.text.Column.number;
import static org.spuc.text.Column.text;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spuc.model.Availability;
import org.spuc.model.CostCurve;
import org.spuc.model.Numbers;
import org.spuc.model.OperatingLimits;
import org.spuc.model.Reliability;
import org.spuc.model.Series;
import org.spuc.model.StartupCost;
import org.spuc.model.SwitchingCosts;
import org.spuc.model.Unit;
import org.spuc.model.Usage;
import org.spuc.text.Cells;
import org.spuc.text.Column;
import org.spuc.text.Columns;
import org.spuc.text.Names;

/** The generators of RTS-GMLC. A cost is a heat rate times the fuel price. */
final class RtsUnits {
  private static final int POINTS = 5;
  private static final String CO2 = "Emissions_CO2_Lbs/MMBTU";
  private static final double TONNES_PER_POUND = 0.45359237e-3;

  static final Columns COLUMNS =
      Columns.of(
              text("GEN_UID"),
              text("Bus_ID"),
              text("Unit_Type"),
              number("PMax_MW"),
              number("PMin_MW"),
              number("Min_Down_Time_Hr"),
              number("Min_Up_Time_Hr"),
              number("Ramp_Rate_MW/Min"),
              number("Start_Time_Cold_Hr"),
              number("Start_Time_Warm_Hr"),
              number("Start_Heat_Cold_MBTU"),
              number("Start_Heat_Warm_MBTU"),
              number("Start_Heat_Hot_MBTU"),
              number("Non_Fuel_Start_Cost_$"),
              number("Fuel_Price_$/MMBTU"),
              number("Output_pct_0"),
              number("HR_avg_0"))
          .withOptional(
              number("Non_Fuel_Shutdown_Cost_$"),
              number("VOM"),
              number("FOR"),
              number("MTTR_Hr"),
              text("Category"),
              number(CO2),
              number("Pump_Load_MW"),
              number("Storage_Roundtrip_Efficiency"))
          .withOptional(laterPoints())
          .withOthers(Columns.Others.IGNORE);

  private RtsUnits() {}

  /** Lists the columns of the heat rate curve after its first point. */
  private static List<Column> laterPoints() {
    return IntStream.range(1, POINTS)
        .boxed()
        .flatMap(i -> Stream.of(number("Output_pct_" + i), number("HR_incr_" + i)))
        .toList();
  }

  static Optional<Unit> read(Cells row, RtsSeries series, Notes notes) {
    String id = row.id("GEN_UID");
    String bus = Names.withoutZeroFraction(row.id("Bus_ID"));
    String type = row.text("Unit_Type");
    if (row.number("PMax_MW") == 0) {
      notes.leftOut("synchronous condensers", id);
      return Optional.empty();
    }
    Optional<Series> max = series.of(id, "PMax MW", id);
    if (type.equals("CSP")) {
      notes.assumed("concentrating solar gives up to its hourly inflow, with no storage", id);
      max =
          series
              .of(id.replaceFirst("_\\d+$", "_HEAD_STORAGE"), "Natural_Inflow", id)
              .map(
                  inflow ->
                      Series.generate(
                          series.hours(), t -> Math.min(inflow.get(t), row.number("PMax_MW"))));
    }
    if (max.isEmpty()) {
      return Optional.of(thermal(id, bus, row, series.hours()));
    }
    Series most = max.get();
    Series least = series.of(id, "PMin MW", id).orElse(Series.of(new double[series.hours()]));
    return Optional.of(
        Units.profiled(
            id,
            bus,
            IntStream.range(0, series.hours())
                .mapToObj(t -> new Availability(least.get(t), most.get(t), /* mustRun= */ true))
                .toList(),
            t -> 0));
  }

  private static Unit thermal(String id, String bus, Cells row, int hours) {
    double min = row.number("PMin_MW");
    double ramp = 60 * row.number("Ramp_Rate_MW/Min");
    int minUp = wholeHours(row, "Min_Up_Time_Hr");
    OperatingLimits limits =
        new OperatingLimits(
            Collections.nCopies(
                hours, new Availability(min, row.number("PMax_MW"), /* mustRun= */ false)),
            /* minUpH= */ minUp,
            /* minDownH= */ wholeHours(row, "Min_Down_Time_Hr"),
            /* rampUpMw= */ ramp,
            /* rampDownMw= */ ramp,
            /* startupLimitMw= */ Math.max(min, ramp),
            /* shutdownLimitMw= */ Math.max(min, ramp),
            /* adjustUpMw= */ NO_LIMIT,
            /* adjustDownMw= */ NO_LIMIT,
            /* initialH= */ minUp,
            /* initialMw= */ null);
    NavigableMap<Integer, Double> heat =
        new TreeMap<>(Map.of(1, row.number("Start_Heat_Hot_MBTU")));
    heat.put(wholeHours(row, "Start_Time_Warm_Hr"), row.number("Start_Heat_Warm_MBTU"));
    heat.put(wholeHours(row, "Start_Time_Cold_Hr"), row.number("Start_Heat_Cold_MBTU"));
    List<StartupCost> starts =
        heat.entrySet().stream()
            .map(
                step ->
                    new StartupCost(
                        step.getKey(),
                        Numbers.round(
                            step.getValue() * row.number("Fuel_Price_$/MMBTU")
                                + row.number("Non_Fuel_Start_Cost_$"))))
            .toList();
    return Units.of(
            id,
            bus,
            limits,
            Collections.nCopies(
                hours, curve(row, row.number("Fuel_Price_$/MMBTU"), row.number("VOM", 0))),
            new SwitchingCosts(starts, row.number("Non_Fuel_Shutdown_Cost_$", 0)))
        .withEmission(emission(row));
  }

  /**
   * Tonnes of CO2, along the line through the heat input at the two ends of the curve. A line that
   * would start below zero runs from the origin instead.
   */
  private static Usage emission(Cells row) {
    double perMmbtu = TONNES_PER_POUND * row.number(CO2, 0);
    double minMw = row.number("PMin_MW");
    double maxMw = row.number("PMax_MW");
    CostCurve heat = curve(row, 1, 0);
    double slope = maxMw > minMw ? (heat.cost(maxMw) - heat.cost(minMw)) / (maxMw - minMw) : 0;
    double idle = Math.max(0, heat.cost(maxMw) - slope * maxMw);
    return new Usage(
        Numbers.round(perMmbtu * idle),
        Numbers.round(perMmbtu * (heat.cost(maxMw) - idle) / maxMw),
        Numbers.round(perMmbtu * row.number("Start_Heat_Hot_MBTU")));
  }

  static String technology(Cells row) {
    return row.text(row.has("Category") ? "Category" : "Unit_Type");
  }

  static Reliability reliability(Cells row) {
    double rate = row.number("FOR");
    row.require(rate >= 0 && rate < 1, "FOR", "must be at least 0 and below 1");
    return rate == 0 ? Reliability.PERFECT : new Reliability(rate, wholeHours(row, "MTTR_Hr"));
  }

  private static int wholeHours(Cells row, String column) {
    return (int) Math.max(1, Math.ceil(row.number(column)));
  }

  /**
   * Heat rates are in BTU per kWh. The first is the average up to the first point of the curve, and
   * the others are incremental.
   */
  private static CostCurve curve(Cells row, double perMmbtu, double otherPerMwh) {
    int count =
        (int)
            IntStream.range(0, POINTS)
                .takeWhile(
                    i -> row.has("Output_pct_" + i) && !row.text("Output_pct_" + i).equals("NA"))
                .count();
    double[] mw = new double[count];
    double[] cost = new double[count];
    for (int i = 0; i < count; i++) {
      mw[i] =
          i == 0
              ? row.number("PMin_MW")
              : Numbers.round(row.number("Output_pct_" + i) * row.number("PMax_MW"));
      double perMwh =
          row.number(i == 0 ? "HR_avg_0" : "HR_incr_" + i) / 1000 * perMmbtu + otherPerMwh;
      cost[i] = Numbers.round(i == 0 ? perMwh * mw[0] : cost[i - 1] + perMwh * (mw[i] - mw[i - 1]));
    }
    return Units.curve(mw, cost, row.place());
  }
}
