package org.spuc.importing;

import static org.spuc.model.Numbers.NO_LIMIT;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spuc.model.Availability;
import org.spuc.model.CostCurve;
import org.spuc.model.Numbers;
import org.spuc.model.OperatingLimits;
import org.spuc.model.Series;
import org.spuc.model.SwitchingCosts;
import org.spuc.model.Unit;
import org.spuc.scenario.grid.MatpowerCase;
import org.spuc.scenario.grid.NetworkCase;
import org.spuc.simulator.BadInputException;
import org.spuc.text.Findings;
import org.spuc.text.Limits;

/**
 * Imports a MATPOWER case with its generator costs. A case describes one moment, so its load is
 * scaled by a load shape to make a day.
 */
final class MatpowerImport {
  private static final int PIECEWISE = 1;
  private static final int POLYNOMIAL = 2;

  private MatpowerImport() {}

  static Source read(Path file, Series shape, Findings outer, Notes notes) {
    MatpowerCase source = MatpowerCase.read(file, outer);
    NetworkCase network = source.network(outer);
    Findings findings = new Findings();
    List<MatpowerCase.MatrixRow> generators = source.rows("gen", findings);
    List<MatpowerCase.MatrixRow> costs = source.rows("gencost", findings);
    if (costs.size() < generators.size()) {
      throw new BadInputException(
          file
              + ": mpc.gencost has "
              + costs.size()
              + " rows for "
              + generators.size()
              + " generators");
    }
    Limits.require(
        file.toString(),
        "bus-hours",
        (long) shape.size() * network.grid().buses().size(),
        Limits.BUS_HOURS);
    List<Unit> units = new ArrayList<>();
    DispatchableLoads dispatchable = new DispatchableLoads();
    for (int i = 0; i < generators.size(); i++) {
      MatpowerCase.MatrixRow generator = generators.get(i);
      MatpowerCase.MatrixRow cost = costs.get(i);
      String id = "U" + (i + 1);
      String fuel = source.fuels().size() == generators.size() ? source.fuels().get(i) : "";
      if (generator.get(8, "GEN_STATUS") <= 0
          || !network.loadMw().containsKey(generator.id(1, "GEN_BUS"))) {
        notes.leftOut("generators that are out of service", id);
      } else if (generator.get(9, "PMAX") <= 0 && generator.get(10, "PMIN") < 0) {
        double min = generator.get(10, "PMIN");
        double max = generator.get(9, "PMAX");
        requireOrdered(generator, min, max);
        notes.assumed(
            "a dispatchable load follows the load shape, with dec bids at its marginal benefit",
            id);
        findings
            .attempt(() -> curve(cost, min, max))
            .ifPresent(curve -> dispatchable.add(id, generator.id(1, "GEN_BUS"), min, max, curve));
      } else if (generator.get(9, "PMAX") <= 0) {
        notes.leftOut("generators with no output, such as condensers", id);
      } else {
        findings
            .attempt(() -> unit(id, generator, cost, shape.size(), notes).withTechnology(fuel))
            .ifPresent(units::add);
      }
    }
    findings.throwIfFaulty();
    notes.assumed("each bus's load, with its shunt conductance, follows the load shape");
    notes.assumed(
        "minimum up and down times are 1 h up to 50 MW, 3 h up to 200 MW and 5 h above; no ramp,"
            + " start-up or shut-down limit binds");
    notes.assumed("every unit has run for its minimum up time before hour 1, at an unknown output");
    notes.assumed("no outages; run with --contingencies all to study them");
    notes.leftOut("reactive power, voltages, losses and angle limits");
    return new Source(
        Importer.stem(file),
        network.grid(),
        dispatchable.demand(network, shape, notes),
        units,
        List.of());
  }

  private static Unit unit(
      String id,
      MatpowerCase.MatrixRow generator,
      MatpowerCase.MatrixRow cost,
      int hours,
      Notes notes) {
    double max = generator.get(9, "PMAX");
    double min = Math.max(0, generator.get(10, "PMIN"));
    if (min > generator.get(10, "PMIN")) {
      notes.assumed("a negative minimum output is 0, since units cannot consume", id);
    }
    requireOrdered(generator, min, max);
    int minimumH = max <= 50 ? 1 : max <= 200 ? 3 : 5;
    OperatingLimits limits =
        new OperatingLimits(
            Collections.nCopies(hours, new Availability(min, max, /* mustRun= */ false)),
            /* minUpH= */ minimumH,
            /* minDownH= */ minimumH,
            /* rampUpMw= */ NO_LIMIT,
            /* rampDownMw= */ NO_LIMIT,
            /* startupLimitMw= */ NO_LIMIT,
            /* shutdownLimitMw= */ NO_LIMIT,
            /* adjustUpMw= */ NO_LIMIT,
            /* adjustDownMw= */ NO_LIMIT,
            /* initialH= */ minimumH,
            /* initialMw= */ null);
    return Units.of(
        id,
        generator.id(1, "GEN_BUS"),
        limits,
        Collections.nCopies(hours, curve(cost, min, max)),
        SwitchingCosts.flat(cost.get(2, "STARTUP"), cost.get(3, "SHUTDOWN")));
  }

  private static void requireOrdered(MatpowerCase.MatrixRow generator, double minMw, double maxMw) {
    if (minMw > maxMw) {
      generator.fault(
          "PMIN", Numbers.text(minMw) + " is above PMAX, which is " + Numbers.text(maxMw));
    }
  }

  private static CostCurve curve(MatpowerCase.MatrixRow cost, double minMw, double maxMw) {
    int count = (int) Numbers.clamp(cost.get(4, "NCOST"), 0, cost.values().size());
    if (cost.get(1, "MODEL") == PIECEWISE) {
      CostCurve given =
          Units.curve(
              IntStream.range(0, count).mapToDouble(i -> cost.get(5 + 2 * i, "COST")).toArray(),
              IntStream.range(0, count).mapToDouble(i -> cost.get(6 + 2 * i, "COST")).toArray(),
              cost.place());
      // As in MATPOWER, the first and the last piece run on to the unit's limits.
      double[] mw =
          Stream.of(List.of(minMw), given.breakpoints(minMw, maxMw, 0), List.of(maxMw))
              .flatMap(List::stream)
              .mapToDouble(Double::doubleValue)
              .toArray();
      return Units.curve(mw, Arrays.stream(mw).map(given::cost).toArray(), cost.place());
    }
    if (cost.get(1, "MODEL") != POLYNOMIAL) {
      throw new BadInputException(cost.place() + ", column MODEL: it must be 1 or 2");
    }
    IntToDoubleFunction term = power -> power < count ? cost.get(4 + count - power, "COST") : 0;
    if (IntStream.range(3, count).anyMatch(power -> term.applyAsDouble(power) != 0)) {
      throw new BadInputException(
          cost.place() + ": a cost polynomial above the second degree cannot be represented");
    }
    if (term.applyAsDouble(2) < 0) {
      throw new BadInputException(
          cost.place()
              + ": non-convex costs cannot be represented: the quadratic term is negative");
    }
    return new CostCurve.Quadratic(
        term.applyAsDouble(0), term.applyAsDouble(1), term.applyAsDouble(2));
  }
}
