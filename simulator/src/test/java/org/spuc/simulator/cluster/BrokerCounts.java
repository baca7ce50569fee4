package org.spuc.simulator.cluster;

import com.yammer.metrics.core.Meter;
import org.apache.kafka.server.metrics.KafkaYammerMetrics;

/** Reads the counters of the broker that runs in this JVM. */
final class BrokerCounts {
  private BrokerCounts() {}

  static long requests(String kind) {
    return sum("name=RequestsPerSec,request=" + kind + ",");
  }

  static long bytesRead(String topic) {
    return sum("name=BytesOutPerSec,topic=" + topic + ",");
  }

  private static long sum(String part) {
    return KafkaYammerMetrics.defaultRegistry().allMetrics().entrySet().stream()
        .filter(metric -> (metric.getKey().getMBeanName() + ",").contains(part))
        .mapToLong(metric -> ((Meter) metric.getValue()).count())
        .sum();
  }
}
