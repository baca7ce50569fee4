package org.spuc.iso;

import static org.spuc.model.Numbers.NO_LIMIT;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spuc.model.ReserveRange;
import org.spuc.model.Series;
import org.spuc.optimisation.resources.Band;
import org.spuc.optimisation.resources.Slot;
import org.spuc.protocol.message.DispatchTask;

/** The slots of a dispatch as the columns of a message, and back. */
final class SlotColumns {
  private SlotColumns() {}

  /** With no ramps, their columns are left empty. */
  static DispatchTask.Slots of(List<Slot> slots) {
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
    int ramps = slots.stream().anyMatch(Slot::ramped) ? slots.size() : 0;
    return new DispatchTask.Slots(
        slots.stream().map(Slot::site).toList(),
        slots.stream().map(Slot::t).toList(),
        Series.generate(slots.size(), i -> slots.get(i).band().lowMw()),
        Series.generate(ramps, i -> slots.get(i).upMw()),
        Series.generate(ramps, i -> slots.get(i).downMw()),
        slots.stream().map(slot -> slot.band().size()).toList(),
        Series.of(widthsMw.build().toArray()),
        Series.of(prices.build().toArray()),
        Series.of(rises.build().toArray()));
  }

  /** The slots, with a reserve for each or for none. */
  static List<Slot> slots(DispatchTask.Slots columns, List<ReserveRange> reserves) {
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
              ramps ? columns.downMw().get(i) : NO_LIMIT,
              reserves.isEmpty() ? ReserveRange.NONE : reserves.get(i)));
    }
    return slots;
  }

  static boolean fits(DispatchTask.Slots slots, int hours, int sites) {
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
            .allMatch(SlotColumns::finite)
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

  static boolean finite(Series values) {
    return values.stream().allMatch(Double::isFinite);
  }
}
