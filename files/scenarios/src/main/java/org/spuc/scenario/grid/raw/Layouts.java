package org.spuc.scenario.grid.raw;

import java.util.List;

/**
 * The fields of each kind of line under PSS/E's own names, as far as the last one that matters to a
 * DC flow.
 */
final class Layouts {
  private static final String THREE_RATES = " RATEA RATEB RATEC ";
  private static final String TWELVE_RATES =
      " RATE1 RATE2 RATE3 RATE4 RATE5 RATE6 RATE7 RATE8 RATE9 RATE10 RATE11 RATE12 ";

  static final List<String> HEADER = of("IC SBASE REV");
  static final List<String> LOAD =
      of("I ID STATUS AREA ZONE PL QL IP IQ YP YQ OWNER SCALE INTRPT DGENP DGENQ DGENM");
  static final List<String> FIXED_SHUNT = of("I ID STATUS GL");
  static final List<String> SWITCH = of("I J CKT X" + TWELVE_RATES + "STAT");
  static final List<String> TRANSFORMER =
      of("I J K CKT CW CZ CM MAG1 MAG2 NMETR NAME STAT O1 F1 O2 F2 O3 F3 O4 F4 VECGRP ZCOD");
  static final List<String> IMPEDANCES =
      of("R1-2 X1-2 SBASE1-2 R2-3 X2-3 SBASE2-3 R3-1 X3-1 SBASE3-1");
  static final List<String> AREA = of("I ISW PDES");
  static final List<String> TWO_TERMINAL_DC = of("NAME MDC RDC SETVL VSCHD");
  static final List<String> LINE_COMMUTATED_CONVERTER = of("IP");
  static final List<String> VSC_DC = of("NAME MDC");
  static final List<String> VSC_CONVERTER =
      of("IBUS TYPE MODE DCSET ACSET ALOSS BLOSS MINLOSS SMAX IMAX");
  static final List<String> MULTI_TERMINAL_DC = of("NAME NCONV NDCBS NDCLN MDC VCONV VCMOD VCONVN");
  static final List<String> MULTI_TERMINAL_CONVERTER =
      of("IB N ANGMX ANGMN RC XC EBAS TR TAP TPMX TPMN TSTP SETVL DCPF MARG CNVCOD");
  static final List<String> MULTI_SECTION_LINE = of("I J ID");

  static final List<String> SWITCHED_SHUNT = of("I");
  static final List<String> GNE = of("NAME MODEL NTERM");
  static final List<String> INDUCTION_MACHINE =
      of("I ID STAT SCODE DCODE AREA ZONE OWNER TCODE BCODE MBASE RATEKV PCODE PSET");

  private static final List<String> BUS_29 = of("I NAME BASKV IDE GL BL AREA");
  private static final List<String> BUS_31 = of("I NAME BASKV IDE AREA");
  private static final List<String> GENERATOR_29 =
      of("I ID PG QG QT QB VS IREG MBASE ZR ZX RT XT GTAP STAT");
  private static final List<String> GENERATOR_35 =
      of("I ID PG QG QT QB VS IREG NREG MBASE ZR ZX RT XT GTAP STAT");
  private static final List<String> BRANCH_29 =
      of("I J CKT R X B" + THREE_RATES + "GI BI GJ BJ ST");
  private static final List<String> BRANCH_34 =
      of("I J CKT R X B NAME" + TWELVE_RATES + "GI BI GJ BJ ST");
  private static final List<String> WINDING_29 =
      of("WINDV NOMV ANG" + THREE_RATES + "COD CONT RMA RMI VMA VMI NTP TAB");
  private static final List<String> WINDING_34 =
      of("WINDV NOMV ANG" + TWELVE_RATES + "COD CONT RMA RMI VMA VMI NTP TAB");
  private static final List<String> WINDING_35 =
      of("WINDV NOMV ANG" + TWELVE_RATES + "COD CONT NODE RMA RMI VMA VMI NTP TAB");

  private static final List<String> FACTS_29 =
      of("NAME I J MODE PDES QDES VSET SHMX TRMX VTMN VTMX VSMX IMX LINX OWNER SET1 SET2");
  private static final List<String> FACTS_30 =
      of("NAME I J MODE PDES QDES VSET SHMX TRMX VTMN VTMX VSMX IMX LINX RMPCT OWNER SET1 SET2");

  private Layouts() {}

  private static List<String> of(String names) {
    return List.of(names.split(" ", -1));
  }

  static List<String> bus(int version) {
    return version < 31 ? BUS_29 : BUS_31;
  }

  static List<String> generator(int version) {
    return version < 35 ? GENERATOR_29 : GENERATOR_35;
  }

  /** Some tools declare version 34 and keep the older line, which has a rating for the name. */
  static List<String> branch(int version, RawLine line) {
    int name = BRANCH_34.indexOf("NAME");
    boolean older =
        !line.quoted(name) && !Double.isNaN(line.value(name)) && line.size() <= BRANCH_34.size();
    return version < 34 || older ? BRANCH_29 : BRANCH_34;
  }

  static List<String> facts(int version) {
    return version < 30 ? FACTS_29 : FACTS_30;
  }

  /** The older line has 16 or 17 fields, and more tap positions than its voltage limit in pu. */
  static List<String> winding(int version, RawLine line) {
    double lowestVoltage = line.value(WINDING_29.indexOf("VMI"));
    boolean older =
        (line.size() == 16 || line.size() == 17)
            && lowestVoltage != 0
            && line.value(WINDING_29.indexOf("NTP")) > lowestVoltage;
    if (version < 34 || older) {
      return WINDING_29;
    }
    return version == 34 ? WINDING_34 : WINDING_35;
  }
}
