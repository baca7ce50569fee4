package org.spuc.benchmarks.search;

import static java.util.Objects.requireNonNull;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.spuc.model.Availability;
import org.spuc.model.Branch;
import org.spuc.model.BranchLimit;
import org.spuc.model.Bus;
import org.spuc.model.BusLoad;
import org.spuc.model.Control;
import org.spuc.model.Demand;
import org.spuc.model.Grid;
import org.spuc.model.Link;
import org.spuc.model.LoadBid;
import org.spuc.model.OperatingLimits;
import org.spuc.model.ReserveOffer;
import org.spuc.model.ReserveRequirement;
import org.spuc.model.StoreBid;
import org.spuc.model.StoreLimits;
import org.spuc.model.UnitBid;
import org.spuc.model.UseLimit;
import org.spuc.protocol.message.Dispatch;
import org.spuc.results.day.DayResult;

/**
 * Decides whether a day's units could be run securely, by a textbook MILP in bus angles that shares
 * no code with the market. It takes the limits as bid, and holds the taps where they are given.
 */
final class TextbookSecurity {
  private static final double FREE = Double.POSITIVE_INFINITY;

  /** What the schedule may give up. The market sheds no load for the sake of reserve. */
  enum Waiver {
    LOAD_AND_RESERVE,
    NOTHING
  }

  private record Term(double factor, MPVariable variable) {}

  private final MPSolver solver = MPSolver.createSolver("SCIP");
  private final Grid grid;
  private final Demand demand;
  private final double unitMw;
  private final int hours;

  /** By hour and bus. */
  private final List<Map<String, List<Term>>> supply = new ArrayList<>();

  /** By hour and bus, as the spinning and the non-spinning reserve of each unit. */
  private final List<Map<String, List<MPVariable[]>>> reserves = new ArrayList<>();

  private final Map<String, MPVariable[][]> onStartOutput = new HashMap<>();

  private TextbookSecurity(DayResult day, double unitMw) {
    grid = day.grid().grid();
    demand = day.grid().demand();
    hours = day.hours();
    this.unitMw = unitMw;
    for (int t = 0; t < hours; t++) {
      supply.add(new HashMap<>());
      reserves.add(new HashMap<>());
    }
  }

  /** Whether a secure schedule exists. MW are measured in the given unit, to keep them near 100. */
  static boolean exists(DayResult day, List<UseLimit> limits, double unitMw, Waiver waiver) {
    Loader.loadNativeLibraries();
    TextbookSecurity model = new TextbookSecurity(day, unitMw);
    for (Dispatch dispatch : day.dispatches().values()) {
      dispatch.units().forEach(unit -> model.addUnit(unit.bid()));
      dispatch.stores().forEach(store -> model.addStore(store.bid()));
    }
    limits.forEach(model::addUseLimit);
    for (int t = 0; t < model.hours; t++) {
      model.addLoad(t, waiver);
      model.addGrid(t);
      if (waiver == Waiver.NOTHING) {
        model.addRequirements(t);
      }
    }
    try {
      return model.solver.solve() == MPSolver.ResultStatus.OPTIMAL;
    } finally {
      model.solver.delete();
    }
  }

  private MPVariable power(double lowMw, double highMw) {
    return solver.makeNumVar(lowMw / unitMw, highMw / unitMw, "");
  }

  private static Term of(double factor, MPVariable variable) {
    return new Term(factor, variable);
  }

  private void row(double low, double high, List<Term> terms) {
    MPConstraint row = solver.makeConstraint(low, high);
    terms.forEach(
        term ->
            row.setCoefficient(
                term.variable(), row.getCoefficient(term.variable()) + term.factor()));
  }

  private void atMost(double bound, Term... terms) {
    row(-FREE, bound, List.of(terms));
  }

  private void inject(int t, String bus, double factor, MPVariable variable) {
    supply.get(t).computeIfAbsent(bus, key -> new ArrayList<>()).add(of(factor, variable));
  }

