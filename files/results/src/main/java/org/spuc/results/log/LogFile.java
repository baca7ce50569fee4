package org.spuc.results.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.CRC32;
import org.apache.avro.file.CodecFactory;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericDatumWriter;
import org.spuc.protocol.avro.Codec;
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

  /**
   * Blocks are small because a damaged block is lost whole, including its messages before the
   * damage.
   */
  private static final int BLOCK_BYTES = 256;

  private record Block(List<byte[]> data, CRC32 check) {}

  private LogFile() {}

  public static void write(List<Entry> log, Path file) throws IOException {
    Codec<Entry> codec = Codec.ofLog();
    List<Block> blocks = blocks(log, codec);
    CRC32 schemaCheck = new CRC32();
    schemaCheck.update(codec.schema().toString().getBytes(UTF_8));
    ByteBuffer checks =
        ByteBuffer.allocate((1 + blocks.size()) * Integer.BYTES)
            .putInt((int) schemaCheck.getValue());
    blocks.forEach(block -> checks.putInt((int) block.check().getValue()));
    byte[] sync = HexFormat.of().parseHex(Digest.of(checks.array()));
    try (DataFileWriter<Object> writer = new DataFileWriter<>(new GenericDatumWriter<>())) {
      writer
          .setCodec(CodecFactory.deflateCodec(1))
          .setMeta(FORMAT_KEY, FORMAT)
          .setMeta(
              CHECKS_KEY, HexFormat.of().formatHex(sync) + HexFormat.of().formatHex(checks.array()))
          .setSyncInterval(BLOCK_BYTES)
          .create(codec.schema(), Files.newOutputStream(file), sync);
      for (Block block : blocks) {
        for (byte[] datum : block.data()) {
          writer.appendEncoded(ByteBuffer.wrap(datum));
        }
        writer.sync();
      }
    }
  }

  /**
   * Groups the entries into blocks as Avro's writer will: a block ends with the first entry that
   * fills it. The checksums must be known before the header is written.
   */
  private static List<Block> blocks(List<Entry> log, Codec<Entry> codec) {
    List<Block> blocks = new ArrayList<>();
    long filled = BLOCK_BYTES;
    for (Entry entry : log) {
      if (filled >= BLOCK_BYTES) {
        blocks.add(new Block(new ArrayList<>(), new CRC32()));
        filled = 0;
      }
      byte[] datum = codec.encode(entry);
      Block block = blocks.get(blocks.size() - 1);
      block.data().add(datum);
      block.check().update(datum);
      filled += datum.length;
    }
    return blocks;
  }
}
