package org.spuc.results.report;

import static java.util.Objects.requireNonNull;
import static org.spuc.results.report.Report.rounded;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Branch;
import org.spuc.model.Grid;
import org.spuc.model.Link;
import org.spuc.model.Numbers;
import org.spuc.protocol.message.Outcome;
import org.spuc.results.day.BranchHours;
import org.spuc.results.day.DayResult;

/** What the report shows of the network. */
record GridView(List<BusView> buses, List<BranchView> branches, List<LinkView> links) {
  private static final int BUSIEST = 12;

  /** The loading, in percent, from which a line counts as full. */
  private static final double AT_LIMIT = 99.85;

  record BusView(String id, List<BigDecimal> price) {}

  /**
   * A branch, with its two buses given by their positions in the list of buses.
   *
   * @param loading for each hour, its flow as a percentage of its limit, in the intact grid or
   *     after the worst outage; empty if it has no limit
   */
  record BranchView(String id, int from, int to, List<BigDecimal> loading) {}

  /** A DC link, with its buses given like those of a branch. */
  record LinkView(String id, int from, int to, double minMw, double maxMw, List<BigDecimal> mw) {}

  /**
   * One of the most loaded branches.
   *
   * @param outage the outage that causes its highest loading of the day; null if that is in the
   *     intact grid
   */
  record BusyLine(
      String id,
      String fromBus,
      String toBus,
      List<BigDecimal> loading,
      long hoursAtLimit,
      int worstHour,
      @Nullable String outage,
      long flowMw,
      long limitMw) {}

  /** A branch's loading in percent, over the settled hours. */
  private record Loading(Branch branch, BranchHours hourly, Outcome.BranchFlows flows, int hours) {
    boolean limited() {
      return IntStream.range(0, hours)
          .mapToObj(this::branchAt)
          .mapToDouble(own -> Math.min(own.limitMw(), own.emergencyLimitMw()))
          .anyMatch(mw -> mw > 0 && mw < Numbers.NO_LIMIT);
    }

    Branch branchAt(int t) {
      return hourly.at(branch, t);
    }

    /** A branch that is out of service has no loading. */
    private static double percent(double flowMw, double limitMw) {
      return limitMw == 0 ? 0 : 100 * Math.abs(flowMw) / limitMw;
    }

    double intact(int t) {
      return percent(flows.intactMw().get(t), branchAt(t).limitMw());
    }

    double afterOutage(int t) {
      return flows.worstOutages().get(t) == 0
          ? 0
          : percent(flows.worstMw().get(t), branchAt(t).emergencyLimitMw());
    }

    double at(int t) {
      return Math.max(intact(t), afterOutage(t));
    }

    int worstT() {
      int worst = 0;
      for (int t = 1; t < hours; t++) {
        worst = Math.round(100 * at(t)) > Math.round(100 * at(worst)) ? t : worst;
      }
      return worst;
    }

    long hoursAtLimit() {
      return IntStream.range(0, hours).filter(t -> at(t) >= AT_LIMIT).count();
    }
  }

  private record Ranked(Loading loading, long peakPerMille, long hoursAtLimit) {}

  static GridView of(DayResult day) {
    Grid grid = day.grid().grid();
    Outcome outcome = day.outcome();
    int hours = day.opened().settledHours();
    Map<String, Integer> positions = new HashMap<>();
    grid.buses().forEach(bus -> positions.put(bus.id(), positions.size()));
    ToIntFunction<String> position = bus -> requireNonNull(positions.get(bus));
    return new GridView(
        IntStream.range(0, grid.buses().size())
            .mapToObj(
                i ->
                    new BusView(
                        grid.buses().get(i).id(),
                        rounded(hours, 2, outcome.prices().get(i).price()::get)))
            .toList(),
        loadings(day).map(loading -> branch(loading, position)).toList(),
        IntStream.range(0, grid.links().size())
            .mapToObj(
                i ->
                    link(
                        grid.links().get(i),
                        rounded(hours, 2, outcome.links().get(i).mw()::get),
                        position))
            .toList());
  }

  static List<BusyLine> busiest(DayResult day) {
    List<String> outages = day.studiedOutages();
    return loadings(day)
        .filter(Loading::limited)
        .map(each -> new Ranked(each, Math.round(10 * each.at(each.worstT())), each.hoursAtLimit()))
        .sorted(
            Comparator.comparingLong(Ranked::peakPerMille)
                .thenComparingLong(Ranked::hoursAtLimit)
                .reversed())
        .limit(BUSIEST)
        .map(each -> busy(each.loading(), outages))
        .toList();
  }

  private static Stream<Loading> loadings(DayResult day) {
    List<Branch> branches = day.grid().grid().branches();
    List<Outcome.BranchFlows> flows = day.outcome().flows();
    int hours = day.opened().settledHours();
    BranchHours hourly = new BranchHours(day);
    return IntStream.range(0, branches.size())
        .mapToObj(i -> new Loading(branches.get(i), hourly, flows.get(i), hours));
  }

  private static BranchView branch(Loading loading, ToIntFunction<String> position) {
    Branch branch = loading.branch();
    return new BranchView(
        branch.id(),
        position.applyAsInt(branch.fromBus()),
        position.applyAsInt(branch.toBus()),
        rounded(loading.limited() ? loading.hours() : 0, 1, loading::at));
  }

  private static LinkView link(Link link, List<BigDecimal> mw, ToIntFunction<String> position) {
    return new LinkView(
        link.id(),
        position.applyAsInt(link.fromBus()),
        position.applyAsInt(link.toBus()),
        link.minMw(),
        link.maxMw(),
        mw);
  }

  private static BusyLine busy(Loading loading, List<String> outages) {
    Outcome.BranchFlows flows = loading.flows();
    int t = loading.worstT();
    Branch branch = loading.branchAt(t);
    boolean byOutage = loading.afterOutage(t) > loading.intact(t) + 1e-3;
    return new BusyLine(
        branch.id(),
        branch.fromBus(),
        branch.toBus(),
        rounded(loading.hours(), 1, loading::at),
        loading.hoursAtLimit(),
        t + 1,
        byOutage ? outages.get(flows.worstOutages().get(t) - 1) : null,
        Math.round(Math.abs((byOutage ? flows.worstMw() : flows.intactMw()).get(t))),
        Math.round(byOutage ? branch.emergencyLimitMw() : branch.limitMw()));
  }
}
