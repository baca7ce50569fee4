package org.spuc.genco.outside;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.Arrays;

/** Reads a program's standard error, so that it never blocks on it, and keeps the end. */
final class ErrorTail {
  private static final int KEPT_BYTES = 2000;

  /** A child of the program may hold the stream open, so the wait for its end is short. */
  private static final Duration LAST_WORDS = Duration.ofSeconds(1);

  private final Thread reader;
  private volatile byte[] tail = new byte[0];

  ErrorTail(InputStream errors) {
    reader = new Thread(() -> drain(errors), "strategy-stderr");
    reader.setDaemon(true);
    reader.start();
  }

  private void drain(InputStream errors) {
    byte[] buffer = new byte[2 * KEPT_BYTES];
    int kept = 0;
    try (errors) {
      for (int read; (read = errors.read(buffer, kept, KEPT_BYTES)) >= 0; ) {
        byte[] last =
            Arrays.copyOfRange(buffer, Math.max(0, kept + read - KEPT_BYTES), kept + read);
        System.arraycopy(last, 0, buffer, 0, last.length);
        kept = last.length;
        tail = last;
      }
    } catch (IOException closed) {
      // The program was ended, and what it wrote until then is kept.
    }
  }

  /** The end of what a program that has now stopped wrote. */
  String text() {
    try {
      reader.join(LAST_WORDS.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return new String(tail, UTF_8).strip();
  }
}
