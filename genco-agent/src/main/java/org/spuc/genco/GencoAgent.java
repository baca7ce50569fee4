package org.spuc.genco;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.spuc.genco.plan.Plan;
import org.spuc.genco.plan.Planner;
import org.spuc.model.Company;
import org.spuc.model.Cut;
import org.spuc.model.Unit;
import org.spuc.model.UnitTarget;
import org.spuc.protocol.message.Bid;
import org.spuc.protocol.message.BidRequest;
import org.spuc.protocol.message.Body;
import org.spuc.protocol.message.Direction;
import org.spuc.protocol.message.Dispatch;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.PlanReport;
import org.spuc.protocol.message.Receipt;
import org.spuc.protocol.message.RunOpened;

/**
 * A generating company. Each answer depends on its question alone, so repeated, late and reordered
 * questions cannot change any.
 *
 * <ul>
 *   <li>{@link RunOpened}, {@link BidRequest} or {@link Direction}: a {@link PlanReport}, then a
 *       {@link Bid}.
 *   <li>{@link Dispatch}: a {@link FinalReport}, then a {@link Receipt}.
 * </ul>
 */
public final class GencoAgent implements Genco {
  /** A bid, and the private account of the plan behind it. */
  public record Answer(PlanReport report, Bid bid) {
    List<Body> bodies() {
      return List.of(report, bid);
    }
  }

  private final Company company;
  private final Map<String, Unit> units = new HashMap<>();
  private final Bidder bidder;
  private @Nullable Answer firstAnswer;

  public GencoAgent(Company company) {
    this.company = company;
    company.units().forEach(unit -> units.put(unit.id(), unit));
    bidder = new Bidder(company);
  }

  @Override
  public String id() {
    return company.id();
  }

  /**
   * Starts on the first bid, which needs nothing from the ISO. A failure recurs when it is asked
   * for.
   */
  public void prepare(ExecutorService pool) {
    Future<Answer> unused = pool.submit(this::firstAnswer);
  }

  public synchronized Answer firstAnswer() {
    if (firstAnswer == null) {
      firstAnswer = answer(Planner.underCuts(bidder.offered(), List.of(), List.of()), List.of());
    }
    return firstAnswer;
  }

  public Answer follow(Direction direction) {
    return answer(Planner.underOrders(bidder.offered(), direction.orders()), List.of());
  }

  /** A question that does not fit its units gets no answer. */
  @Override
  public List<Message> receive(Message message) {
    boolean mine = id().equals(message.recipient());
    List<Body> answer = List.of();
    if (message.body() instanceof RunOpened opened && opened.gencos().contains(id())) {
      answer = firstAnswer().bodies();
    } else if (mine && message.body() instanceof BidRequest request && fits(request)) {
      answer =
          answer(
                  Planner.underCuts(bidder.offered(), request.cuts(), request.suggestion()),
                  request.cuts())
              .bodies();
    } else if (mine && message.body() instanceof Direction direction && fits(direction)) {
      answer = follow(direction).bodies();
    } else if (mine && message.body() instanceof Dispatch dispatch && fits(dispatch)) {
      answer = List.of(Reports.of(company, units, dispatch), new Receipt());
    }
    return answer.stream()
        .map(body -> new Message(message.run(), message.round(), id(), null, body))
        .toList();
  }

  private Answer answer(Plan plan, List<Cut> cuts) {
    return new Answer(Reports.of(company, plan), bidder.bid(plan, cuts));
  }

  private boolean fits(BidRequest request) {
    return request.suggestion().stream().allMatch(this::fits)
        && request.cuts().stream()
            .allMatch(
                cut -> cut.atLeast() <= cut.atMost() && cut.terms().stream().allMatch(this::fits));
  }

  private boolean fits(Cut.Term term) {
    return units.containsKey(term.unit())
        && term.hour() >= 1
        && term.hour() <= company.hours()
        && Double.isFinite(term.coefficient());
  }

  private boolean fits(Direction direction) {
    return direction.orders().stream().allMatch(this::fits)
        && direction.orders().stream()
            .map(UnitTarget::unit)
            .collect(Collectors.toSet())
            .equals(units.keySet());
  }

  private boolean fits(UnitTarget target) {
    return target.on().size() == company.hours() && target.outputMw().size() == company.hours();
  }

  private boolean fits(Dispatch dispatch) {
    return dispatch.units().stream()
        .allMatch(
            unit ->
                units.containsKey(unit.bid().unit())
                    && unit.bid().hours().size() == company.hours()
                    && unit.finalMw().size() == company.hours());
  }
}
