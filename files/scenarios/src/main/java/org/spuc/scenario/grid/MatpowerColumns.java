package org.spuc.scenario.grid;

import java.util.LinkedHashMap;
import java.util.Map;

/** The constants by which MATPOWER names its columns, bus types and cost models. */
final class MatpowerColumns {
  /**
   * What each function returns, in its order, which is not always that of the columns. A name has
   * the value after that of the name before it, unless it is given one.
   */
  private static final Map<String, String> FUNCTIONS =
      Map.of(
          "idx_bus",
          "PQ PV REF NONE BUS_I=1 BUS_TYPE PD QD GS BS BUS_AREA VM VA BASE_KV ZONE VMAX VMIN LAM_P"
              + " LAM_Q MU_VMAX MU_VMIN",
          "idx_brch",
          "F_BUS T_BUS BR_R BR_X BR_B RATE_A RATE_B RATE_C TAP SHIFT BR_STATUS PF=14 QF PT QT MU_SF"
              + " MU_ST ANGMIN=12 ANGMAX MU_ANGMIN=20 MU_ANGMAX",
          "idx_gen",
          "GEN_BUS PG QG QMAX QMIN VG MBASE GEN_STATUS PMAX PMIN MU_PMAX=22 MU_PMIN MU_QMAX MU_QMIN"
              + " PC1=11 PC2 QC1MIN QC1MAX QC2MIN QC2MAX RAMP_AGC RAMP_10 RAMP_30 RAMP_Q APF",
          "idx_cost",
          "PW_LINEAR POLYNOMIAL MODEL=1 STARTUP SHUTDOWN NCOST COST");

  private MatpowerColumns() {}

  /** What a function such as idx_bus returns, in order; empty for any other function. */
  static Map<String, Integer> returnedBy(String function) {
    Map<String, Integer> constants = new LinkedHashMap<>();
    if (FUNCTIONS.containsKey(function)) {
      int value = 0;
      for (String entry : FUNCTIONS.get(function).split(" ", -1)) {
        String[] parts = entry.split("=", -1);
        value = parts.length > 1 ? Integer.parseInt(parts[1]) : value + 1;
        constants.put(parts[0], value);
      }
    }
    return constants;
  }

  /** The names that define_constants gives to the columns of a case. */
  static Map<String, Integer> all() {
    Map<String, Integer> constants = new LinkedHashMap<>();
    FUNCTIONS.keySet().forEach(function -> constants.putAll(returnedBy(function)));
    return constants;
  }
}
