package org.spuc.protocol;

import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.kafka.common.errors.AuthorizationException;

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

  /**
   * One address of the registry.
   *
   * @param url without any user and password
   * @param userInfo the user and password that were within the URL, still percent-encoded
   */
  public record RegistryAddress(String url, Optional<String> userInfo) {
    @Override
    public String toString() {
      return url;
    }
  }

  /** The registry's addresses, which have commas between them. A password may hold a comma too. */
  public List<RegistryAddress> registryAddresses() {
    return Arrays.stream(registryUrl.split(",(?=\\s*https?://)|,\\s*$", -1))
        .map(String::strip)
        .filter(url -> !url.isEmpty())
        .map(
            url -> {
              Matcher user = USER_INFO.matcher(url);
              Optional<String> userInfo =
                  user.find() ? Optional.of(user.group(1)) : Optional.empty();
              return new RegistryAddress(user.replaceFirst(""), userInfo);
            })
        .toList();
  }

  /** Those addresses without any user and password. */
  public String publicRegistryUrl() {
    return registryAddresses().stream().map(RegistryAddress::url).collect(Collectors.joining(","));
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
    String advice =
        root instanceof AuthorizationException ? "; spuc acls prints what each role needs" : "";
    return new ClusterException(what + ": " + text + advice);
  }

  @Override
  public String toString() {
    return bootstrapServers + " and " + publicRegistryUrl();
  }
}
