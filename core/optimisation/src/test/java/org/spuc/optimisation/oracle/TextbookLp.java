package org.spuc.optimisation.oracle;

import static org.spuc.model.Numbers.NO_LIMIT;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.spuc.model.Branch;
import org.spuc.model.CostCurve;
import org.spuc.model.Grid;
import org.spuc.model.LoadBid;
import org.spuc.model.OperatingLimits;
import org.spuc.model.Unit;
import org.spuc.optimisation.solver.Expression;
import org.spuc.optimisation.solver.Program;
import org.spuc.optimisation.solver.Solution;
import org.spuc.optimisation.solver.Sum;

/**
 * A dispatch as the textbook's linear program, solved by GLOP. It has an angle for each bus in each
 * state of the grid, and no sensitivities. Each cost is the greatest of its tangents, and tangents
 * are added until they reach the true curve.
 */
public final class TextbookLp implements AutoCloseable {
  /** How far the tangents may lie below a cost, as a share of it. */
  private static final double TANGENT_ERROR = 1e-8;

  private record Running(CostCurve curve, Expression mw, Expression cost) {}

  private final Program program = new Program();
  private final Sum objective = new Sum();
  private final List<Running> running = new ArrayList<>();

  private TextbookLp() {}

  /** The least running cost of a commitment, less its earnings at these prices. */
  public static double leastNetCost(Unit unit, List<Boolean> on, double[] prices) {
    try (TextbookLp lp = new TextbookLp()) {
      List<Expression> outputs = lp.addUnit(unit, on);
      for (int t = 0; t < prices.length; t++) {
        lp.objective.add(-prices[t], outputs.get(t));
      }
      return lp.solve();
    }
  }

  /**
   * The least cost of running and of the dec bids taken, with the taps as given. It is infinite
   * where no dispatch is secure.
   */
  public static double leastCost(AwkwardMarket market, List<List<Boolean>> on) {
    try (TextbookLp lp = new TextbookLp()) {
      List<List<Expression>> outputs = new ArrayList<>();
      for (int i = 0; i < on.size(); i++) {
        outputs.add(lp.addUnit(market.units().get(i), on.get(i)));
      }
      for (int t = 0; t < market.demand().hours(); t++) {
        lp.addGrid(market.grid(), lp.injections(market, outputs, t));
      }
      return lp.solve();
    }
  }

  private List<Expression> addUnit(Unit unit, List<Boolean> on) {
    OperatingLimits limits = unit.limits();
    List<Expression> outputs = new ArrayList<>();
    Expression before = limits.initialMw() == null ? null : Expression.constant(limits.initialMw());
    for (int t = 0; t < on.size(); t++) {
      Expression mw = Expression.ZERO;
      if (on.get(t)) {
        mw = program.variable(limits.at(t).minMw(), limits.at(t).maxMw());
        if (!(t == 0 ? limits.initialH() > 0 : on.get(t - 1))) {
          program.row(mw, -NO_LIMIT, limits.startupLimitMw());
        } else if (before != null) {
          program.row(mw.minus(before), -limits.rampDownMw(), limits.rampUpMw());
        }
        if (t + 1 < on.size() && !on.get(t + 1)) {
          program.row(mw, -NO_LIMIT, limits.shutdownLimitMw());
        }
        Running hour = new Running(unit.costs().get(t), mw, free());
        addTangent(hour, limits.at(t).minMw());
        objective.add(hour.cost());
        running.add(hour);
      }
      outputs.add(mw);
      before = mw;
    }
    return outputs;
  }

  private void addTangent(Running hour, double atMw) {
    double slope = hour.curve().slopeAbove(atMw);
    program.row(
        hour.cost().plus(-slope, hour.mw()), hour.curve().cost(atMw) - slope * atMw, NO_LIMIT);
  }

