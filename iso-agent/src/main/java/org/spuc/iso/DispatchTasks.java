package org.spuc.iso;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spuc.model.LineState;
import org.spuc.model.Series;
import org.spuc.model.StoreLimits;
import org.spuc.network.PowerSystem;
import org.spuc.optimisation.dispatch.DispatchBlock;
import org.spuc.optimisation.dispatch.PricedDispatch;
import org.spuc.optimisation.resources.Band;
import org.spuc.optimisation.resources.Slot;
import org.spuc.optimisation.resources.Storage;
import org.spuc.optimisation.resources.Supplied;
import org.spuc.optimisation.rows.GridSites;
import org.spuc.protocol.message.DispatchResult;
import org.spuc.protocol.message.DispatchTask;

/**
 * The blocks of a dispatch as messages, and back. A message comes from outside, so its shape is
 * checked.
 */
final class DispatchTasks {
  private DispatchTasks() {}

  /** The task of a block that has no sites or rows of a caller's own. */
  static DispatchTask task(int id, String gridDigest, DispatchBlock block) {
    List<Slot> slots = block.slots();
    return new DispatchTask(
        id,
        gridDigest,
        block.firstT() + 1,
        IntStream.range(0, block.hours())
            .mapToObj(t -> new DispatchTask.TaskHour(block.taps().get(t), block.lines().get(t)))
            .toList(),
        block.marginMw(),
        block.violationPerMw(),
        SlotColumns.of(slots),
        block.shortagePerMw(),
        slots.stream().anyMatch(Slot::holdsReserve)
            ? slots.stream().map(Slot::reserve).toList()
            : List.of(),
        block.stores().stream().map(DispatchTasks::store).toList());
  }

  private static DispatchTask.TaskStore store(Storage store) {
    List<Band> bands = Stream.concat(store.charge().stream(), store.discharge().stream()).toList();
    return new DispatchTask.TaskStore(
        store.site(),
        store.limits(),
        SlotColumns.of(
            IntStream.range(0, bands.size())
                .mapToObj(i -> new Slot(store.site(), i % store.hours(), bands.get(i)))
                .toList()));
  }

  private static Storage storage(DispatchTask.TaskStore store) {
    List<Band> bands =
        SlotColumns.slots(store.slots(), List.of()).stream().map(Slot::band).toList();
    int hours = bands.size() / 2;
    return new Storage(
        store.site(),
        store.limits(),
        bands.subList(0, hours),
        bands.subList(hours, 2 * hours),
        Series.EMPTY);
  }

  static DispatchBlock block(DispatchTask task) {
    return new DispatchBlock(
        task.firstHour() - 1,
        task.hours().stream().map(DispatchTask.TaskHour::taps).toList(),
        task.hours().stream().map(DispatchTask.TaskHour::lines).toList(),
        List.of(),
        List.of(),
        task.marginMw(),
        task.violationPrice(),
        SlotColumns.slots(task.slots(), task.reserves()),
        task.shortagePrice(),
        task.stores().stream().map(DispatchTasks::storage).toList());
  }

  static DispatchResult result(int task, DispatchBlock.Solution solution) {
    return new DispatchResult(
        task,
        solution.supplied().outputsMw(),
        joined(solution.prices().stream()),
        solution.limits().stream()
            .map(
                limit ->
                    new DispatchResult.LoadedLimit(limit.t(), limit.line(), limit.multiplier()))
            .toList(),
        solution.violationMw(),
        solution.supplied().spinningMw(),
        solution.supplied().nonSpinningMw(),
        joined(
            solution.supplied().stores().stream()
                .flatMap(store -> Stream.of(store.chargeMw(), store.dischargeMw()))),
        joined(solution.needPrices().stream()));
  }

  private static Series joined(Stream<Series> parts) {
    return Series.of(parts.flatMapToDouble(Series::stream).toArray());
  }

  private static List<Series> split(Series whole, int count, IntUnaryOperator size) {
    List<Series> parts = new ArrayList<>();
    int next = 0;
    for (int part = 0; part < count; part++) {
      int first = next;
      parts.add(Series.generate(size.applyAsInt(part), i -> whole.get(first + i)));
      next += size.applyAsInt(part);
    }
    return parts;
  }

