package org.spuc.results.log;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.apache.avro.io.DecoderFactory;
import org.spuc.protocol.avro.Codec;
import org.spuc.protocol.message.Entry;

/**
 * One entry, deflated as a block of an Avro container. Each entry has a block of its own, so it can
 * be compressed before its place in the log is known, and damage to it costs no other.
 *
 * @param checksum the CRC-32 of its bytes before they were deflated
 */
public record Block(ByteBuffer deflated, int checksum) {
  static final Codec<Entry> CODEC = Codec.ofLog();

  private static final int CHUNK_BYTES = 1 << 13;

  static Block of(Entry entry) {
    byte[] datum = CODEC.encode(entry);
    Deflater deflater = new Deflater(Deflater.BEST_SPEED, /* nowrap= */ true);
    try {
      deflater.setInput(datum);
      deflater.finish();
      ByteArrayOutputStream deflated = new ByteArrayOutputStream();
      byte[] chunk = new byte[CHUNK_BYTES];
      while (!deflater.finished()) {
        deflated.write(chunk, 0, deflater.deflate(chunk));
      }
      return new Block(ByteBuffer.wrap(deflated.toByteArray()), checksumOf(ByteBuffer.wrap(datum)));
    } finally {
      deflater.end();
    }
  }

  static int checksumOf(ByteBuffer bytes) {
    CRC32 crc = new CRC32();
    crc.update(bytes.duplicate());
    return (int) crc.getValue();
  }

  byte[] bytes() {
    byte[] bytes = new byte[deflated.remaining()];
    deflated.duplicate().get(bytes);
    return bytes;
  }

  Entry entry() throws IOException {
    Inflater inflater = new Inflater(/* nowrap= */ true);
    try (InputStream in =
        new InflaterInputStream(new ByteArrayInputStream(bytes()), inflater, CHUNK_BYTES)) {
      return CODEC.reading(CODEC.schema()).read(DecoderFactory.get().binaryDecoder(in, null));
    } finally {
      inflater.end();
    }
  }
}
