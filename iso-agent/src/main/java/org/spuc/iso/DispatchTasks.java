package org.spuc.iso;

import static org.spuc.model.Numbers.NO_LIMIT;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spuc.model.LineState;
import org.spuc.model.Series;
import org.spuc.network.PowerSystem;
import org.spuc.optimisation.dispatch.Band;
import org.spuc.optimisation.dispatch.Block;
import org.spuc.optimisation.dispatch.PricedDispatch;
import org.spuc.optimisation.dispatch.Slot;
import org.spuc.protocol.message.DispatchResult;
import org.spuc.protocol.message.DispatchTask;

/**
 * The blocks of a dispatch as messages, and back. A message comes from outside, so its shape is
 * checked.
 */
final class DispatchTasks {
  private DispatchTasks() {}

  /** The task of a block that has no sites or rows of a caller's own. */
  static DispatchTask task(int id, String gridDigest, Block block) {
    List<Slot> slots = block.slots();
    DoubleStream.Builder widthsMw = DoubleStream.builder();
    DoubleStream.Builder prices = DoubleStream.builder();
    DoubleStream.Builder rises = DoubleStream.builder();
    for (Slot slot : slots) {
      for (int i = 0; i < slot.band().size(); i++) {
        widthsMw.add(slot.band().widthMw(i));
        prices.add(slot.band().price(i));
        rises.add(slot.band().rise(i));
      }
    }
    int ramps = block.hours() > 1 ? slots.size() : 0;
    return new DispatchTask(
        id,
        gridDigest,
        block.firstT() + 1,
        IntStream.range(0, block.hours())
            .mapToObj(t -> new DispatchTask.TaskHour(block.taps().get(t), block.lines().get(t)))
            .toList(),
        block.marginMw(),
        block.violationPerMw(),
        new DispatchTask.Slots(
            slots.stream().map(Slot::site).toList(),
            slots.stream().map(Slot::t).toList(),
            Series.generate(slots.size(), i -> slots.get(i).band().lowMw()),
            Series.generate(ramps, i -> slots.get(i).upMw()),
            Series.generate(ramps, i -> slots.get(i).downMw()),
            slots.stream().map(slot -> slot.band().size()).toList(),
            Series.of(widthsMw.build().toArray()),
            Series.of(prices.build().toArray()),
            Series.of(rises.build().toArray())));
  }

  static Block block(DispatchTask task) {
    DispatchTask.Slots columns = task.slots();
    List<Slot> slots = new ArrayList<>();
    int piece = 0;
    for (int i = 0; i < columns.sites().size(); i++) {
      Band.Builder band = new Band.Builder(columns.lowMw().get(i), 0, columns.pieceCounts().get(i));
      for (int end = piece + columns.pieceCounts().get(i); piece < end; piece++) {
        band.add(
            columns.widthsMw().get(piece), columns.prices().get(piece), columns.rises().get(piece));
      }
      boolean ramps = columns.upMw().size() > 0;
      slots.add(
          new Slot(
              columns.sites().get(i),
              columns.hours().get(i),
              band.build(),
              ramps ? columns.upMw().get(i) : NO_LIMIT,
              ramps ? columns.downMw().get(i) : NO_LIMIT));
    }
    return new Block(
        task.firstHour() - 1,
        task.hours().stream().map(DispatchTask.TaskHour::taps).toList(),
        task.hours().stream().map(DispatchTask.TaskHour::lines).toList(),
        List.of(),
        List.of(),
        task.marginMw(),
        task.violationPrice(),
        slots);
  }

  static DispatchResult result(int task, Block.Solution solution) {
    return new DispatchResult(
        task,
        solution.outputsMw(),
        Series.of(solution.prices().stream().flatMapToDouble(Series::stream).toArray()),
        solution.limits().stream()
            .map(
                limit ->
                    new DispatchResult.LoadedLimit(limit.t(), limit.line(), limit.multiplier()))
            .toList(),
        solution.violationMw());
  }

  static Block.Solution solution(DispatchResult result, Block block) {
    int sites = result.prices().size() / block.hours();
    return new Block.Solution(
        result.outputsMw(),
        IntStream.range(0, block.hours())
            .mapToObj(t -> Series.generate(sites, site -> result.prices().get(t * sites + site)))
            .toList(),
        result.limits().stream()
            .map(limit -> new PricedDispatch.Limit(limit.hour(), limit.line(), limit.multiplier()))
            .toList(),
        result.violationMw() * block.violationPerMw(),
        result.violationMw());
  }

  static boolean fits(DispatchResult result, Block block, PowerSystem system) {
    return result.outputsMw().size() == block.slots().size()
        && result.prices().size() == block.hours() * siteCount(system)
        && finite(result.outputsMw())
        && finite(result.prices())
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
        && fits(task.slots(), task.hours().size(), siteCount(system));
  }

  private static boolean fits(DispatchTask.Slots slots, int hours, int sites) {
    int count = slots.sites().size();
    int ramps = slots.upMw().size();
    int pieces = slots.widthsMw().size();
    return slots.hours().size() == count
        && slots.lowMw().size() == count
        && slots.pieceCounts().size() == count
        && (ramps == 0 || ramps == count)
        && slots.downMw().size() == ramps
        && slots.prices().size() == pieces
        && slots.rises().size() == pieces
        && slots.pieceCounts().stream().allMatch(own -> own >= 0)
        && slots.pieceCounts().stream().mapToLong(Integer::longValue).sum() == pieces
        && slots.sites().stream().allMatch(site -> site >= 0 && site < sites)
        && slots.hours().stream().allMatch(t -> t >= 0 && t < hours)
        && Stream.of(slots.lowMw(), slots.widthsMw(), slots.prices(), slots.rises())
            .allMatch(DispatchTasks::finite)
        && IntStream.range(0, ramps)
            .allMatch(
                i ->
                    Math.min(slots.upMw().get(i), slots.downMw().get(i)) == NO_LIMIT
                        || followsItsNeighbour(slots, i));
  }

  private static boolean followsItsNeighbour(DispatchTask.Slots slots, int i) {
    return i > 0
        && slots.sites().get(i).equals(slots.sites().get(i - 1))
        && slots.hours().get(i) == slots.hours().get(i - 1) + 1;
  }

  private static boolean fits(LineState line, PowerSystem system) {
    return line.branch() >= 0
        && line.branch() < system.topology().branchCount()
        && line.state() >= 0
        && line.state() < system.network().stateCount();
  }

  private static int siteCount(PowerSystem system) {
    return system.topology().busCount() + system.shiftBranches().length;
  }

  private static boolean finite(Series values) {
    return values.stream().allMatch(Double::isFinite);
  }
}
