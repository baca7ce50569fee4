package org.spuc.results.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.file.CodecFactory;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.EncoderFactory;
import org.spuc.protocol.avro.Digest;
import org.spuc.protocol.message.Entry;

/**
 * Writes {@code messages.avro}: a standard Avro container of {@link Entry} records. Deflate has no
 * checksum and a container no end mark, so the header lists a CRC-32 for each block.
 */
public final class LogFile {
  public static final String NAME = "messages.avro";

  static final String FORMAT_KEY = "spuc.format";
  static final String FORMAT = "1";

  /**
   * The header key that holds the file's sync marker, followed by the CRC-32 of the schema and of
   * each block. A tool that rewrites the file changes the marker, which shows that the checksums no
   * longer apply.
   */
  static final String CHECKS_KEY = "spuc.checks";

  private static final int BUFFER_BYTES = 1 << 16;

  private LogFile() {}

  /** Writes the entries in this order, with only one of them in memory at a time. */
  public static void write(List<Stored> log, Path file) throws IOException {
    Schema schema = Block.CODEC.schema();
    ByteBuffer checks =
        ByteBuffer.allocate((1 + log.size()) * Integer.BYTES)
            .putInt(Block.checksumOf(ByteBuffer.wrap(schema.toString().getBytes(UTF_8))));
    for (Stored entry : log) {
      checks.putInt(entry.checksum());
    }
    byte[] sync = HexFormat.of().parseHex(Digest.of(checks.array()));
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), BUFFER_BYTES);
        DataFileWriter<Object> header = new DataFileWriter<>(new GenericDatumWriter<>())) {
      header
          .setCodec(CodecFactory.deflateCodec(1))
          .setMeta(FORMAT_KEY, FORMAT)
          .setMeta(
              CHECKS_KEY, HexFormat.of().formatHex(sync) + HexFormat.of().formatHex(checks.array()))
          .create(schema, out, sync)
          .flush();
      // Avro's writer takes no block that is deflated already.
      BinaryEncoder blocks = EncoderFactory.get().directBinaryEncoder(out, null);
      for (Stored entry : log) {
        blocks.writeLong(1);
        blocks.writeBytes(entry.block().bytes());
        blocks.writeFixed(sync);
      }
    }
  }
}
