package org.spuc.results.log;

import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.apache.avro.Schema;
import org.apache.avro.io.DecoderFactory;
import org.jspecify.annotations.Nullable;
import org.spuc.protocol.avro.Codec;
import org.spuc.protocol.message.Entry;
import org.spuc.simulator.BadInputException;

/**
 * Reads the {@link LogBlocks} that an earlier release wrote. They have no header, so their schema
 * is the one that was released under that number.
 */
public final class EarlierBlocks implements Closeable {
  private final Path file;
  private final Codec.Reading<Entry> reading;
  private final DataInputStream in;
  private long leftBytes;

  /** Only the first bytes of the file, up to this length, are read. */
  public EarlierBlocks(Path file, long lengthBytes, String release) throws IOException {
    this.file = file;
    leftBytes = lengthBytes;
    try (InputStream schema = EarlierBlocks.class.getResourceAsStream(schemaOf(release))) {
      reading = Block.CODEC.reading(new Schema.Parser().parse(schema));
    }
    in = LogBlocks.open(file);
  }

  public static boolean canRead(String release) {
    return release.matches("\\d+(\\.\\d+)*")
        && EarlierBlocks.class.getResource(schemaOf(release)) != null;
  }

  private static String schemaOf(String release) {
    return "released/" + release + "/log.avsc";
  }

  /** The next entry, which is stored anew in today's schema; null after the last. */
  public LogReader.@Nullable Found next() {
    if (leftBytes <= 0) {
      return null;
    }
    Inflater inflater = new Inflater(/* nowrap= */ true);
    try {
      Block block = LogBlocks.next(in);
      leftBytes -= 2L * Integer.BYTES + block.deflated().remaining();
      byte[] datum =
          new InflaterInputStream(new ByteArrayInputStream(block.bytes()), inflater).readAllBytes();
      if (Block.checksumOf(ByteBuffer.wrap(datum)) != block.checksum()) {
        throw new IOException("a checksum does not match");
      }
      Entry entry = reading.read(DecoderFactory.get().binaryDecoder(datum, null));
      return new LogReader.Found(entry, () -> entry);
    } catch (IOException | RuntimeException e) {
      throw new BadInputException(
          file
              + ": it is truncated or corrupt, so the study cannot go on; delete its folder and run"
              + " it again");
    } finally {
      inflater.end();
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
