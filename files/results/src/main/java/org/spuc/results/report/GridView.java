package org.spuc.results.report;

import static java.util.Objects.requireNonNull;
import static org.spuc.results.report.Report.rounded;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Branch;
import org.spuc.model.Grid;
import org.spuc.model.Link;
import org.spuc.model.Numbers;
import org.spuc.model.Series;
import org.spuc.protocol.message.Outcome;
import org.spuc.results.run.RunRecord;
import org.spuc.results.run.Settlement;
import org.spuc.results.run.Shortage;

/** What the report shows of the grid and its load. */
record GridView(
    List<BusView> buses,
    List<BranchView> branches,
    List<BigDecimal> loadMw,
    List<BigDecimal> meanPrice,
    List<BigDecimal> unservedMw,
    List<Outcome.ControlSetting> controls,
    List<Outcome.Shedding> shedding,
    List<Outcome.Residual> residuals,
    List<Shortage> shortages,
    List<LinkView> links) {

  /** The page shows at most this many rows of a list. The CSV files have them all. */
  private static final int MOST_ROWS = 2000;

  record BusView(String id, List<BigDecimal> price) {}

  /**
   * A branch, with its two buses given by their positions in the list of buses.
   *
   * @param loading for each hour, its flow as a percentage of its limit, in the intact grid or
   *     after the worst outage; empty if it has no limit
   * @param outage the outage that causes its highest loading of the day; null if that is in the
   *     intact grid
   */
  record BranchView(
      String id,
      int from,
      int to,
      List<BigDecimal> loading,
      int worstHour,
      @Nullable String outage,
      long flowMw,
      long limitMw) {}

  /** A DC link, with its buses given like those of a branch. */
  record LinkView(String id, int from, int to, double minMw, double maxMw, List<BigDecimal> mw) {}

  static GridView of(RunRecord record, Settlement settlement) {
    Grid grid = record.grid().grid();
    Outcome outcome = record.outcome();
    int hours = record.hours();
    Map<String, Integer> positions = new HashMap<>();
    grid.buses().forEach(bus -> positions.put(bus.id(), positions.size()));
    List<String> outages = record.studiedOutages();
    double[] unserved = new double[hours];
    outcome
        .shedding()
        .forEach(
            row ->
                unserved[row.hour() - 1] += row.adjustedMw() + row.offeredMw() + row.mandatoryMw());
    return new GridView(
        IntStream.range(0, grid.buses().size())
            .mapToObj(
                i ->
                    new BusView(
                        grid.buses().get(i).id(),
                        rounded(hours, 2, outcome.prices().get(i).price()::get)))
            .toList(),
        IntStream.range(0, grid.branches().size())
            .mapToObj(
                i -> branch(grid.branches().get(i), outcome.flows().get(i), positions, outages))
            .toList(),
        rounded(hours, 1, t -> record.grid().demand().totalMw(t)),
        rounded(hours, 2, settlement::systemPrice),
        rounded(hours, 1, t -> unserved[t]),
        some(outcome.controls()),
        some(outcome.shedding()),
        some(outcome.residuals()),
        some(Shortage.in(outcome)),
        IntStream.range(0, grid.links().size())
            .mapToObj(i -> link(grid.links().get(i), outcome.links().get(i).mw(), positions))
            .toList());
  }

  private static LinkView link(Link link, Series mw, Map<String, Integer> buses) {
    return new LinkView(
        link.id(),
        requireNonNull(buses.get(link.fromBus())),
        requireNonNull(buses.get(link.toBus())),
        link.minMw(),
        link.maxMw(),
        rounded(mw.size(), 2, mw::get));
  }

  private static <T> List<T> some(List<T> rows) {
    return rows.subList(0, Math.min(MOST_ROWS, rows.size()));
  }

  private static BranchView branch(
      Branch branch, Outcome.BranchFlows flows, Map<String, Integer> buses, List<String> outages) {
    IntToDoubleFunction intact = t -> 100 * Math.abs(flows.intactMw().get(t)) / branch.limitMw();
    IntToDoubleFunction afterOutage =
        t ->
            flows.worstOutages().get(t) == 0
                ? 0
                : 100 * Math.abs(flows.worstMw().get(t)) / branch.emergencyLimitMw();
    IntToDoubleFunction loading =
        t -> Math.max(intact.applyAsDouble(t), afterOutage.applyAsDouble(t));
    int hours = flows.intactMw().size();
    int worst =
        IntStream.range(0, hours)
            .boxed()
            .max(Comparator.comparingLong(t -> Math.round(100 * loading.applyAsDouble(t))))
            .orElse(0);
    boolean byOutage = afterOutage.applyAsDouble(worst) > intact.applyAsDouble(worst) + 1e-3;
    boolean limited = Math.min(branch.limitMw(), branch.emergencyLimitMw()) < Numbers.NO_LIMIT;
    return new BranchView(
        branch.id(),
        requireNonNull(buses.get(branch.fromBus())),
        requireNonNull(buses.get(branch.toBus())),
        rounded(limited ? hours : 0, 1, loading),
        worst + 1,
        byOutage ? outages.get(flows.worstOutages().get(worst) - 1) : null,
        Math.round(Math.abs((byOutage ? flows.worstMw() : flows.intactMw()).get(worst))),
        limited ? Math.round(byOutage ? branch.emergencyLimitMw() : branch.limitMw()) : 0);
  }
}
