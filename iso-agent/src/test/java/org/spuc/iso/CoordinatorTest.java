package org.spuc.iso;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.spuc.protocol.message.Topic;

class CoordinatorTest {
  @Test
  void theIsoDoesNotReadTheReports() {
    assertThat(Coordinator.READS).doesNotContain(Topic.REPORTS);
  }
}
