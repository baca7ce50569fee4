package org.spuc.model;

/**
 * What changes to one unit-hour are worth to its GENCO, in dollars. For a unit that is off, the
 * quantities are those it would choose if it ran.
 *
 * @param runValue what running at its best output is worth; negative if a loss
 * @param outputMw the output around which its adjustment range lies
 * @param reserveMw the reserve that it holds while it runs
 * @param reservePrice its price for releasing a MW of that reserve
 * @param raisePrice its price for each MW by which it raises its preferred output
 * @param lowerPrice its price for each MW by which it lowers its preferred output
 */
public record Ask(
    double runValue,
    double outputMw,
    double reserveMw,
    double reservePrice,
    double raisePrice,
    double lowerPrice) {

  /** These quantities at another ask's prices. One that holds no reserve has no price for it. */
  public Ask withPricesOf(Ask other) {
    return new Ask(
        runValue,
        outputMw,
        reserveMw,
        other.reserveMw > 0 ? other.reservePrice : reservePrice,
        other.raisePrice,
        other.lowerPrice);
  }
}