  /** Index 0 of each array is the hour before the day. */
  private void addUnit(UnitBid bid) {
    OperatingLimits limits = bid.limits();
    Double initialMw = limits.initiallyOn() ? limits.initialMw() : Double.valueOf(0);
    double big = Math.max(limits.greatestMw(), initialMw == null ? 0 : initialMw) / unitMw;
    MPVariable[] on = solver.makeBoolVarArray(hours + 1);
    MPVariable[] start = solver.makeBoolVarArray(hours + 1);
    MPVariable[] stop = solver.makeBoolVarArray(hours + 1);
    MPVariable[] mw = solver.makeNumVarArray(hours + 1, 0, big);
    onStartOutput.put(bid.unit(), new MPVariable[][] {on, start, mw});
    on[0].setBounds(limits.initiallyOn() ? 1 : 0, limits.initiallyOn() ? 1 : 0);
    if (initialMw != null) {
      mw[0].setBounds(initialMw / unitMw, initialMw / unitMw);
    }
    for (int h = 1; h <= hours; h++) {
      Availability range = limits.at(h - 1);
      row(0, 0, List.of(of(1, on[h]), of(-1, on[h - 1]), of(-1, start[h]), of(1, stop[h])));
      atMost(1, of(1, start[h]), of(1, stop[h]));
      row(range.mustRun() ? 1 : 0, range.canRun() ? 1 : 0, List.of(of(1, on[h])));
      atMost(0, of(range.minMw() / unitMw, on[h]), of(-1, mw[h]));
      atMost(0, of(1, mw[h]), of(-range.maxMw() / unitMw, on[h]));
      if (h > 1 || initialMw != null) {
        addRamp(mw[h], mw[h - 1], on[h - 1], limits.rampUpMw(), limits.startupLimitMw(), big);
        addRamp(mw[h - 1], mw[h], on[h], limits.rampDownMw(), limits.shutdownLimitMw(), big);
      }
      for (int later = h; later <= hours; later++) {
        if (later - h < limits.minUpH()) {
          atMost(0, of(1, start[h]), of(-1, on[later]));
        }
        if (later - h < limits.minDownH()) {
          atMost(1, of(1, stop[h]), of(1, on[later]));
        }
      }
      if (Math.abs(limits.initialH()) + h
          <= (limits.initiallyOn() ? limits.minUpH() : limits.minDownH())) {
        row(0, 0, List.of(of(1, on[h]), of(-1, on[0])));
      }
      inject(h - 1, bid.bus(), 1, mw[h]);
      addReserve(bid, h - 1, on[h], mw[h]);
    }
  }

  /** One output passes the other by the ramp if the other hour runs, and else by the step. */
  private void addRamp(
      MPVariable higher,
      MPVariable lower,
      MPVariable lowerOn,
      double rampMw,
      double stepMw,
      double big) {
    double step = Math.min(big, stepMw / unitMw);
    atMost(step, of(1, higher), of(-1, lower), of(step - Math.min(big, rampMw / unitMw), lowerOn));
  }

  private void addReserve(UnitBid bid, int t, MPVariable on, MPVariable mw) {
    ReserveOffer offer = bid.reserve();
    if (offer != null && bid.limits().at(t).canRun()) {
      MPVariable spinning = power(0, FREE);
      MPVariable other = power(0, offer.nonSpinningMw());
      atMost(0, of(1, spinning), of(-offer.spinningMw() / unitMw, on));
      atMost(bid.limits().at(t).maxMw() / unitMw, of(1, mw), of(1, spinning), of(1, other));
      reserves
          .get(t)
          .computeIfAbsent(bid.bus(), bus -> new ArrayList<>())
          .add(new MPVariable[] {spinning, other});
    }
  }

  private void addStore(StoreBid bid) {
    StoreLimits limits = bid.limits();
    MPVariable before = power(limits.initialMwh(), limits.initialMwh());
    for (int t = 0; t < hours; t++) {
      MPVariable charging = solver.makeBoolVar("");
      MPVariable in = power(0, FREE);
      MPVariable out = power(0, FREE);
      MPVariable after =
          power(
              Math.max(
                  limits.minMwh(),
                  t == hours - 1 && !limits.finalGivesWay() ? limits.finalMwh() : 0),
              limits.capacityMwh());
      atMost(0, of(1, in), of(-limits.chargeMw() / unitMw, charging));
      atMost(
          limits.dischargeMw() / unitMw, of(1, out), of(limits.dischargeMw() / unitMw, charging));
      row(
          0,
          0,
          List.of(
              of(1, before),
              of(limits.chargeEfficiency(), in),
              of(-1 / limits.dischargeEfficiency(), out),
              of(-1, after)));
      inject(t, bid.bus(), 1, out);
      inject(t, bid.bus(), -1, in);
      before = after;
    }
  }

  private void addUseLimit(UseLimit limit) {
    List<Term> used = new ArrayList<>();
    for (UseLimit.Rate rate : limit.rates()) {
      MPVariable[][] own = requireNonNull(onStartOutput.get(rate.unit()));
      for (int h = limit.firstHour(); h <= limit.lastHour(); h++) {
        used.add(of(rate.usage().perHour() / unitMw, own[0][h]));
        used.add(of(rate.usage().perStart() / unitMw, own[1][h]));
        used.add(of(rate.usage().perMwh(), own[2][h]));
      }
    }
    row(-FREE, limit.most() / unitMw, used);
  }

