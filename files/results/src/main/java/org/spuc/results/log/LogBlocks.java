package org.spuc.results.log;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.spuc.protocol.message.Entry;

/**
 * The blocks of a log that grows day by day, each after its checksum and its length. The log itself
 * is made from them at the end, since its header lists every checksum.
 */
public final class LogBlocks {
  private LogBlocks() {}

  public static void append(Stored entry, OutputStream out) throws IOException {
    Block block = entry.block();
    byte[] bytes = block.bytes();
    out.write(
        ByteBuffer.allocate(2 * Integer.BYTES)
            .putInt(block.checksum())
            .putInt(bytes.length)
            .array());
    out.write(bytes);
  }

  /** One entry alone, as {@link #append} writes it. */
  public static byte[] encode(Stored entry) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    append(entry, bytes);
    return bytes.toByteArray();
  }

  public static Entry decode(byte[] encoded) throws IOException {
    return next(new DataInputStream(new ByteArrayInputStream(encoded))).entry();
  }

  /** Makes a log from a file of blocks, with only one of them in memory at a time. */
  public static void assemble(Path blocks, Path log) throws IOException {
    IntStream.Builder checksums = IntStream.builder();
    try (DataInputStream in = open(blocks)) {
      long left = Files.size(blocks);
      while (left > 0) {
        checksums.add(in.readInt());
        int length = in.readInt();
        in.skipNBytes(length);
        left -= 2L * Integer.BYTES + length;
      }
    }
    try (DataInputStream in = open(blocks)) {
      LogFile.write(checksums.build().toArray(), index -> next(in), log);
    }
  }

  static DataInputStream open(Path blocks) throws IOException {
    return new DataInputStream(new BufferedInputStream(Files.newInputStream(blocks)));
  }

  static Block next(DataInputStream in) throws IOException {
    int checksum = in.readInt();
    return new Block(ByteBuffer.wrap(in.readNBytes(in.readInt())), checksum);
  }
}
