package org.spuc.importing;

import static org.spuc.text.Column.number;
import static org.spuc.text.Column.text;

import java.nio.file.Path;
import org.spuc.model.Numbers;
import org.spuc.model.Store;
import org.spuc.model.StoreLimits;
import org.spuc.simulator.BadInputException;
import org.spuc.text.Cells;
import org.spuc.text.Columns;
import org.spuc.text.Findings;
import org.spuc.text.Names;

/** The batteries of RTS-GMLC, whose power is in gen.csv and whose energy is in storage.csv. */
final class RtsStores {
  private static final Columns VOLUMES =
      Columns.of(
              text("GEN_UID"),
              number("Max_Volume_GWh"),
              number("Initial_Volume_GWh"),
              text("position"))
          .withOthers(Columns.Others.IGNORE);

  private RtsStores() {}

  /**
   * Reads the store in a row of gen.csv. The source draws it as a pumped plant, whose head
   * reservoir holds the energy.
   */
  static Store read(Cells row, Path volumes, int hours, Findings findings, Notes notes) {
    String id = row.id("GEN_UID");
    Cells head =
        RtsImport.rows(volumes, VOLUMES, findings).stream()
            .filter(each -> each.text("GEN_UID").equals(id) && each.text("position").equals("head"))
            .findFirst()
            .orElseThrow(() -> new BadInputException(volumes + ": no head storage for " + id));
    double initialMwh = Numbers.round(1000 * head.number("Initial_Volume_GWh"));
    StoreLimits limits =
        new StoreLimits(
            row.number("Pump_Load_MW"),
            row.number("PMax_MW"),
            Numbers.round(1000 * head.number("Max_Volume_GWh")),
            /* minMwh= */ 0,
            initialMwh,
            /* finalMwh= */ initialMwh,
            row.number("Storage_Roundtrip_Efficiency") / 100,
            /* dischargeEfficiency= */ 1);
    findings.throwIfFaulty();
    notes.assumed(
        "a battery's whole round-trip loss falls on charging, and it ends with at least its initial"
            + " energy",
        id);
    return Stores.checked(
        new Store(id, Names.withoutZeroFraction(row.id("Bus_ID")), limits, row.number("VOM", 0)),
        hours,
        row.place());
  }
}
