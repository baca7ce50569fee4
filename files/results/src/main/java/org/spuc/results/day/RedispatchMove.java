package org.spuc.results.day;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.spuc.model.Series;
import org.spuc.protocol.message.Dispatch;

/** How far redispatch moved a unit or a store from its day-ahead output, in each settled hour. */
public record RedispatchMove(String unit, String genco, Series mw) {
  /** There are none in a day of one stage. */
  public static List<RedispatchMove> all(DayResult day) {
    List<RedispatchMove> moves = new ArrayList<>();
    day.dispatches()
        .forEach(
            (genco, dispatch) -> {
              if (!dispatch.earlier().isEmpty()) {
                Map<String, Series> before = outputs(dispatch.dayAhead());
                outputs(dispatch)
                    .forEach(
                        (unit, after) -> {
                          Series from = requireNonNull(before.get(unit));
                          moves.add(
                              new RedispatchMove(
                                  unit,
                                  genco,
                                  Series.generate(
                                      day.settledHours(), t -> after.get(t) - from.get(t))));
                        });
              }
            });
    return moves;
  }

  private static Map<String, Series> outputs(Dispatch dispatch) {
    Map<String, Series> outputs = new LinkedHashMap<>();
    dispatch.units().forEach(unit -> outputs.put(unit.bid().unit(), unit.finalMw()));
    dispatch.stores().forEach(store -> outputs.put(store.bid().unit(), store.finalMw()));
    return outputs;
  }

  public double raisedMwh() {
    return mw.stream().map(move -> Math.max(0, move)).sum();
  }

  public double loweredMwh() {
    return mw.stream().map(move -> Math.max(0, -move)).sum();
  }
}
