package org.spuc.model.money;

/**
 * Whoever pays or is paid.
 *
 * @param id a GENCO's own; for any other party, its name in the tables
 */
public record Party(String id, boolean isGenco) {
  public static final Party LOADS = new Party("loads", false);

  /** The ISO as the owner of the lines. */
  public static final Party GRID = new Party("grid", false);

  /** Those from whom the GENCOs buy fuel and all else that running a unit takes. */
  public static final Party SUPPLIERS = new Party("suppliers", false);

  /** Whoever levies the carbon price. */
  public static final Party GOVERNMENT = new Party("government", false);

  private static final String GENCO_PREFIX = "genco:";

  public static Party genco(String id) {
    return new Party(id, true);
  }

  /** Its name in the ledger. A GENCO that could be taken for another party gets a prefix. */
  public String name() {
    boolean ambiguous =
        id.equals(LOADS.id)
            || id.equals(GRID.id)
            || id.equals(SUPPLIERS.id)
            || id.equals(GOVERNMENT.id)
            || id.startsWith(GENCO_PREFIX);
    return isGenco && ambiguous ? GENCO_PREFIX + id : id;
  }
}
