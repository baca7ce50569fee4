package org.spuc.genco;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spuc.testing.CompanyBuilder.company;
import static org.spuc.testing.UnitBuilder.unit;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.spuc.model.Bidding;
import org.spuc.model.CostCurve;
import org.spuc.model.Series;
import org.spuc.model.StartupCost;
import org.spuc.model.SwitchingCosts;
import org.spuc.protocol.avro.Codec;
import org.spuc.protocol.message.Bid;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.Topic;
import org.spuc.testing.CompanyBuilder;

/**
 * Looks for a GENCO's private values in the bytes that the ISO receives. At a forecast of 31, Coal
 * runs at its kink of 60 MW, and Gas stays off; if it ran, it would hold 8 MW of reserve.
 */
class BidPrivacyTest {
  private static final Map<String, Double> SECRETS =
      Map.ofEntries(
          Map.entry("Coal's no-load cost", 137.0),
          Map.entry("Coal's marginal cost below the kink", 17.0),
          Map.entry("Coal's marginal cost above the kink", 37.0),
          Map.entry("Coal's hot start", 413.0),
          Map.entry("Coal's cold start", 719.0),
          Map.entry("Coal's stop", 53.0),
          Map.entry("Coal's forecast profit", 60.0 * (31 - 17) - 137),
          Map.entry("Coal's loss on a MW more", 37.0 - 31),
          Map.entry("Coal's loss on a MW less", 31.0 - 17),
          Map.entry("Gas's no-load cost", 91.0),
          Map.entry("Gas's marginal cost at no output", 43.0),
          Map.entry("Gas's marginal cost at its minimum", 43 + 0.25 * 20),
          Map.entry("Gas's marginal cost at its maximum", 43 + 0.25 * 90),
          Map.entry("Gas's start", 257.0),
          Map.entry("Gas's forecast reserve price", 3.5),
          Map.entry("Gas's forecast profit", 20 * (31 - 43 - 0.125 * 20) - 91 + 8 * 3.5));

  /** The names of the secrets that lie anywhere in the encoded bid, read as Avro's doubles. */
  private static List<String> revealedBy(String strategy) {
    CompanyBuilder company =
        company("G", 31)
            .spinningPrices(3.5)
            .bidding(new Bidding(strategy, null, 0))
            .owning(
                unit("Coal", "1")
                    .output(10, 100)
                    .cost(
                        new CostCurve.Piecewise(
                            Series.of(0, 60, 100),
                            Series.of(137, 137 + 60 * 17, 137 + 60 * 17 + 40 * 37)))
                    .switching(
                        new SwitchingCosts(
                            List.of(new StartupCost(1, 413), new StartupCost(4, 719)), 53)),
                unit("Gas", "1")
                    .output(20, 90)
                    .cost(new CostCurve.Quadratic(91, 43, 0.125))
                    .startupCost(257)
                    .reserves(8, 0)
                    .initialH(-3));
    Bid bid = new GencoAgent(company.build()).firstAnswer().bid();
    ByteBuffer bytes =
        ByteBuffer.wrap(Codec.of(Topic.BIDS).encode(new Message("run", 0, "G", null, bid)))
            .order(ByteOrder.LITTLE_ENDIAN);
    return SECRETS.entrySet().stream()
        .filter(secret -> holds(bytes, secret.getValue()))
        .map(Map.Entry::getKey)
        .toList();
  }

  private static boolean holds(ByteBuffer bytes, double value) {
    return IntStream.rangeClosed(0, bytes.limit() - Double.BYTES)
        .anyMatch(at -> Math.abs(bytes.getDouble(at) - value) < 1e-3);
  }

  @Test
  void aMarkupBidHoldsNoTrueCostAndNoForecastProfit() {
    assertThat(revealedBy("markup")).isEmpty();
  }

  @Test
  void aTruthfulBidHoldsThemAll() {
    assertThat(revealedBy("marginal_cost")).containsExactlyInAnyOrderElementsOf(SECRETS.keySet());
  }
}
