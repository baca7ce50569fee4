package org.spuc.genco;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.spuc.genco.strategy.Decision;
import org.spuc.model.Company;
import org.spuc.model.Cut;
import org.spuc.model.DesignRules;
import org.spuc.model.MarketRules;
import org.spuc.model.Store;
import org.spuc.model.Unit;
import org.spuc.model.UnitTarget;
import org.spuc.protocol.message.Bid;
import org.spuc.protocol.message.BidRequest;
import org.spuc.protocol.message.Body;
import org.spuc.protocol.message.Direction;
import org.spuc.protocol.message.Dispatch;
import org.spuc.protocol.message.FinalReport;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.PlanReport;
import org.spuc.protocol.message.Receipt;
import org.spuc.protocol.message.RunOpened;

/**
 * A generating company on one day. Each answer depends on its question and the run's opening alone,
 * so repeated, late and reordered questions cannot change any.
 *
 * <ul>
 *   <li>{@link RunOpened}, {@link BidRequest} or {@link Direction}: a {@link PlanReport}, then a
 *       {@link Bid}.
 *   <li>{@link Dispatch}: a {@link FinalReport}, then a {@link Receipt}.
 * </ul>
 */
public final class GencoAgent {
  /** A bid, and the private account of the plan behind it. */
  public record Answer(PlanReport report, Bid bid) {
    List<Body> bodies() {
      return List.of(report, bid);
    }
  }

  private final Company company;
  private final @Nullable Decision decision;
  private final Map<String, Unit> units = new HashMap<>();
  private final Map<String, Store> stores = new HashMap<>();
  private volatile Answers answers;

  public GencoAgent(Company company) {
    this(company, null);
  }

  /** An agent that bids by a learning strategy's decision, unless that is null. */
  GencoAgent(Company company, @Nullable Decision decision) {
    this.decision = decision;
    this.company = company;
    company.units().forEach(unit -> units.put(unit.id(), unit));
    company.stores().forEach(store -> stores.put(store.id(), store));
    answers = new Answers(company, decision, DesignRules.of(MarketRules.DEFAULT));
  }

  public String id() {
    return company.id();
  }

  /**
   * The ISO sets the design and says whether there is a reserve market, whatever the GENCO's own
   * files said.
   */
  public synchronized void join(RunOpened opened) {
    DesignRules design = DesignRules.of(opened.rules());
    if (!answers.areFor(opened.reserveSale(), design)) {
      answers = new Answers(company.withReserveSale(opened.reserveSale()), decision, design);
    }
  }

  public Answer firstAnswer() {
    return answers.first();
  }

  public Answer follow(Direction direction) {
    return answers.to(direction);
  }

  /** Its private account of a final schedule. */
  public FinalReport report(Dispatch dispatch) {
    return Reports.of(company, units, stores, dispatch, answers.carbonPrice());
  }

  /** A question that does not fit its units gets no answer. */
  public List<Message> receive(Message message) {
    boolean mine = id().equals(message.recipient());
    List<Body> answer = List.of();
    if (message.body() instanceof RunOpened opened && opened.gencos().contains(id())) {
      join(opened);
      answer = firstAnswer().bodies();
    } else if (mine && message.body() instanceof BidRequest request && fits(request)) {
      answer = answers.to(request).bodies();
    } else if (mine && message.body() instanceof Direction direction && fits(direction)) {
      answer = follow(direction).bodies();
    } else if (mine && message.body() instanceof Dispatch dispatch && fits(dispatch)) {
      answer = List.of(report(dispatch), new Receipt());
    }
    return answer.stream()
        .map(body -> new Message(message.run(), message.round(), id(), null, body, message.day()))
        .toList();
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
    return dispatch.units().stream().allMatch(this::fits)
        && dispatch.stores().stream()
            .allMatch(
                store ->
                    stores.containsKey(store.bid().unit())
                        && store.finalMw().size() == company.hours());
  }

  private boolean fits(Dispatch.UnitDispatch unit) {
    Dispatch.ReserveAward award = unit.award();
    return units.containsKey(unit.bid().unit())
        && unit.bid().hours().size() == company.hours()
        && unit.finalMw().size() == company.hours()
        && (award == null
            || (award.spinningMw().size() == company.hours()
                && award.nonSpinningMw().size() == company.hours()));
  }
}
