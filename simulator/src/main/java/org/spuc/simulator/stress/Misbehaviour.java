package org.spuc.simulator.stress;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.spuc.genco.Genco;
import org.spuc.model.Series;
import org.spuc.model.StoreBid;
import org.spuc.model.UnitBid;
import org.spuc.protocol.message.Bid;
import org.spuc.protocol.message.Carryover;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.RunOpened;

/**
 * The shares of a market's GENCOs that misbehave. A slow one waits before each answer. A silent one
 * makes its first bid and no more. A faulty one sends an invalid bid before each true one.
 */
public record Misbehaviour(double slow, double silent, double faulty, Duration delay) {
  /** Chooses from the seed which GENCOs misbehave, and returns a wrapper for each, by id. */
  Map<String, UnaryOperator<Genco>> assign(List<String> gencos, long seed) {
    List<String> shuffled = new ArrayList<>(gencos);
    Collections.shuffle(shuffled, new Random(seed));
    Map<String, UnaryOperator<Genco>> ways = new HashMap<>();
    for (int i = 0; i < shuffled.size(); i++) {
      double rank = (i + 0.5) / shuffled.size();
      if (rank < slow + silent + faulty) {
        BiFunction<Genco, Message, List<Message>> way =
            rank < slow
                ? this::slowly
                : rank < slow + silent ? Misbehaviour::onlyFirst : Misbehaviour::faultily;
        ways.put(shuffled.get(i), genco -> new Altered(genco, way));
      }
    }
    return ways;
  }

  private record Altered(Genco honest, BiFunction<Genco, Message, List<Message>> way)
      implements Genco {
    @Override
    public String id() {
      return honest.id();
    }

    @Override
    public void join(RunOpened opened, int day) {
      honest.join(opened, day);
    }

    @Override
    public void resume(Carryover carryover, int day) {
      honest.resume(carryover, day);
    }

    @Override
    public List<Message> receive(Message message) {
      return way.apply(honest, message);
    }
  }

  private List<Message> slowly(Genco genco, Message question) {
    try {
      Thread.sleep(delay.toMillis());
      return genco.receive(question);
    } catch (InterruptedException runEnded) {
      Thread.currentThread().interrupt();
      return List.of();
    }
  }

  private static List<Message> onlyFirst(Genco genco, Message question) {
    return question.round() == 0 ? genco.receive(question) : List.of();
  }

  private static List<Message> faultily(Genco genco, Message question) {
    List<Message> messages = new ArrayList<>();
    for (Message answer : genco.receive(question)) {
      if (answer.body() instanceof Bid bid) {
        messages.add(
            new Message(answer.run(), answer.round(), answer.sender(), null, invalid(bid)));
      }
      messages.add(answer);
    }
    return messages;
  }

  /** Outputs that are not numbers, for its first unit or, if it has none, its first store. */
  private static Bid invalid(Bid bid) {
    if (bid.units().isEmpty()) {
      StoreBid store = bid.stores().get(0);
      Series outputsMw = Series.generate(store.hours(), t -> Double.NaN);
      return new Bid(
          List.of(),
          List.of(),
          List.of(
              new StoreBid(
                  store.unit(),
                  store.bus(),
                  store.limits(),
                  outputsMw,
                  store.chargePrices(),
                  store.dischargePrices())));
    }
    UnitBid unit = bid.units().get(0);
    Series outputsMw = Series.generate(unit.hours().size(), t -> Double.NaN);
    return new Bid(
        List.of(
            new UnitBid(
                unit.unit(),
                unit.bus(),
                unit.limits(),
                unit.switching(),
                unit.hours(),
                outputsMw,
                List.of(),
                List.of())),
        List.of());
  }
}
