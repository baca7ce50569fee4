package org.spuc.verify;

import static org.spuc.text.Column.number;
import static org.spuc.text.Column.text;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.spuc.scenario.Scenario;
import org.spuc.text.Columns;

/** A result folder's decisions, read back from its files. */
final class SavedResult {
  private static final Columns SCHEDULE =
      Columns.of(
              number("hour"),
              text("unit"),
              text("genco"),
              text("on"),
              number("preferred_mw"),
              number("spinning_mw"),
              number("non_spinning_mw"),
              number("low_mw"),
              number("high_mw"),
              number("final_mw"))
          .withOptional(
              number("inc_price"),
              number("dec_price"),
              text("first_on"),
              text("directed"),
              text("undirected_on"),
              number("priced_mw"),
              number("final_spinning_mw"),
              number("final_non_spinning_mw"),
              number("stored_mwh"),
              number("priced_spinning_mw"),
              number("priced_non_spinning_mw"),
              number("day_ahead_mw"));
  private static final Columns CONTROLS =
      Columns.of(number("hour"), text("branch"), number("tap_ratio"), number("shift_deg"))
          .withOptional(number("priced_shift_deg"));
  private static final Columns SHEDDING =
      Columns.of(number("hour"), text("bus"), number("voluntary_mw"), number("mandatory_mw"))
          .withOptional(number("adjusted_mw"));

  private static final Columns LINKS =
      Columns.of(number("hour"), text("link"), number("mw"), number("priced_mw"));

  /**
   * A row of schedule.csv, for a unit or a store. The values from {@code incPrice} to {@code
   * pricedMw} are read only from a result that the ISO settled.
   *
   * @param pricedReserve null unless the unit is in a reserve market
   * @param storedMwh null where the cell is empty, as it is for a unit
   * @param dayAheadMw null unless there was an earlier stage
   */
  record UnitHour(
      String genco,
      boolean on,
      double preferredMw,
      double spinningMw,
      double nonSpinningMw,
      double lowMw,
      double highMw,
      double finalMw,
      double incPrice,
      double decPrice,
      boolean firstOn,
      boolean directed,
      boolean undirectedOn,
      double pricedMw,
      HeldReserve finalReserve,
      @Nullable HeldReserve pricedReserve,
      @Nullable Double storedMwh,
      @Nullable Double dayAheadMw) {
    double reserveMw() {
      return spinningMw + nonSpinningMw;
    }

    HeldReserve plannedReserve() {
      return new HeldReserve(spinningMw, nonSpinningMw);
    }

    boolean inReserveMarket() {
      return pricedReserve != null;
    }

    /** The planned reserve that it keeps out of its offered range. */
    double soldOutsideMw() {
      return inReserveMarket() ? 0 : reserveMw();
    }
  }

  record LinkFlow(double mw, double pricedMw) {}

  record Setting(double tapRatio, double shiftDeg, double pricedShiftDeg) {}

  /** Load that was not served. The adjusted load is the voluntary part that came from dec bids. */
  record Shed(double voluntaryMw, double mandatoryMw, double adjustedMw) {}

  final JsonNode summary;
  final Horizon horizon;
  final HourlyRows<UnitHour> schedule;
  final HourlyRows<Setting> controls;
  final HourlyRows<Shed> shedding;
  final HourlyRows<LinkFlow> links;
  private final boolean reserveMarket;

  private final Tables tables;
  private final Map<String, String> gencoNames = new HashMap<>();
  private boolean settledByIso;

  SavedResult(Tables tables, JsonNode summary, Scenario scenario, Faults faults) {
    horizon = tables.horizon();
    reserveMarket = !scenario.demand().reserves().isEmpty();
    links = new HourlyRows<>(tables.nameOf("link_flows.csv"), "link", horizon, faults);
    this.tables = tables;
    this.summary = summary;
    schedule = new HourlyRows<>(tables.nameOf("schedule.csv"), "unit", horizon, faults);
    controls = new HourlyRows<>("controls.csv", "branch", horizon, faults);
    shedding = new HourlyRows<>(tables.nameOf("shedding.csv"), "bus", horizon, faults);
    fill(schedule, SCHEDULE, this::unitHour);
    if (!bidsOnly()) {
      settledByIso |= tables.arePriced();
      fill(controls, CONTROLS, this::setting);
      fill(
          shedding,
          SHEDDING,
          row ->
              new Shed(
                  row.numberOrZero("voluntary_mw"),
                  row.numberOrZero("mandatory_mw"),
                  row.numberOrZero("adjusted_mw")));
      if (!scenario.grid().links().isEmpty()) {
        fill(links, LINKS, row -> new LinkFlow(row.number("mw"), row.number("priced_mw")));
      }
    }
    tables.findings().throwIfFaulty();
  }

  private <T> void fill(HourlyRows<T> rows, Columns columns, Function<SavedTable.Row, T> value) {
    tables.read(rows.file(), columns, row -> rows.put(row, value.apply(row)));
  }

  private UnitHour unitHour(SavedTable.Row row) {
    settledByIso |= row.has("priced_mw") || row.has("undirected_on");
    return new UnitHour(
        gencoNames.computeIfAbsent(row.id("genco"), name -> name),
        row.flag("on"),
        row.number("preferred_mw"),
        row.number("spinning_mw"),
        row.number("non_spinning_mw"),
        row.number("low_mw"),
        row.number("high_mw"),
        row.number("final_mw"),
        settledByIso ? row.number("inc_price") : 0,
        settledByIso ? row.number("dec_price") : 0,
        settledByIso && row.flag("first_on"),
        settledByIso && row.flag("directed"),
        settledByIso && row.flag("undirected_on"),
        settledByIso ? row.number("priced_mw") : 0,
        reserve(row, row.has("final_spinning_mw") ? "final_" : ""),
        pricedReserve(row),
        row.has("stored_mwh") ? Double.valueOf(row.number("stored_mwh")) : null,
        SavedAccounts.ifReported(row, "day_ahead_mw"));
  }

  private static HeldReserve reserve(SavedTable.Row row, String prefix) {
    HeldReserve held =
        new HeldReserve(row.number(prefix + "spinning_mw"), row.number(prefix + "non_spinning_mw"));
    // Most units hold none, and a large result has millions of rows.
    return held.equals(HeldReserve.NONE) ? HeldReserve.NONE : held;
  }

  /** In first bids nothing is priced yet, and every unit is in the market if there is one. */
  private @Nullable HeldReserve pricedReserve(SavedTable.Row row) {
    if (reserveMarket && bidsOnly()) {
      return HeldReserve.NONE;
    }
    return reserveMarket && row.has("priced_spinning_mw") ? reserve(row, "priced_") : null;
  }

  private Setting setting(SavedTable.Row row) {
    return new Setting(
        row.number("tap_ratio"),
        row.number("shift_deg"),
        row.number(settledByIso ? "priced_shift_deg" : "shift_deg"));
  }

  /**
   * Whether the tables are those of a result that the ISO priced and settled, which no result of
   * release 0.1.0 is. The summary has no say in this.
   */
  boolean settledByIso() {
    return settledByIso;
  }

  /** Whether it holds first bids, which no ISO has seen. */
  boolean bidsOnly() {
    return !settledByIso && summary.path("kind").asText().equals("bid");
  }

  /** Whether it is the day's last stage. */
  boolean isCarriedOut() {
    return tables.isCarriedOut();
  }

  /** Whether the summary lists a file. */
  boolean lists(String file) {
    return summary.path("files").valueStream().anyMatch(name -> name.asText().equals(file));
  }
}