  private Map<String, Sum> injections(AwkwardMarket market, List<List<Expression>> outputs, int t) {
    Map<String, Sum> byBus = new TreeMap<>();
    market.grid().buses().forEach(bus -> byBus.put(bus.id(), new Sum()));
    for (int i = 0; i < outputs.size(); i++) {
      byBus.get(market.units().get(i).bus()).add(outputs.get(i).get(t));
    }
    market.demand().loads().forEach(load -> byBus.get(load.bus()).add(-load.mw().get(t)));
    for (LoadBid bid : market.demand().bids()) {
      if (bid.hour() == t + 1 && bid.kind() == LoadBid.Kind.DEC) {
        Expression taken = program.variable(0, bid.mw());
        byBus.get(bid.bus()).add(taken);
        objective.add(bid.price(), taken);
      }
    }
    return byBus;
  }

  private void addGrid(Grid grid, Map<String, Sum> injections) {
    Map<Branch, Expression> shiftsDeg = new LinkedHashMap<>();
    for (Branch branch : grid.branches()) {
      shiftsDeg.put(branch, program.variable(branch.shiftDeg().min(), branch.shiftDeg().max()));
    }
    addState(injections, shiftsDeg, Branch::limitMw);
    for (Branch lost : grid.branches()) {
      Map<Branch, Expression> left = new LinkedHashMap<>(shiftsDeg);
      left.remove(lost);
      if (grid.outages().contains(lost.id())
          && joined(lost.fromBus(), lost.toBus(), left.keySet())) {
        addState(injections, left, Branch::emergencyLimitMw);
      }
    }
  }

  private static boolean joined(String from, String to, Set<Branch> branches) {
    Set<String> reached = new HashSet<>(Set.of(from));
    for (int pass = 0; pass < branches.size(); pass++) {
      for (Branch branch : branches) {
        if (reached.contains(branch.fromBus()) || reached.contains(branch.toBus())) {
          reached.addAll(List.of(branch.fromBus(), branch.toBus()));
        }
      }
    }
    return reached.contains(to);
  }

  private void addState(
      Map<String, Sum> injections,
      Map<Branch, Expression> shiftsDeg,
      ToDoubleFunction<Branch> limit) {
    Map<String, Expression> anglesDeg = new TreeMap<>();
    Map<String, Sum> balances = new TreeMap<>();
    injections.forEach(
        (bus, injection) -> {
          anglesDeg.put(bus, free());
          balances.put(bus, new Sum().add(injection.build()));
        });
    shiftsDeg.forEach(
        (branch, shiftDeg) -> {
          double limitMw = limit.applyAsDouble(branch);
          Expression flowMw = program.variable(-limitMw, limitMw);
          Expression dropDeg =
              anglesDeg.get(branch.fromBus()).minus(anglesDeg.get(branch.toBus())).minus(shiftDeg);
          double mwPerDegree =
              Math.toRadians(100) / (branch.reactancePu() * branch.tap().setting());
          program.equal(flowMw, dropDeg.times(mwPerDegree));
          balances.get(branch.fromBus()).add(-1, flowMw);
          balances.get(branch.toBus()).add(flowMw);
        });
    balances.values().forEach(balance -> program.equal(balance.build(), Expression.ZERO));
  }

  private Expression free() {
    return program.variable(-NO_LIMIT, NO_LIMIT);
  }

  private double solve() {
    program.minimise(objective.build());
    return program.solveLp(this::addTangents).map(Solution::objective).orElse(NO_LIMIT);
  }

  private boolean addTangents(Solution solution) {
    boolean added = false;
    for (Running hour : running) {
      double mw = solution.value(hour.mw());
      double cost = hour.curve().cost(mw);
      if (cost - solution.value(hour.cost()) > 1e-5 + TANGENT_ERROR * Math.abs(cost)) {
        addTangent(hour, mw);
        added = true;
      }
    }
    return added;
  }

  @Override
  public void close() {
    program.close();
  }
}