  static DispatchBlock.Solution solution(
      DispatchResult result, DispatchBlock block, PowerSystem system) {
    List<Series> storesMw =
        split(result.storesMw(), 2 * block.stores().size(), part -> block.hours());
    return new DispatchBlock.Solution(
        new Supplied(
            result.outputsMw(),
            result.spinningMw(),
            result.nonSpinningMw(),
            IntStream.range(0, block.stores().size())
                .mapToObj(i -> new Storage.Flows(storesMw.get(2 * i), storesMw.get(2 * i + 1)))
                .toList()),
        split(result.prices(), block.hours(), t -> result.prices().size() / block.hours()),
        split(
            result.needPrices(),
            block.hours(),
            t -> system.reserveNeeds(block.firstT() + t).size()),
        result.limits().stream()
            .map(limit -> new PricedDispatch.Limit(limit.hour(), limit.line(), limit.multiplier()))
            .toList(),
        result.violationMw() * block.violationPerMw(),
        result.violationMw());
  }

  static boolean fits(DispatchResult result, DispatchBlock block, PowerSystem system) {
    return result.outputsMw().size() == block.slots().size()
        && result.prices().size() == block.hours() * system.products() * GridSites.siteCount(system)
        && result.spinningMw().size() == (system.products() > 1 ? block.slots().size() : 0)
        && result.nonSpinningMw().size() == result.spinningMw().size()
        && result.storesMw().size() == 2 * block.hours() * block.stores().size()
        && result.needPrices().size()
            == IntStream.range(0, block.hours())
                .map(t -> system.reserveNeeds(block.firstT() + t).size())
                .sum()
        && Stream.of(
                result.outputsMw(),
                result.prices(),
                result.spinningMw(),
                result.nonSpinningMw(),
                result.storesMw(),
                result.needPrices())
            .allMatch(SlotColumns::finite)
        && Double.isFinite(result.violationMw())
        && result.limits().stream()
            .allMatch(
                limit ->
                    limit.hour() >= 0
                        && limit.hour() < block.hours()
                        && fits(limit.line(), system)
                        && Double.isFinite(limit.multiplier()));
  }

  static boolean fits(DispatchTask task, PowerSystem system) {
    return task.firstHour() >= 1
        && !task.hours().isEmpty()
        && task.hours().size() <= system.hours() - task.firstHour() + 1
        && task.marginMw() >= 0
        && task.violationPrice() > 0
        && Double.isFinite(task.marginMw() + task.violationPrice())
        && task.hours().stream()
            .allMatch(
                hour ->
                    hour.taps().size() == system.tapBranches().length
                        && hour.taps().stream().allMatch(tap -> tap > 0)
                        && hour.lines().stream().allMatch(line -> fits(line, system)))
        && SlotColumns.fits(task.slots(), task.hours().size(), GridSites.siteCount(system))
        && reservesFit(task, system)
        && task.stores().stream().allMatch(store -> fits(store, task.hours().size(), system));
  }

  private static boolean reservesFit(DispatchTask task, PowerSystem system) {
    return system.products() == 1
        ? task.reserves().isEmpty()
        : task.shortagePrice() > 0
            && (task.reserves().isEmpty() || task.reserves().size() == task.slots().sites().size())
            && task.reserves().stream()
                .allMatch(
                    range ->
                        Double.isFinite(
                            range.spinningMw()
                                + range.nonSpinningMw()
                                + range.ceilingMw()
                                + range.price()));
  }

  private static boolean fits(DispatchTask.TaskStore store, int hours, PowerSystem system) {
    return store.site() >= 0
        && store.site() < system.topology().busCount()
        && solvable(store.limits())
        && store.slots().sites().size() == 2 * hours
        && SlotColumns.fits(store.slots(), hours, system.topology().busCount());
  }

  /** Pricing widens a store's limits, so they need not be those of a valid bid. */
  private static boolean solvable(StoreLimits limits) {
    return limits.chargeEfficiency() > 0
        && limits.dischargeEfficiency() > 0
        && limits.minMwh() <= limits.capacityMwh()
        && SlotColumns.finite(
            Series.of(
                limits.chargeMw(),
                limits.dischargeMw(),
                limits.capacityMwh(),
                limits.minMwh(),
                limits.initialMwh(),
                limits.finalMwh(),
                limits.chargeEfficiency(),
                limits.dischargeEfficiency()));
  }

  private static boolean fits(LineState line, PowerSystem system) {
    return line.branch() >= 0
        && line.branch() < system.topology().branchCount()
        && line.state() >= 0
        && line.state() < system.network().stateCount();
  }
}
