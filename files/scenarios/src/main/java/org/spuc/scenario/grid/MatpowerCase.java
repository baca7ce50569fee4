package org.spuc.scenario.grid;

import static org.spuc.model.Numbers.NO_LIMIT;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.spuc.model.Branch;
import org.spuc.model.Control;
import org.spuc.model.Numbers;
import org.spuc.model.Series;
import org.spuc.simulator.BadInputException;
import org.spuc.text.Findings;
import org.spuc.text.Limits;
import org.spuc.text.TextFile;
import org.spuc.text.Words;

/**
 * A MATPOWER case. Its branches are L1, L2 and so on by their rows, and its areas are the zones.
 */
public final class MatpowerCase {
  static final Set<String> FIELDS = Set.of("baseMVA", "bus", "gen", "branch", "gencost", "dcline");

  private static final int REFERENCE = 3;
  private static final int ISOLATED = 4;

  private final String file;
  private final Map<String, Matrix> matrices;
  private final List<String> fuels;

  MatpowerCase(String file, Map<String, Matrix> matrices, List<String> fuels) {
    this.fuels = fuels;
    this.file = file;
    this.matrices = matrices;
  }

  /** Reads a {@code .mat} file, or the text of a {@code .m} file. */
  public static MatpowerCase read(Path file, Findings findings) {
    return Networks.extension(file).equals("mat")
        ? MatpowerBinary.parse(file)
        : MatpowerProgram.read(
            file.toString(), TextFile.read(file, Limits.FILE_BYTES, findings), findings);
  }

  /** A row of a matrix, whose columns count from 1 as in MATPOWER's manual. */
  public record MatrixRow(String place, Series values, Findings findings) {
    /**
     * Returns a number that must be present and finite. Otherwise it records a fault and returns 0.
     */
    public double get(int column, String name) {
      double value = column <= values.size() ? values.get(column - 1) : Double.NaN;
      if (!(Math.abs(value) <= Limits.MAGNITUDE)) {
        fault(
            name,
            column <= values.size()
                ? Numbers.text(value) + " is not a number that spuc can use"
                : "the row is too short");
        return 0;
      }
      return value;
    }

    /** Returns a rating. Both 0 and infinity mean that there is no limit. */
    double rating(int column, String name) {
      double value =
          column <= values.size() && values.get(column - 1) > Limits.MAGNITUDE
              ? 0
              : get(column, name);
      if (value < 0) {
        fault(name, Numbers.text(value) + " must not be negative");
      }
      return value <= 0 ? NO_LIMIT : value;
    }

    public String id(int column, String name) {
      return Numbers.text(get(column, name));
    }

    public void fault(String column, String cause) {
      findings.fault(place + ", column " + column, cause);
    }
  }

  /** The labels of {@code mpc.genfuel} in a {@code .m} file; none if it has no such list. */
  public List<String> fuels() {
    return fuels;
  }

  /** The rows of a matrix that the case must have. */
  public List<MatrixRow> rows(String field, Findings findings) {
    Matrix matrix = matrices.get(field);
    if (matrix == null) {
      throw new BadInputException(file + ": the case has no mpc." + field);
    }
    List<MatrixRow> rows =
        matrix.rows().stream()
            .map(row -> new MatrixRow(file + ", " + row.place(), row.values(), findings))
            .toList();
    // Cost rows of different lengths are common, and each says how long it is.
    rows.stream()
        .filter(
            row -> row.values().size() != rows.get(0).values().size() && !field.equals("gencost"))
        .forEach(
            row ->
                findings.fault(
                    row.place(),
                    "this row of mpc."
                        + field
                        + " has "
                        + row.values().size()
                        + " columns, and the first has "
                        + rows.get(0).values().size()));
    return rows;
  }

  /** Returns the grid, with the dispatch that the file contains. */
  public NetworkCase network(Findings outer) {
    Findings findings = new Findings();
    NetworkBuilder network = new NetworkBuilder(file, findings);
    Set<String> isolated = new LinkedHashSet<>();
    for (MatrixRow row : rows("bus", findings)) {
      String id = row.id(1, "BUS_I");
      if (row.get(2, "BUS_TYPE") == ISOLATED) {
        isolated.add(id);
        continue;
      }
      network.addBus(id, row.id(7, "BUS_AREA"), row.place());
      network.addLoad(id, row.get(3, "PD") + row.get(5, "GS"));
      if (row.get(2, "BUS_TYPE") == REFERENCE) {
        network.addReference(id);
      }
    }
    for (MatrixRow row : rows("gen", findings)) {
      if (row.get(8, "GEN_STATUS") > 0 && !isolated.contains(row.id(1, "GEN_BUS"))) {
        network.addGeneration(row.id(1, "GEN_BUS"), row.get(2, "PG"), row.place());
      }
    }
    addBranches(network, isolated, findings);
    if (!isolated.isEmpty()) {
      findings.warn(
          file,
          "isolated buses are left out, with all that is connected to them: "
              + Words.few(isolated));
    }
    if (matrices.containsKey("dcline") && !rows("dcline", findings).isEmpty()) {
      findings.warn(file, "mpc.dcline is left out, as MATPOWER leaves it out by default");
    }
    return network.build(outer);
  }

  /** A case may stand in a minute reactance for a direct tie, as MATPOWER's case16am does. */
  private static double reactancePu(MatrixRow row, double baseMva) {
    double reactancePu = row.get(4, "BR_X") * (100 / baseMva);
    if (reactancePu == 0 || Math.abs(reactancePu) >= NetworkBuilder.SMALLEST_REACTANCE) {
      return reactancePu;
    }
    row.findings()
        .warn(row.place(), "the reactance is raised to 0.00000001 pu, the least that spuc takes");
    return Math.copySign(NetworkBuilder.SMALLEST_REACTANCE, reactancePu);
  }

  private void addBranches(NetworkBuilder network, Set<String> isolated, Findings findings) {
    double baseMva =
        rows("baseMVA", findings).stream()
            .mapToDouble(row -> row.get(1, "baseMVA"))
            .findFirst()
            .orElse(0);
    if (baseMva <= 0) {
      throw new BadInputException(file + ": mpc.baseMVA must be above 0");
    }
    int count = 0;
    for (MatrixRow row : rows("branch", findings)) {
      double normal = row.rating(6, "RATE_A");
      double emergency =
          DoubleStream.of(row.rating(8, "RATE_C"), row.rating(7, "RATE_B"))
              .filter(rate -> rate < NO_LIMIT)
              .findFirst()
              .orElse(normal);
      double tap = row.get(9, "TAP");
      Branch branch =
          new Branch(
              "L" + ++count,
              row.id(1, "F_BUS"),
              row.id(2, "T_BUS"),
              reactancePu(row, baseMva),
              normal,
              emergency,
              Control.fixed(tap == 0 ? 1 : tap),
              Control.fixed(row.get(10, "SHIFT")));
      if (row.get(11, "BR_STATUS") > 0
          && !isolated.contains(branch.fromBus())
          && !isolated.contains(branch.toBus())) {
        network.addBranch(branch, row.place());
      } else {
        network.addIdle(branch);
      }
    }
  }
}