  private void addLoad(int t, Waiver waiver) {
    for (BusLoad load : demand.loads()) {
      double mw = load.mw().get(t);
      double flexibleMw =
          demand.bids().stream()
              .filter(
                  bid ->
                      bid.hour() == t + 1
                          && bid.bus().equals(load.bus())
                          && bid.kind() == LoadBid.Kind.DEC)
              .mapToDouble(LoadBid::mw)
              .sum();
      inject(
          t,
          load.bus(),
          -1,
          power(waiver == Waiver.NOTHING ? mw - flexibleMw : Math.min(0, mw), mw));
    }
    for (Link link : grid.links()) {
      MPVariable flow = power(link.minMw(), link.maxMw());
      inject(t, link.fromBus(), -1, flow);
      inject(t, link.toBus(), 1, flow);
    }
  }

  private void addGrid(int t) {
    List<Branch> branches = inService(t);
    Map<String, MPVariable> shifts = new HashMap<>();
    for (Branch branch : grid.branches()) {
      Control shift = branch.shiftDeg();
      shifts.put(
          branch.id(),
          solver.makeNumVar(Math.toRadians(shift.min()), Math.toRadians(shift.max()), ""));
    }
    addState(t, branches, shifts, Branch::limitMw);
    for (String outage : grid.outages()) {
      List<Branch> left = branches.stream().filter(branch -> !branch.id().equals(outage)).toList();
      if (left.size() < branches.size() && islands(left) == islands(branches)) {
        addState(t, left, shifts, Branch::emergencyLimitMw);
      }
    }
  }

  private List<Branch> inService(int t) {
    Map<String, Branch> branches = new LinkedHashMap<>();
    grid.branches().forEach(branch -> branches.put(branch.id(), branch));
    for (BranchLimit row : demand.branchLimits()) {
      if (row.hour() == t + 1) {
        branches.computeIfPresent(
            row.branch(),
            (id, own) ->
                row.inService()
                    ? own.withLimits(
                        Objects.requireNonNullElse(row.limitMw(), own.limitMw()),
                        Objects.requireNonNullElse(row.emergencyLimitMw(), own.emergencyLimitMw()))
                    : null);
      }
    }
    return List.copyOf(branches.values());
  }

  private long islands(List<Branch> branches) {
    Map<String, String> labels = new HashMap<>();
    grid.buses().forEach(bus -> labels.put(bus.id(), bus.id()));
    for (Branch branch : branches) {
      String from = labels.get(branch.fromBus());
      String to = labels.get(branch.toBus());
      labels.replaceAll((bus, label) -> label.equals(from) ? requireNonNull(to) : label);
    }
    return labels.values().stream().distinct().count();
  }

  private void addState(
      int t,
      List<Branch> branches,
      Map<String, MPVariable> shifts,
      ToDoubleFunction<Branch> limit) {
    Map<String, MPVariable> angles = new HashMap<>();
    Map<String, List<Term>> balances = new LinkedHashMap<>();
    for (Bus bus : grid.buses()) {
      angles.put(bus.id(), solver.makeNumVar(-FREE, FREE, ""));
      balances.put(bus.id(), new ArrayList<>(supply.get(t).getOrDefault(bus.id(), List.of())));
    }
    for (Branch branch : branches) {
      double limitMw = limit.applyAsDouble(branch);
      double perRadian = 100 / (branch.reactancePu() * branch.tap().setting() * unitMw);
      MPVariable flow = power(-limitMw, limitMw);
      row(
          0,
          0,
          List.of(
              of(-1, flow),
              of(perRadian, requireNonNull(angles.get(branch.fromBus()))),
              of(-perRadian, requireNonNull(angles.get(branch.toBus()))),
              of(-perRadian, requireNonNull(shifts.get(branch.id())))));
      requireNonNull(balances.get(branch.fromBus())).add(of(-1, flow));
      requireNonNull(balances.get(branch.toBus())).add(of(1, flow));
    }
    balances.values().forEach(terms -> row(0, 0, terms));
  }

  private void addRequirements(int t) {
    for (ReserveRequirement need : demand.reserves()) {
      if (need.hour() == t + 1) {
        List<MPVariable[]> held =
            grid.buses().stream()
                .filter(bus -> need.covers(bus.zone()))
                .flatMap(bus -> reserves.get(t).getOrDefault(bus.id(), List.of()).stream())
                .toList();
        row(need.spinningMw() / unitMw, FREE, held.stream().map(both -> of(1, both[0])).toList());
        row(
            need.totalMw() / unitMw,
            FREE,
            held.stream().flatMap(Arrays::stream).map(each -> of(1, each)).toList());
      }
    }
  }
}
