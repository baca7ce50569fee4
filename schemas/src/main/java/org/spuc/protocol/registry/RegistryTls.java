package org.spuc.protocol.registry;

import java.io.File;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.UnrecoverableKeyException;
import java.util.Map;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;
import org.spuc.protocol.Connection;

/** The registry's trust store and key store, under the setting names of Confluent's clients. */
final class RegistryTls {
  private static final String PREFIX = "schema.registry.ssl.";

  private RegistryTls() {}

  /** Null when neither store is set, which leaves the JVM's own. */
  static @Nullable SSLSocketFactory socketFactory(Connection connection) {
    Map<String, String> settings = connection.settings();
    try {
      KeyStore trusted = store(settings, "truststore");
      KeyStore own = store(settings, "keystore");
      if (trusted == null && own == null) {
        return null;
      }
      TrustManagerFactory trust =
          TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      trust.init(trusted);
      KeyManagerFactory keys =
          KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
      String storePassword = settings.getOrDefault(PREFIX + "keystore.password", "");
      keys.init(own, settings.getOrDefault(PREFIX + "key.password", storePassword).toCharArray());
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
      return context.getSocketFactory();
    } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
      throw connection.failure("cannot use the " + PREFIX + "* settings", e);
    }
  }

  private static @Nullable KeyStore store(Map<String, String> settings, String name)
      throws IOException, GeneralSecurityException {
    String location = settings.get(PREFIX + name + ".location");
    String password = settings.get(PREFIX + name + ".password");
    try {
      return location == null
          ? null
          : KeyStore.getInstance(
              new File(location), password == null ? null : password.toCharArray());
    } catch (IOException e) {
      throw e.getCause() instanceof UnrecoverableKeyException
          ? new IOException("the password does not open " + location)
          : e;
    }
  }
}
