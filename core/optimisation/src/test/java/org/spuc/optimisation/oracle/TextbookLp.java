package org.spuc.optimisation.oracle;

import static org.spuc.model.Numbers.NO_LIMIT;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Branch;
import org.spuc.model.CostCurve;
import org.spuc.model.Grid;
import org.spuc.model.Link;
import org.spuc.model.LoadBid;
import org.spuc.model.OperatingLimits;
import org.spuc.model.ReserveOffer;
import org.spuc.model.ReserveRequirement;
import org.spuc.model.Series;
import org.spuc.model.StoreBid;
import org.spuc.model.StoreLimits;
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

  /** The price of each MW of reserve that lacks. */
  public static final double SHORTAGE = 2000;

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

  /** Whether a market's own commitment has a secure dispatch. */
  public static boolean feasible(AwkwardMarket market) {
    return leastCost(market, market.on()) < NO_LIMIT;
  }

  /**
   * The least cost of running and of the dec bids taken, with the taps as given. It is infinite
   * where no dispatch is secure.
   */
  public static double leastCost(AwkwardMarket market, List<List<Boolean>> on) {
    return leastCost(market, on, List.of());
  }

  /**
   * The same where each store charges only in the hours in which its given output is negative, and
   * discharges only in the others. With no outputs given, an hour may do both.
   */
  public static double leastCost(
      AwkwardMarket market, List<List<Boolean>> on, List<Series> storesMw) {
    try (TextbookLp lp = new TextbookLp()) {
      List<List<Expression>> outputs = new ArrayList<>();
      List<List<Expression>> stores =
          IntStream.range(0, market.stores().size())
              .mapToObj(
                  i ->
                      lp.addStore(
                          market.stores().get(i), storesMw.isEmpty() ? null : storesMw.get(i)))
              .toList();
      for (int i = 0; i < on.size(); i++) {
        outputs.add(lp.addUnit(market.units().get(i), on.get(i)));
      }
      for (int t = 0; t < market.demand().hours(); t++) {
        Map<String, Sum> injections = lp.injections(market, outputs, t);
        for (int i = 0; i < stores.size(); i++) {
          injections.get(market.stores().get(i).bus()).add(stores.get(i).get(t));
        }
        lp.addGrid(market.grid(), injections);
        lp.addReserve(market, on, outputs, t);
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

  private List<Expression> addStore(StoreBid bid, @Nullable Series directions) {
    StoreLimits limits = bid.limits();
    List<Expression> outputs = new ArrayList<>();
    Sum stored = new Sum().add(limits.initialMwh());
    for (int t = 0; t < bid.hours(); t++) {
      Expression in =
          program.variable(0, directions == null || directions.get(t) < 0 ? limits.chargeMw() : 0);
      Expression out =
          program.variable(
              0, directions == null || directions.get(t) >= 0 ? limits.dischargeMw() : 0);
      stored.add(limits.chargeEfficiency(), in).add(-1 / limits.dischargeEfficiency(), out);
      program.row(
          stored.build(),
          Math.max(limits.minMwh(), t + 1 == bid.hours() ? limits.finalMwh() : 0),
          limits.capacityMwh());
      objective.add(bid.dischargePrices().get(t), out).add(-bid.chargePrices().get(t), in);
      outputs.add(out.minus(in));
    }
    return outputs;
  }

  private void addReserve(
      AwkwardMarket market, List<List<Boolean>> on, List<List<Expression>> outputs, int t) {
    Map<String, Sum> spinning = new TreeMap<>();
    Map<String, Sum> both = new TreeMap<>();
    for (int i = 0; i < market.offers().size(); i++) {
      Unit unit = market.units().get(i);
      ReserveOffer offer = market.offers().get(i);
      boolean runs = on.get(i).get(t);
      Expression fast = program.variable(0, runs ? offer.spinningMw() : 0);
      Expression slow =
          program.variable(0, unit.limits().at(t).canRun() ? offer.nonSpinningMw() : 0);
      program.row(
          outputs.get(i).get(t).plus(fast).plus(slow), -NO_LIMIT, unit.limits().at(t).maxMw());
      objective.add((runs ? offer.runningPrices() : offer.standbyPrices()).get(t), fast.plus(slow));
      for (String area :
          List.of("", market.grid().buses().get(Integer.parseInt(unit.bus()) - 1).zone())) {
        spinning.computeIfAbsent(area, key -> new Sum()).add(fast);
        both.computeIfAbsent(area, key -> new Sum()).add(fast).add(slow);
      }
    }
    for (ReserveRequirement required : market.demand().reserves()) {
      String area = Objects.requireNonNullElse(required.zone(), "");
      if (required.hour() == t + 1) {
        require(spinning.getOrDefault(area, new Sum()), required.spinningMw());
        require(
            both.getOrDefault(area, new Sum()),
            required.nonSpinningMw() > 0 ? required.spinningMw() + required.nonSpinningMw() : 0);
      }
    }
  }

  private void require(Sum held, double mw) {
    Expression lacking = program.nonNegative();
    objective.add(SHORTAGE, lacking);
    program.row(held.build().plus(lacking), mw, NO_LIMIT);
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
    for (Link link : market.grid().links()) {
      Expression flowMw = program.variable(link.minMw(), link.maxMw());
      byBus.get(link.fromBus()).add(-1, flowMw);
      byBus.get(link.toBus()).add(flowMw);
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
