import java.nio.file.Path;
import org.spuc.simulator.BadInputException;
import org.spuc.simulator.Spuc;

/** Runs each scenario that follows the result folder, and prints its headline or its faults. */
public class RunMarket {
  public static void main(String[] arguments) throws Exception {
    for (int i = 1; i < arguments.length; i++) {
      try {
        Spuc.Result result = Spuc.run(Path.of(arguments[i]), Path.of(arguments[0]));
        System.out.println("folder " + result.folder());
        System.out.println("status " + result.status());
        System.out.println("rebids " + result.rebids());
        System.out.println("shed " + result.shedMwh());
        System.out.println("first " + result.firstBidProfit().get("WestPower"));
        System.out.println("expected " + result.expectedProfit().get("WestPower"));
        System.out.println("realised " + result.realisedProfit().get("WestPower"));
      } catch (BadInputException e) {
        System.out.println("faults " + e.faults());
        System.out.println("warnings " + e.warnings());
      }
    }
  }
}
