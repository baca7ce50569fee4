package org.spuc.protocol.avro;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.spuc.protocol.message.Body;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.Topic;

/** Short names for contents: the first 16 bytes of their SHA-256, in hexadecimal. */
public final class Digest {
  private Digest() {}

  /** The digest of a body alone, whichever run and round it is in. */
  public static String of(Body body) {
    return of(Codec.of(Topic.of(body)).encode(new Message("", 0, "", null, body)));
  }

  public static String of(byte[] bytes) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes), 0, 16);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
