package org.spuc.results.log;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import org.apache.avro.file.DataFileConstants;
import org.apache.avro.file.DataFileStream;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.jspecify.annotations.Nullable;
import org.spuc.protocol.avro.Codec;
import org.spuc.protocol.message.Entry;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.RunEnded;
import org.spuc.simulator.BadInputException;
import org.spuc.text.Findings;

/**
 * Reads a {@code messages.avro} of this release or an earlier one, up to the first damaged block.
 */
public final class LogReader {
  private final Path file;
  private final Consumer<Entry> reader;
  private long count;
  private @Nullable Message last;
  private boolean ended;

  private LogReader(Path file, Consumer<Entry> reader) {
    this.file = file;
    this.reader = reader;
  }

  /** Reads the whole log into memory. */
  public static List<Entry> read(Path log) {
    List<Entry> entries = new ArrayList<>();
    read(log, entries::add);
    return entries;
  }

  /** Passes on each sound entry, and then refuses the log if it is truncated or corrupt. */
  public static void read(Path log, Consumer<Entry> reader) {
    new LogReader(fileOf(log), reader).read();
  }

  /** Returns the log file for a path, which may name the file itself or its result folder. */
  public static Path fileOf(Path log) {
    return Files.isDirectory(log) ? log.resolve(LogFile.NAME) : log;
  }

  private void read() {
    if (!Files.isRegularFile(file)) {
      throw new BadInputException(file + ": the file is missing");
    }
    try (DataFileStream<Object> blocks =
        new DataFileStream<>(
            new BufferedInputStream(Files.newInputStream(file)), new GenericDatumReader<>())) {
      String format = blocks.getMetaString(LogFile.FORMAT_KEY);
      if (format != null && !format.equals(LogFile.FORMAT)) {
        throw new BadInputException(
            file
                + ": its format is "
                + Findings.quote(format)
                + ", and this version of spuc reads format "
                + LogFile.FORMAT);
      }
      readBlocks(blocks, checks(blocks));
    } catch (BadInputException e) {
      throw e;
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      // A corrupt length makes Avro ask for more memory than there is.
      throw damaged(
          "truncated, corrupt or not a log of spuc's"
              + (e.getMessage() == null
                  ? ""
                  : " (" + e.getMessage().lines().findFirst().orElse("") + ")"));
    }
    if (!ended) {
      throw damaged("truncated: the run's end is not in it");
    }
  }

  private void readBlocks(DataFileStream<Object> blocks, @Nullable ByteBuffer checks)
      throws IOException {
    check(checks, ByteBuffer.wrap(blocks.getMeta(DataFileConstants.SCHEMA)));
    Codec.Reading<Entry> reading = Codec.ofLog().reading(blocks.getSchema());
    while (blocks.hasNext()) {
      long entries = blocks.getBlockCount();
      ByteBuffer block = blocks.nextBlock();
      check(checks, block.duplicate());
      BinaryDecoder in =
          DecoderFactory.get()
              .binaryDecoder(
                  block.array(), block.arrayOffset() + block.position(), block.remaining(), null);
      for (long i = 0; i < entries; i++) {
        Entry entry = reading.read(in);
        reader.accept(entry);
        count++;
        last = entry.message();
        ended |= last.body() instanceof RunEnded;
      }
      if (!in.isEnd()) {
        throw damaged("corrupt: a block holds more than it says");
      }
    }
    if (checks != null && checks.hasRemaining()) {
      throw damaged("truncated");
    }
  }

  private void check(@Nullable ByteBuffer checks, ByteBuffer bytes) {
    CRC32 crc = new CRC32();
    crc.update(bytes);
    if (checks != null && (!checks.hasRemaining() || checks.getInt() != (int) crc.getValue())) {
      throw damaged("corrupt: a checksum does not match");
    }
  }

  /**
   * Returns the checksums, or null if another tool has rewritten the log, so that they no longer
   * apply.
   */
  private @Nullable ByteBuffer checks(DataFileStream<Object> blocks) throws IOException {
    String listed = blocks.getMetaString(LogFile.CHECKS_KEY);
    String marker = syncMarker();
    return listed != null && listed.startsWith(marker)
        ? ByteBuffer.wrap(HexFormat.of().parseHex(listed.substring(marker.length())))
        : null;
  }

  private String syncMarker() throws IOException {
    try (InputStream stream = Files.newInputStream(file)) {
      BinaryDecoder header = DecoderFactory.get().binaryDecoder(stream, null);
      header.skipFixed(DataFileConstants.MAGIC.length);
      for (long pairs = header.readMapStart(); pairs > 0; pairs = header.mapNext()) {
        for (long i = 0; i < 2 * pairs; i++) {
          header.skipBytes();
        }
      }
      byte[] marker = new byte[DataFileConstants.SYNC_SIZE];
      header.readFixed(marker);
      return HexFormat.of().formatHex(marker);
    }
  }

  private BadInputException damaged(String how) {
    return new BadInputException(
        file
            + ": the log is "
            + how
            + "; "
            + count
            + " messages are readable"
            + (last == null ? "" : ", up to a " + last.kind() + " of round " + last.round()));
  }
}
