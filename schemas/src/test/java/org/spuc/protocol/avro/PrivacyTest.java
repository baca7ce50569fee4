package org.spuc.protocol.avro;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.spuc.protocol.message.Topic;

/** Checks the names of fields. The GENCO's BidPrivacyTest checks the values that a bid holds. */
class PrivacyTest {
  private static final String SECRET =
      "(?i).*(cost|forecast|contract|profit|purchase|fuel|emission|lambda|revenue|quadratic).*";

  private static Stream<String> fields(Schema schema) {
    return switch (schema.getType()) {
      case RECORD ->
          schema.getFields().stream()
              .flatMap(
                  field ->
                      Stream.concat(
                          Stream.of(schema.getName() + "." + field.name()),
                          fields(field.schema())));
      case UNION -> schema.getTypes().stream().flatMap(PrivacyTest::fields);
      case ARRAY -> fields(schema.getElementType());
      default -> Stream.empty();
    };
  }

  private static List<String> telling(Topic topic) {
    return fields(Codec.of(topic).schema())
        .filter(field -> field.substring(field.indexOf('.')).matches(SECRET))
        .distinct()
        .toList();
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"REPORTS", "CARRYOVERS"})
  void onlyTheReportsAndCarryoversHaveAFieldForTrueCostsForecastsContractsOrProfit(Topic topic) {
    // These two names date from release 0.1.0. One holds the price that a strategy asks for a
    // start, and the other is a rule.
    assertThat(telling(topic)).isSubsetOf("StartupCost.cost", "MarketRules.costFirst");
  }

  @Test
  void theSearchWouldFindSuchFields() {
    assertThat(telling(Topic.REPORTS))
        .contains("PlanReport.profit", "UnitCost.cost", "FinalReport.contractMw");
  }
}
