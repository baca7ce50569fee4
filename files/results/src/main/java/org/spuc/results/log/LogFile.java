package org.spuc.results.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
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
    IntStream.Builder checksums = IntStream.builder();
    for (Stored entry : log) {
      checksums.add(entry.checksum());
    }
    write(checksums.build().toArray(), index -> log.get(index).block(), file);
  }

  /** Gives the blocks of a log. It is asked for each once, in their order. */
  interface Blocks {
    Block get(int index) throws IOException;
  }

  static void write(int[] checksums, Blocks log, Path file) throws IOException {
    Schema schema = Block.CODEC.schema();
    ByteBuffer checks =
        ByteBuffer.allocate((1 + checksums.length) * Integer.BYTES)
            .putInt(Block.checksumOf(ByteBuffer.wrap(schema.toString().getBytes(UTF_8))));
    Arrays.stream(checksums).forEach(checks::putInt);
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
      for (int i = 0; i < checksums.length; i++) {
        blocks.writeLong(1);
        blocks.writeBytes(log.get(i).bytes());
        blocks.writeFixed(sync);
      }
    }
  }
}
