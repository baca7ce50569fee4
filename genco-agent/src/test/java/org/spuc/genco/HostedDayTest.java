package org.spuc.genco;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spuc.genco.Questions.to;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Test;
import org.spuc.model.MarketRules;
import org.spuc.protocol.message.BidRequest;
import org.spuc.protocol.message.Carryover;
import org.spuc.protocol.message.Dispatch;
import org.spuc.protocol.message.Entry;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.RoundClosed;
import org.spuc.protocol.message.RunOpened;

class HostedDayTest {
  private final List<String> told = Collections.synchronizedList(new ArrayList<>());

  private final Genco agent =
      new Genco() {
        @Override
        public String id() {
          return "B";
        }

        @Override
        public void join(RunOpened opened, int day) {
          told.add("joined");
        }

        @Override
        public void resume(Carryover carryover, int day) {
          told.add("resumed");
        }

        @Override
        public List<Message> receive(Message message) {
          told.add(message.kind());
          return List.of();
        }
      };

  private final Message opening =
      to(null, 0, new RunOpened("test", "0", 2, List.of("B"), MarketRules.DEFAULT, "", false));

  private void take(List<List<Message>> batches) throws InterruptedException {
    ExecutorService pool = Executors.newSingleThreadExecutor();
    HostedDay day = new HostedDay(List.of(agent), pool, answers -> {}, message -> {});
    batches.forEach(
        batch -> day.take(batch.stream().map(message -> new Entry("", 0, 0, 0, message)).toList()));
    day.finish();
    pool.shutdown();
  }

  @Test
  void aQuestionThatIsReadBeforeTheOpeningWaitsForItAndIsAskedOnce() throws InterruptedException {
    Message request = to("B", 1, new BidRequest(List.of(), List.of()));

    take(List.of(List.of(request), List.of(opening), List.of(request)));

    assertThat(told).containsExactly("joined", "BidRequest", "RunOpened");
  }

  @Test
  void theQuestionsOfClosedRoundsArePassedOverButNotTheDispatch() throws InterruptedException {
    take(
        List.of(
            List.of(
                opening,
                to("B", 1, new Dispatch(0, List.of(), null)),
                to(null, 1, new RoundClosed(List.of("B"))))));

    assertThat(told).containsExactly("joined", "Dispatch");
  }
}
