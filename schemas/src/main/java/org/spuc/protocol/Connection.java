package org.spuc.protocol;

import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where a cluster is, and how to be let in.
 *
 * @param settings Kafka client settings, and the registry's under {@code schema.registry.} or
 *     {@code basic.auth.}
 * @param patience how long the broker or the registry may stay out of reach
 */
public record Connection(
    String bootstrapServers, String registryUrl, Map<String, String> settings, Duration patience) {
  private static final Pattern SECRET_KEY =
      Pattern.compile("password|secret|token|user\\.info|jaas|keystore\\.key");
  private static final Pattern USER_INFO = Pattern.compile("(?<=://)(.*)@");

  public Connection {
    settings = Map.copyOf(settings);
  }

  /** The settings for a Kafka client: ours, overridden by the user's. */
  public Map<String, Object> kafkaSettings(Map<String, Object> defaults) {
    Map<String, Object> all = new HashMap<>(defaults);
    all.put("enable.metrics.push", false);
    all.put("metric.reporters", "");
    settings.forEach(
        (key, value) -> {
          if (!key.startsWith("schema.registry.") && !key.startsWith("basic.auth.")) {
            all.put(key, value);
          }
        });
    all.put("bootstrap.servers", bootstrapServers);
    return all;
  }

  /** The registry's URL without any user and password. */
  public String publicRegistryUrl() {
    return USER_INFO.matcher(registryUrl).replaceFirst("");
  }

  /** The user and password within the registry's URL, still percent-encoded. */
  public Optional<String> registryUrlUserInfo() {
    Matcher matcher = USER_INFO.matcher(registryUrl);
    return matcher.find() ? Optional.of(matcher.group(1)) : Optional.empty();
  }

  /**
   * A failure of the cluster, with the deepest cause. Kafka quotes pieces of a malformed login
   * setting, so every word of a secret setting is blanked.
   */
  public ClusterException failure(String what, Throwable cause) {
    Throwable root = cause;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    String text = String.valueOf(root.getMessage());
    Set<String> words = new HashSet<>();
    settings.forEach(
        (key, value) -> {
          if (SECRET_KEY.matcher(key).find()) {
            words.addAll(Arrays.asList(value.split("[^\\p{L}\\p{N}]+", -1)));
          }
        });
    words.removeAll(Set.of("", "username", "password", "required"));
    for (String word : words) {
      text =
          text.replaceAll(
              "(?<![\\p{L}\\p{N}])" + Pattern.quote(word) + "(?![\\p{L}\\p{N}])", "***");
    }
    return new ClusterException(what + ": " + text);
  }

  @Override
  public String toString() {
    return bootstrapServers + " and " + publicRegistryUrl();
  }
}
